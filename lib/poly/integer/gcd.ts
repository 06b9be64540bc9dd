// Greatest common divisors in Z[x], found modulo primes and proved by exact division.
import { bigGcd } from "../../arith/bigint.ts";
import { Lifter } from "../../arith/crt.ts";
import { workingPrimes } from "../../arith/primes.ts";
import { residue } from "../../arith/words.ts";
import { degree, type Dense, derivative, primitivePart } from "./dense.ts";
import * as fp from "../modular/fp.ts";
import { gcd } from "../modular/gcd.ts";
import { exactQuotient } from "./kronecker.ts";
import { residues, toLimbs } from "./limbs.ts";

/**
 * The primitive gcd of two non-zero polynomials, and f divided by it. Modulo a prime that keeps both degrees the gcd
 * can only grow, so a common divisor of that degree is the greatest.
 */
export function polynomialGcd(f: Dense, g: Dense): { divisor: Dense; quotient: Dense } {
  const left = toLimbs(f);
  const right = toLimbs(g);
  let lifter = new Lifter();
  let length = Infinity;
  let lead: bigint | undefined;
  for (const prime of workingPrimes(Math.max(f.length, g.length))) {
    const a = residues(left, prime);
    const b = residues(right, prime);
    if (!a[degree(a)] || !b[degree(b)]) continue;

    const common = gcd(a, b, prime);
    if (common.length === 1) break;
    if (common.length > length) continue;
    if (common.length < length) {
      lifter = new Lifter();
      length = common.length;
    }
    lead ??= bigGcd(BigInt(f[degree(f)]), BigInt(g[degree(g)]));

    const guess = lifter.add({ prime, residues: fp.scale(common, residue(lead, prime), prime) });
    if (!guess) continue;
    const divisor = primitivePart(guess);
    const quotient = exactQuotient(f, divisor);
    if (quotient && exactQuotient(g, divisor)) return { divisor, quotient };
  }
  return { divisor: [1], quotient: f };
}

/** The primitive product of the distinct irreducible factors of f ≠ 0. */
export function radical(f: Dense): Dense {
  f = primitivePart(f);
  return f.length <= 2 ? f : polynomialGcd(f, derivative(f)).quotient;
}
