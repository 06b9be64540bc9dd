// The orders from the integers Res(f(qx), f(px)), by the evaluation method for factors: Abbott–Mexis, §5.10.
import { liftBounded } from "../../arith/crt.ts";
import { workingPrimes } from "../../arith/primes.ts";
import { mulMod, powMod } from "../../arith/words.ts";
import type { Context } from "../../backend/select.ts";
import { checkLimit, LIMITS } from "../../base/limits.ts";
import { whittleByValues } from "../../cyclotomic/factors/zsigmondy.ts";
import { degree, type Dense, normBits, rescale } from "../../poly/integer/dense.ts";
import { divide } from "../../poly/modular/fp.ts";
import { Ring } from "../../poly/modular/ring.ts";
import { residues, toLimbs } from "../../poly/integer/limbs.ts";
import type { Orders } from "../orders.ts";
import { orderCandidates } from "./candidates.ts";
import { confirmOrders } from "./modular.ts";

/** Up to sign, for two polynomials of one degree. The bound is Hadamard's. */
function resultant(f: Dense, g: Dense): bigint {
  const d = degree(f);
  const left = toLimbs(f);
  const right = toLimbs(g);
  return liftBounded(d * (normBits(f) + normBits(g)), workingPrimes(d), (p) => {
    const a = residues(left, p);
    if (!a[d]) return null;
    const [norm] = new Ring(a, p).characteristic(divide(residues(right, p), a, p)[1]);
    return [mulMod(norm, powMod(a[d], d, p), p)];
  })[0];
}

export async function numericResultantOrders(f: Dense, context: Context): Promise<Orders> {
  checkLimit("the degree for the numeric-resultant method", degree(f), LIMITS.resultantDegree);
  const value = (p: bigint, q: bigint): bigint => resultant(rescale(f, q, 1n), rescale(f, p, 1n));
  return confirmOrders(f, [2, ...await whittleByValues(orderCandidates(degree(f)), value, context)], context);
}
