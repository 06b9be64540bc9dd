// Splitting a polynomial over Z into two factors that share no class of roots, so that each has its own, smaller proof.
import { Lifter } from "../../arith/crt.ts";
import { expand, type Factorization } from "../../arith/factorize.ts";
import { workingPrimes } from "../../arith/primes.ts";
import { checkpoint, type ControlOptions } from "../../base/control.ts";
import { degree, type Dense, normBits, primitivePart } from "../../poly/integer/dense.ts";
import { scale } from "../../poly/modular/fp.ts";
import { exactQuotient } from "../../poly/integer/kronecker.ts";
import type { Limbs } from "../../poly/integer/limbs.ts";
import { ModularRoots } from "../pairs.ts";

/** An m and a size such that the roots whose m-th power has that many owners are some of the classes, but not all. */
function selector(roots: ModularRoots, period: Factorization): [m: bigint, size: number] | null {
  const m = expand(period);
  const { levels } = roots.classes(m);
  const first = levels.findIndex((level) => level.length > 1) + 1;
  if (first < levels.length) return [m, first];
  // All classes have one size. Those that are whole under a smaller exponent can still be set apart.
  const smaller = period.map(([q]) => m / BigInt(q)).find((part) => roots.classes(part).levels.length === first);
  return smaller ? [smaller, first] : null;
}

/**
 * Null where the classes are all alike, or the prime was unlucky. The first factor is congruent to a union of classes
 * modulo the prime of `roots`, so no ratio of a root of one factor to a root of the other is a root of unity.
 */
export async function splitByClasses(
  f: Dense,
  limbs: Limbs,
  roots: ModularRoots,
  period: Factorization,
  control: ControlOptions,
): Promise<[Dense, Dense] | null> {
  const chosen = selector(roots, period);
  if (!chosen) return null;
  const [m, size] = chosen;
  const lifter = new Lifter();
  const wanted = roots.classes(m).levels[size - 1].length;
  const others = ModularRoots.of(limbs, workingPrimes(degree(f)));
  // Mignotte's bound, with the slack of the lifter's intervals.
  let budget = 1.4 * (degree(f) + normBits(f)) + 100;
  for (let field = roots, misses = 0; budget > 0 && misses < 4; field = others.next().value) {
    const classes = field.classes(m);
    const { p, modulus } = field.ring;
    if (field !== roots && p === roots.ring.p) continue;
    misses = classes.levels[size - 1]?.length === wanted ? 0 : misses + 1;
    if (misses) continue;

    const guess = lifter.add({ prime: p, residues: scale(field.factorOfSize(classes, size), modulus[degree(f)], p) });
    const factor = guess && primitivePart(guess);
    const quotient = factor && exactQuotient(f, factor);
    if (quotient) return [factor, quotient];
    budget -= Math.log2(p);
    await checkpoint(control);
  }
  return null;
}
