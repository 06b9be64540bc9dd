// Splitting a polynomial over Z into two factors that share no class of roots, so that each has its own, smaller proof.
import { Lifter } from "../../arith/crt.ts";
import type { Factorization } from "../../arith/factorize.ts";
import { workingPrimes } from "../../arith/primes.ts";
import type { Context } from "../../backend/select.ts";
import { last } from "../../base/collections.ts";
import { follow, type Steps } from "../../base/control.ts";
import { degree, type Dense, normBits, primitivePartSteps } from "../../poly/integer/dense.ts";
import { exactQuotient } from "../../poly/integer/kronecker.ts";
import type { Limbs } from "../../poly/integer/limbs.ts";
import { type Fp, multiply, scale } from "../../poly/modular/fp.ts";
import type { Ring } from "../../poly/modular/ring.ts";
import { type Evidence, type Orders, union } from "../evidence.ts";
import { ModularRoots, type RootClasses } from "../pairs.ts";

/** The roots whose m-th power has `size` owners. They are some of the classes, but not all. */
interface Selection {
  readonly m: Factorization;
  readonly size: number;
}

/** Null where the classes are all alike. */
function* select(roots: ModularRoots, period: Factorization): Steps<Selection | null> {
  const { levels } = yield* roots.classes(period);
  const size = levels.findIndex((level) => level.length > 1) + 1;
  if (size < levels.length) return { m: period, size };

  // All classes have one size. Those that are whole under a smaller exponent can still be set apart.
  for (const [prime] of period) {
    const m = period.map(([q, a]) => [q, q === prime ? a - 1 : a] as const).filter(([, a]) => a);
    if ((yield* roots.classes(m)).levels.length === size) return { m, size };
  }
  return null;
}

/** The m-th powers of the selected roots, or of the others where those are fewer and so quicker to lift. */
function smallerSide({ levels }: RootClasses, size: number, { degree: d, p }: Ring): Fp {
  const selected = levels[size - 1];
  if (2 * size * degree(selected) <= d) return selected;
  return levels.filter((level) => level !== selected).reduce((a, b) => multiply(a, b, p));
}

/** After this many primes in a row with other classes, the first prime is taken to be the unlucky one. */
const PATIENCE = 4;

/**
 * Null where the classes are all alike, or the prime was unlucky. The first factor is congruent to a union of classes
 * modulo the prime of `first`, so no ratio of a root of one factor to a root of the other is a root of unity.
 */
function* splitByClasses(
  f: Dense,
  limbs: Limbs,
  first: ModularRoots,
  period: Factorization,
): Steps<[Dense, Dense] | null> {
  const selection = yield* select(first, period);
  if (!selection) return null;
  const { m, size } = selection;
  const wanted = (yield* first.classes(m)).levels[size - 1].length;

  const lifter = new Lifter();
  const primes = workingPrimes(degree(f))[Symbol.iterator]();
  // Mignotte's bound, with the slack of the lifter's intervals.
  let bits = 1.4 * (degree(f) + normBits(f)) + 100;
  let misses = 0;
  for (let roots = first; bits > 0 && misses < PATIENCE; roots = yield* ModularRoots.next(limbs, primes)) {
    const { p, modulus } = roots.ring;
    if (roots !== first && p === first.ring.p) continue;
    const classes = yield* roots.classes(m);
    const alike = classes.levels[size - 1]?.length === wanted;
    misses = alike ? 0 : misses + 1;
    if (!alike) continue;

    const image = scale(yield* roots.factorWithPowers(m, smallerSide(classes, size, roots.ring)), last(modulus), p);
    const guess = yield* lifter.add({ prime: p, residues: image });
    const factor = guess && (yield* primitivePartSteps(guess));
    const quotient = factor && exactQuotient(f, factor);
    if (factor && quotient) return [factor, quotient];
    bits -= Math.log2(p);
  }
  return null;
}

export async function bySplit(evidence: Evidence, context: Context): Promise<Orders | null> {
  const { subject: { f, limbs, ordersOfFactor }, roots, period } = evidence;
  const parts = await follow(splitByClasses(f, limbs, roots, period), context);
  return parts && union(await ordersOfFactor(parts[0], period), await ordersOfFactor(parts[1], period));
}
