// Symmetric functions of each class of roots modulo a prime, where all classes have one size.
import { workingPrimes } from "../../arith/primes.ts";
import { last } from "../../base/collections.ts";
import { degree } from "../../poly/integer/dense.ts";
import type { Limbs } from "../../poly/integer/limbs.ts";
import { type Fp, multiply, ONE, powerSums, reversed, trim } from "../../poly/modular/fp.ts";
import { inverseModulo } from "../../poly/modular/gcd.ts";
import { Ring } from "../../poly/modular/ring.ts";
import { ModularRoots } from "../pairs.ts";

/** The one size of the classes under the m-th power, or 0 if they differ. */
export function commonSize(roots: ModularRoots, m: bigint): number {
  const { levels, distinct } = roots.classes(m);
  return distinct * levels.length === roots.ring.degree ? levels.length : 0;
}

/** `first`, then the roots modulo other primes, or null for a prime at which the classes have another size. */
export function* alike(first: ModularRoots, limbs: Limbs, m: bigint): Generator<ModularRoots | null> {
  yield first;
  for (const roots of ModularRoots.of(limbs, workingPrimes(first.ring.degree))) {
    if (roots.ring.p !== first.ring.p) yield commonSize(roots, m) === commonSize(first, m) ? roots : null;
  }
}

export class ClassSums {
  /** Its roots are the m-th powers, one for each class. So its elements are the functions of a class. */
  readonly ring: Ring;
  /** Entry j is the sum of the j-th powers over the class, times one unit that is the same for all j. */
  readonly scaled: readonly Fp[];

  /** The sums are those for j below `count`. */
  constructor(readonly roots: ModularRoots, readonly m: bigint, count: number) {
    const { ring } = roots;
    const { p } = ring;
    const { element, levels } = roots.classes(m);
    const values = last(levels);
    const e = degree(values);
    const traces = powerSums(ring.modulus, ring.degree + count, p);
    const rows: Fp[] = [];
    // Row i has the traces of x^j c^i, for c = x^m. Over i they expand Σ s_j(c) / (y − c), whose numerator is s_j S′.
    for (let i = 0, power = ONE; i < e; i++, power = ring.multiply(power, element)) {
      rows.push(multiply(reversed(power), traces, p, power.length - 1, power.length - 1 + count));
    }
    this.ring = new Ring(values, p);
    this.scaled = Array.from(
      { length: count },
      (_, j) => trim(multiply(Uint32Array.from(rows, (row) => row[j]).reverse(), values, p, e, 2 * e)),
    );
  }

  /** a / b, or null if b vanishes on some class. */
  quotient(a: Fp, b: Fp): Fp | null {
    const inverse = inverseModulo(b, this.ring.modulus, this.ring.p);
    return inverse && this.ring.multiply(a, inverse);
  }

  /** x^n / h, for a function h of the class, as a function of the root; null if h vanishes somewhere. */
  powerOver(n: number, h: Fp): Fp | null {
    const inverse = this.quotient(ONE, h);
    const { ring } = this.roots;
    return inverse && ring.multiply(ring.compose(inverse, this.roots.classes(this.m).element), ring.power(null, n));
  }
}
