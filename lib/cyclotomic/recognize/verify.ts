// The proof of an index.
import { totient } from "../../arith/factorize.ts";
import { drain } from "../../base/control.ts";
import { degree, type Dense, same } from "../../poly/integer/dense.ts";
import { phiPlan } from "../make/plans.ts";
import { phiShape, smallPrimes } from "../make/shape.ts";
import { runPlan } from "../make/sps.ts";

/**
 * Whether f = Φk with k square-free, for k > 2. Both halves of f meet the lower half of Φk (Abbott–Mexis, Remark 3.2).
 */
export function isCyclotomic(f: Dense, k: number): boolean {
  const d = degree(f);
  const shape = phiShape(k);
  if (totient(k) !== d || shape.stretch > 1n) return false;

  const core = drain(runPlan(phiPlan(smallPrimes(shape))));
  const values = core.lower.values(0, d / 2 + 1);
  let i = 0;
  for (; i < values.length; i++) {
    const value = shape.alternating && i % 2 ? -values[i] : values[i];
    if (!same(value, f[i]) || !same(value, f[d - i])) break;
  }
  core.dispose();
  return i > d / 2;
}
