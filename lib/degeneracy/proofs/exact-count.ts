// Counting equal powers of roots over Z, with exact Graeffe transforms.
import { type Factorization, totient } from "../../arith/factorize.ts";
import { sortedSet } from "../../arith/words.ts";
import type { Context } from "../../backend/select.ts";
import { checkpoint } from "../../base/control.ts";
import { degree, type Dense, derivative, normBits } from "../../poly/integer/dense.ts";
import { polynomialGcd, radical } from "../../poly/integer/gcd.ts";
import { graeffe, primeGraeffe } from "../../poly/integer/graeffe.ts";
import { pairsOfOrder } from "../pairs.ts";
import { rescaledIndexes } from "./structure.ts";

/** How many distinct m-th powers the roots of a primitive, square-free f have. */
export async function distinctPowers(f: Dense, m: Factorization, context: Context): Promise<number> {
  // Large primes merge the most roots, so they go while the coefficients are short. One 2 goes before them, since it
  // makes a scale √r rational.
  const steps = m.flatMap(([q, exponent]) => new Array<number>(exponent).fill(q)).reverse();
  if (steps.at(-1) === 2) steps.unshift(steps.pop()!);
  for (const [i, q] of steps.entries()) {
    f = radical(primeGraeffe(f, q));
    const indexes = i + 1 < steps.length && await rescaledIndexes(f, context);
    if (indexes) {
      const raised = indexes.map((k) => steps.slice(i + 1).reduce((order, q) => order % q ? order : order / q, k));
      return sortedSet(raised).reduce((sum, k) => sum + totient(k), 0);
    }
    await checkpoint(context, i + 1, steps.length);
  }
  return degree(f);
}

/** About how many word operations `distinctPowers` takes. */
export function distinctPowersCost(f: Dense, m: number): number {
  const d = degree(f);
  const primes = (m * normBits(f) + d) / 29;
  return primes * (10 * d * d + 20 * d * primes ** 0.7 + 50_000) + 300_000;
}

/** Decides orders of a square-free f by Möbius inversion of exact counts. */
export function exactOrderTest(f: Dense): (k: number) => boolean {
  const counts = new Map<number, number>();
  const count = (m: number): number => {
    // A value that n roots share counts n² = 1 + 3 + … + (2n − 1) times.
    let g = graeffe(f, m);
    let pairs = 0;
    for (let weight = 1; g.length > 1; weight += 2) {
      const { divisor } = polynomialGcd(g, derivative(g));
      pairs += weight * (g.length - divisor.length);
      g = divisor;
    }
    return pairs;
  };
  return (k) => pairsOfOrder(k, (m) => counts.get(m) ?? counts.set(m, count(m)).get(m)!) > 0;
}
