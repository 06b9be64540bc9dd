// The zeros of a run with one dominant root, or one dominant pair. docs/proofs.md has both arguments.
import { abs, bigInvMod, bigMod, bitLength } from "../arith/bigint.ts";
import type { Budget } from "../base/budget.ts";
import { last } from "../base/collections.ts";
import type { Steps } from "../base/control.ts";
import { guaranteed } from "../base/errors.ts";
import { type Ball, conjugate, excludesZero, magnitude, negated, scaledBound } from "../numeric/ball.ts";
import { degree } from "../poly/integer/dense.ts";
import type { RunZeros } from "./outcome.ts";
import { remainderOf } from "./remainder.ts";
import { firstNonPositive, ZeroSearch } from "./run.ts";
import { type Dominance, lengthBitsOf, type Root, type Spectrum } from "./spectrum.ts";

/** `reach` is the most terms that may be searched one by one, as a power of two. */
export function* byDominantRoot(spectrum: Spectrum, dominance: Dominance, reach: number): Steps<RunZeros | null> {
  const { run, budget } = spectrum;
  const k = (yield* remainderOf(spectrum, dominance)).below(0, reach);
  if (k === null) return null;

  // From 2^k on each term has the sign of the main one. Those signs are constant or alternate, so two more show them.
  const bound = 2 ** k;
  const notPositive = yield* firstNonPositive(run, bound + 2);
  const zeros = notPositive === null ? [] : yield* new ZeroSearch(run, budget).below(bound);
  return { method: "dominant-root", zeros, notPositive, bound };
}

/**
 * The bits of a bound on every zero beyond the point where the rest is below half the main term. Such a zero has
 * |Λ| ≤ 4 · 2^weightBits · n^d · ρ^n, where log(1/ρ) ≥ 2^(−gapBits), and Matveev's theorem bounds |Λ| from below.
 */
function bakerBits(spectrum: Spectrum, multiplicity: number, weightBits: number, gapBits: number): number {
  const d = BigInt(degree(spectrum.f));
  const fieldDegree = d * d;
  const rootHeight = BigInt(spectrum.lengthBits);
  const topBits = BigInt(lengthBitsOf(spectrum.run.top));
  for (let bits = 40;; bits++) {
    // At least log(e(n + 2)), for n up to 2^(bits + 1).
    const logarithm = BigInt(bits + 4);
    const weightHeight = 2n * BigInt(multiplicity) * (logarithm + topBits + 12n * d * rootHeight);
    const heights = (2n * fieldDegree * rootHeight) * (fieldDegree * weightHeight) * 4n;
    const matveev = 2n ** 38n * fieldDegree ** 2n * heights * BigInt(bitLength(fieldDegree) + 1) * logarithm;
    // This is quadratic in the logarithm, so it less than doubles where n doubles.
    const needed = (matveev + BigInt(weightBits + 2) + d * logarithm) << BigInt(gapBits);
    if (1n << BigInt(bits) > needed) return bits;
  }
}

/** θ and μ as integers within 1 of their multiples by 2^bits. A zero n has nθ + μ near an integer. */
interface Angles {
  readonly theta: bigint;
  readonly mu: bigint;
  readonly bits: number;
}

/** θ is the angle of λ/λ̄, and μ that of −b/b̄. Null unless λ/λ̄ is proved to be no root of unity. */
function* anglesOf(spectrum: Spectrum, leader: Root, period: bigint, bits: number): Steps<Angles | null> {
  // A squaring loses at most 1.25 bits.
  const { disc, weights, balls } = yield* spectrum.accurately(
    leader,
    Math.ceil(1.25 * (bits + bitLength(period))) + 24,
  );
  spectrum.budget.spend(2 * bits * balls.cost);
  const z = balls.divide(disc, conjugate(disc));
  // If it is one, its order divides the period.
  if (!excludesZero(balls.subtract(balls.power(z, period), balls.of(1)))) return null;
  const theta = balls.turns(z, bits);
  const mu = balls.turns(negated(balls.divide(last(weights), conjugate(last(weights)))), bits);
  return theta === null || mu === null ? null : { theta: bigMod(theta, 1n << BigInt(bits)), mu, bits };
}

