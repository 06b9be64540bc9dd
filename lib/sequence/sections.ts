// The subsequences a(Mn + r) of a sequence with period M, and which of them vanish.
import { factorize, primeSteps } from "../arith/factorize.ts";
import { commonDenominator } from "../arith/rational.ts";
import type { Steps } from "../base/control.ts";
import { ModularRoots } from "../degeneracy/pairs.ts";
import { degree, type Dense, derivative, normBits, reversed } from "../poly/integer/dense.ts";
import { polynomialGcd, radical } from "../poly/integer/gcd.ts";
import { primeGraeffe } from "../poly/integer/graeffe.ts";
import { multiplyAll } from "../poly/integer/kronecker.ts";
import { toLimbs } from "../poly/integer/limbs.ts";
import { continued, type Generating, startOf, type Terms } from "./generating.ts";

/** What the exact terms may cost, in word operations and in bits held: a few seconds, and 128 MiB. */
const MAX_WORK = 2 ** 32;
const MAX_BITS = 2 ** 30;
/** The classes that are examined for zeros. */
const MAX_ZERO_CLASSES = 2 ** 21;

/** Entry j is the primitive, square-free polynomial of the characteristic roots of multiplicity above j. */
export function multiplicityLevels({ bottom }: Generating): Dense[] {
  const levels: Dense[] = [];
  for (let f: Dense = reversed(bottom); f.length > 1;) {
    const { divisor, quotient } = polynomialGcd(f, derivative(f));
    levels.push(quotient);
    f = divisor;
  }
  return levels;
}

/** False where the budget ends first. */
function* reach(terms: Terms, count: number): Steps<boolean> {
  if (256 * count > MAX_BITS) return false;
  while (terms.scaled.length < count) {
    if (terms.work > MAX_WORK || terms.bits > MAX_BITS) return false;
    terms.advance();
    if (terms.scaled.length % 1024 === 0) yield [terms.scaled.length, count];
  }
  return true;
}

/** The square-free polynomial of the m-th powers of f's roots, or null where it grows too large. */
function* distinctPowersOf(f: Dense, m: number): Steps<Dense | null> {
  const steps = primeSteps(factorize(m));
  for (const [i, q] of steps.entries()) {
    if (f.length * (q * normBits(f) + f.length) > MAX_BITS / 64) return null;
    f = radical(primeGraeffe(f, q));
    yield [i, steps.length];
  }
  return f;
}

/** Each subsequence in lowest terms, or null where the terms for that cost too much. */
export function* sections(terms: Terms, levels: readonly Dense[], period: number): Steps<Generating[] | null> {
  if (period === 1) return [terms.sequence];
  const lead = Math.ceil(startOf(terms.sequence) / period);
  if (!(yield* reach(terms, period * (lead + 1)))) return null;

  // The M-th powers of the roots, each as often as the most repeated root that has it, serve every subsequence.
  const powers: Dense[] = [];
  for (const [j, level] of levels.entries()) {
    const asBefore = level.length === levels[j - 1]?.length;
    const raised = asBefore ? powers[j - 1] : yield* distinctPowersOf(level, period);
    if (!raised) return null;
    powers.push(raised);
  }

  const bottom = reversed(multiplyAll(powers));
  const count = lead + degree(bottom);
  const result: Generating[] = [];
  if (!(yield* reach(terms, period * count))) return null;
  for (let r = 0; r < period; r++) {
    result.push(
      continued(...commonDenominator(Array.from({ length: count }, (_, n) => terms.at(period * n + r))), bottom),
    );
    yield [r, period];
  }
  return result;
}

/**
 * Whether some root has an M-th power that no root of at least its multiplicity shares. Its leading term then survives
 * in every subsequence. Powers that differ modulo a prime differ.
 */
function hasLoneRoot(levels: readonly Dense[], period: bigint): boolean {
  return levels.some((level, j) => {
    if (level.length === levels[j - 1]?.length) return false;
    return level.length === 2 || ModularRoots.of(toLimbs(level)).next().value.classes(period).levels[0].length > 1;
  });
}

/** The classes that vanish from some term on, and those that vanish throughout; or null where that costs too much. */
export function* vanishingClasses(
  terms: Terms,
  levels: readonly Dense[],
  period: bigint,
): Steps<{ eventually: number[]; always: number[] } | null> {
  if (hasLoneRoot(levels, period)) return { eventually: [], always: [] };
  if (period > MAX_ZERO_CLASSES) return null;
  const m = Number(period);
  const start = startOf(terms.sequence);
  const { scaled } = terms;
  let eventually = Array.from({ length: m }, (_, r) => r);
  // From its start each subsequence has a recurrence of at most this order, so as many zeros in a row never end.
  for (let n = 0; n < degree(terms.sequence.bottom) && eventually.length; n++) {
    if (!(yield* reach(terms, start + m * (n + 1)))) return null;
    eventually = eventually.filter((r) => !scaled[start + m * n + (r + m - start % m) % m]);
  }

  const early = new Set<number>();
  if (!(yield* reach(terms, start))) return null;
  for (let n = 0; n < start; n++) {
    if (scaled[n]) early.add(n % m);
  }
  return { eventually, always: eventually.filter((r) => !early.has(r)) };
}
