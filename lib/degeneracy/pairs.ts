// Counting pairs of roots with equal powers modulo a prime. Reduction only ever adds pairs, so no order is missed.
import type { Integer } from "../arith/bigint.ts";
import { divisors, expand, type Factorization, primeDivisors, squareFreeDivisors } from "../arith/factorize.ts";
import { checkpoint, type ControlOptions } from "../base/control.ts";
import { degree } from "../poly/integer/dense.ts";
import { derivative, type Fp, trim } from "../poly/modular/fp.ts";
import { gcd, squareFreeFactors } from "../poly/modular/gcd.ts";
import { Ring } from "../poly/modular/ring.ts";
import { type Limbs, residues } from "../poly/integer/limbs.ts";
import { countingPrimes, exponentOf } from "./power-test.ts";

/** The values of an element at the roots. Entry i of `levels` has the values that i + 1 roots share as its roots. */
export interface Classes {
  readonly element: Fp;
  readonly levels: readonly Fp[];
  /** The ordered pairs of roots with the same value, equal roots included. */
  readonly pairs: number;
  readonly distinct: number;
}

/** The pairs whose ratio has order exactly k, from the number of pairs with equal m-th powers. */
export function pairsOfOrder(k: number, pairs: (m: number) => number): number {
  return squareFreeDivisors(primeDivisors(k)).reduce((sum, [m, mu]) => sum + mu * pairs(k / m), 0);
}

/** The roots of f modulo a prime that keeps them distinct and non-zero. */
export class ModularRoots {
  readonly #classes = new Map<Integer, Classes>();

  private constructor(readonly ring: Ring) {}

  /** For each such prime in turn. f is square-free, of degree at least 2, with f(0) ≠ 0. */
  static *of(f: Limbs, primes: Iterable<number> = countingPrimes(f.count - 1)): Generator<ModularRoots> {
    for (const p of primes) {
      const image = residues(f, p);
      if (!image[0] || !image[f.count - 1] || gcd(image, derivative(image, p), p).length > 1) continue;
      yield new ModularRoots(new Ring(image, p));
    }
  }

  classesOf(element: Fp): Classes {
    const levels = squareFreeFactors(this.ring.characteristic(element), this.ring.p);
    const sum = (power: number): number =>
      levels.reduce((total, level, i) => total + degree(level) * (i + 1) ** power, 0);
    return { element, levels, pairs: sum(2), distinct: sum(0) };
  }

  /** Of the m-th powers. */
  classes(m: Integer): Classes {
    if (!this.#classes.has(m)) this.#classes.set(m, this.classesOf(this.ring.power(null, m)));
    return this.#classes.get(m)!;
  }

  /** The monic factor whose roots lie in classes of this size. */
  factorOfSize({ element, levels }: Classes, size: number): Fp {
    return gcd(this.ring.modulus, trim(this.ring.compose(levels[size - 1], element)), this.ring.p);
  }

  /** The least divisor m of the bound for which the m-th powers of `base` have all the `pairs`. The bound has them. */
  async leastExponent(
    bound: Factorization,
    pairs: number,
    control: ControlOptions,
    base: Fp | null = null,
  ): Promise<Factorization> {
    if (base && this.classesOf(base).pairs === pairs) return [];
    if (bound.length === 1) {
      const q = bound[0][0];
      let a = 1;
      while (a < bound[0][1] && this.classesOf(base = this.ring.power(base, q)).pairs < pairs) a++;
      return [[q, a]];
    }

    // The small primes come first, and are usually the only ones needed.
    const cut = Math.min(bound.length >> 1, 2 + (bound.length >> 3));
    const small = bound.slice(0, cut);
    const raised = await this.ring.longPower(base, exponentOf(small).digits, control);
    const large = await this.leastExponent(bound.slice(cut), pairs, control, raised);
    if (large.length) base = this.ring.power(base, expand(large));
    return [...await this.leastExponent(small, pairs, control, base), ...large];
  }

  /** The orders that occur modulo the prime, among the divisors of the period. */
  async orders(period: Factorization, control: ControlOptions): Promise<number[]> {
    const d = this.ring.degree;
    const found: number[] = [];
    const all = divisors(period, d * d - d);
    for (const [i, k] of all.entries()) {
      if (k > 1 && pairsOfOrder(k, (m) => m > 1 ? this.classes(m).pairs : d) > 0) found.push(k);
      if (d > 100) await checkpoint(control, i, all.length);
    }
    return found;
  }
}