/** The convergents p/q of θ's approximation, by ascending q. */
function convergentsOf({ theta, bits }: Angles): { p: bigint; q: bigint }[] {
  const convergents = [{ p: 1n, q: 0n }, { p: 0n, q: 1n }];
  let earlier = 1n << BigInt(bits);
  let later = theta;
  while (later) {
    const quotient = earlier / later;
    const [before, latest] = convergents.slice(-2);
    convergents.push({ p: quotient * latest.p + before.p, q: quotient * latest.q + before.q });
    [earlier, later] = [later, earlier % later];
  }
  return convergents;
}

/**
 * Every n from `from` up to `to` ≤ q with ‖nθ + μ‖ ≤ rest / 4. In units of 2^(−bits), let qθ = p + η, and let a be the
 * integer near nθ + μ. Then j = np − aq has |j + qμ| ≤ q · (rest / 4 + to + 1) + to · |η|, and j gives n modulo q.
 */
function* nearIntegers(
  { theta, mu, bits }: Angles,
  { p, q }: { p: bigint; q: bigint },
  rest: Ball,
  [from, to]: readonly bigint[],
  budget: Budget,
): Generator<bigint> {
  const shift = BigInt(bits);
  const eta = q * theta - (p << shift);
  const width = q * (scaledBound(rest, bits - 2) + to + 1n) + to * abs(eta);
  const least = (-q * mu - width) >> shift;
  const greatest = (-q * mu + width) >> shift;
  budget.spend(300 * Number(greatest - least));
  const inverse = bigInvMod(p, q);
  for (let j = least; j <= greatest; j++) {
    const n = bigMod(j * inverse, q);
    if (n >= from && n < to) yield n;
  }
}

/** Below 2 to this power, testing every term is quicker than one more reduction. */
const PLAIN_SEARCH = 11;

export function* byDominantPair(
  spectrum: Spectrum,
  dominance: Dominance,
  period: bigint,
  reach: number,
): Steps<RunZeros | null> {
  const { run, budget, balls } = spectrum;
  const [leader] = dominance.leaders;
  const gaps = dominance.others.map(({ ratio }) => balls.subtract(balls.of(1), ratio));
  if (!gaps.every(excludesZero)) return null;
  const gapBits = Math.max(0, ...gaps.map((gap) => magnitude(balls.inverse(gap))));

  // Matveev's bound.
  const remainder = yield* remainderOf(spectrum, dominance);
  const lowest = remainder.below(-1, reach);
  if (lowest === null) return null;
  const highest = bakerBits(spectrum, leader.multiplicity, remainder.weightBits, gapBits);

  // Baker and Davenport's reduction: each convergent leaves a few candidates in a range, and a lower bound.
  const angles = yield* anglesOf(spectrum, leader, period, 2 * highest + 16);
  if (!angles) return null;
  const convergents = convergentsOf(angles);
  const search = new ZeroSearch(run, budget);
  const zeros: bigint[] = [];
  let top = highest;
  while (top > Math.max(lowest, PLAIN_SEARCH)) {
    const convergent = convergents.find(({ q }) => q >> BigInt(top));
    if (!convergent) return null;
    const bottom = Math.max(lowest, remainder.below(4 - bitLength(convergent.q), top - 1) ?? top - 1);
    const rest = guaranteed(remainder.from(bottom), "a bound on the rest");
    // Where the candidates are nearly as many as the terms, the terms are tested instead.
    if (top <= reach && magnitude(rest) + bitLength(convergent.q) > top - 8) break;
    const range = [1n << BigInt(bottom), 1n << BigInt(top)];
    zeros.push(...yield* search.among(nearIntegers(angles, convergent, rest, range, budget)));
    top = bottom;
  }

  zeros.push(...yield* search.below(2 ** top));
  return { method: "dominant-pair", zeros, bound: 2 ** top, bakerBits: highest };
}
