// From a sequence to all its zeros.
import { bigLcm } from "../arith/big-gcd.ts";
import { abs, bigMod, compare } from "../arith/bigint.ts";
import { commonDenominator, type Ratio } from "../arith/rational.ts";
import { follow, type Steps } from "../base/control.ts";
import { CycloError } from "../base/errors.ts";
import { amount, counted } from "../base/limits.ts";
import { Analyzer } from "../degeneracy/analyzer.ts";
import { degree, reversed, subtract } from "../poly/integer/dense.ts";
import { multiplicityLevels } from "../poly/integer/gcd.ts";
import { multiply } from "../poly/integer/kronecker.ts";
import { readPositive, readRational } from "../read/integers.ts";
import { continued, type Generating, inLowestTerms, startOf } from "../sequence/generating.ts";
import { vanishingClasses } from "../sequence/sections.ts";
import { Terms } from "../sequence/terms.ts";
import { firstNonPositive, type Run } from "../zeros/run.ts";
import { type Direction, type Finding, positionOf, Solver } from "../zeros/solve.ts";
import { contextOf } from "./analyze.ts";
import type { SequenceLike } from "./sequence-results.ts";
import { sequenceSource } from "./sequence-source.ts";
import { readOffset, withNotes } from "./sequence.ts";
import type { Zeros, ZerosOptions, ZerosProof } from "./zeros-results.ts";

function minusConstant(sequence: Generating, { numerator, denominator }: Ratio): Steps<Generating> {
  const { top, bottom, scale } = sequence;
  const left = multiply(top, [denominator, -denominator]);
  const right = multiply(bottom, [BigInt(numerator) * scale]);
  return inLowestTerms({
    top: subtract(left, right),
    bottom: multiply(bottom, [1, -1]),
    scale: scale * BigInt(denominator),
  });
}

/** The terms from `start` on. */
function* runOf(terms: Terms, start: number): Steps<Run> {
  const { sequence } = terms;
  if (!start) return sequence;
  const d = degree(sequence.bottom);
  return yield* continued(...commonDenominator(yield* terms.every(start, 1, d)), sequence.bottom);
}

function proofOf({ part, direction, outcome }: Finding): ZerosProof[] {
  if (!outcome) return [];
  const { zeros: _zeros, notPositive: _notPositive, ...figures } = outcome;
  return [{ first: part.first, step: part.step, direction, ...figures }];
}

function proofText({ method, bound, bakerBits, primes, modulus }: ZerosProof): string {
  switch (method) {
    case "closed-form":
      return "a closed form";
    case "dominant-root":
      return `one root dominates after ${counted(bound ?? 0, "term")}`;
    case "dominant-pair":
      return `a pair of roots dominates; Matveev's bound 2^${bakerBits} reduces to ${counted(bound ?? 0, "term")}`;
    case "p-adic":
      return `a sieve modulo ${modulus} by the primes ${primes?.join(", ")}`;
  }
}

function reasonOf(proofs: readonly ZerosProof[], open: number): string {
  if (open) {
    return `in ${
      counted(open, "part")
    }, no root or pair was shown to dominate within reach, and the p-adic sieve did not end; ` +
      "more effort may help, but the general problem is open";
  }
  const reasons = [...Map.groupBy(proofs, ({ direction }) => direction)].map(([direction, list]) => {
    const longest = list.toSorted((a, b) => (b.bound ?? 0) - (a.bound ?? 0));
    const texts = [...Map.groupBy(longest, ({ method }) => method).values()].map(([proof]) => proofText(proof));
    const where = direction === "forward" ? "" : "backwards, ";
    return `${where}${list.length > 1 ? `in ${counted(list.length, "part")}: ` : ""}${texts.join(", or ")}`;
  });
  return reasons.join("; ") || "the sequence ends in zeros";
}

/** The least |n| that an unproved part has not searched, less one. */
function searchedUpTo(open: readonly Finding[]): number {
  const ends = open.map(({ part, direction, searched = 0 }) =>
    Number(abs(positionOf(part, direction, BigInt(searched))))
  );
  return ends.reduce((a, b) => Math.min(a, b)) - 1;
}

/** So many terms beyond the start are looked at for their signs, whatever the method. */
const FIRST_SIGNS = 64;

function* signsOf(
  sequence: Generating,
  findings: readonly Finding[],
  vanishing: readonly bigint[],
): Steps<Pick<Zeros, "positive" | "firstNonPositive">> {
  const start = startOf(sequence);
  const forward = findings.filter(({ direction }) => direction === "forward");
  const decided = forward.every(({ outcome }) => outcome?.notPositive !== undefined);
  const early = yield* firstNonPositive(sequence, decided ? start : start + FIRST_SIGNS);
  if (typeof early === "bigint") return { positive: false, firstNonPositive: early };

  const found = forward.flatMap(({ part, outcome }) =>
    typeof outcome?.notPositive === "bigint" ? [positionOf(part, "forward", outcome.notPositive)] : []
  );
  const [least = null] = [...found, ...vanishing].sort(compare);
  if (decided && early === null) return { positive: least === null, firstNonPositive: least };
  return { positive: least === null ? null : false, firstNonPositive: null };
}

/**
 * Finds every n with a(n) = 0, and proves that there is no other. Where its methods run out, as they must on some
 * sequences while Skolem's problem is open, `proved` is false.
 *
 * @example
 * ```ts
 * import assert from "#assert";
 * import { sequenceZeros } from "@cyclo/cyclo";
 * const berstel = await sequenceZeros({ signature: [2, -4, 4], initial: [0, 0, 1] });
 * assert.deepEqual([berstel.zeros, berstel.proved], [[0n, 1n, 4n, 6n, 13n, 52n], true]);
 * assert.deepEqual((await sequenceZeros("0,1,1,2,3,5", { equals: 144 })).zeros, [12n]);
 * ```
 */
export async function sequenceZeros(input: SequenceLike, options: ZerosOptions = {}): Promise<Zeros> {
  const context = await contextOf({ backend: options.backend, signal: options.signal, onProgress: options.onProgress });
  const effort = Number(readPositive(options.effort ?? 1, "the effort", 1_000_000));
  const value = readRational(options.equals ?? 0, "the value to solve for");
  const offset = readOffset(options.offset);
  const source = await follow(sequenceSource(input, offset), context);
  if (source.generic) throw new CycloError("input", "the zeros depend on the initial terms, and none were given");
  const sequence = value.numerator ? await follow(minusConstant(source.sequence, value), context) : source.sequence;
  const start = startOf(sequence);
  if (start && options.allIntegers) {
    throw new CycloError(
      "input",
      `the recurrence holds only after ${counted(start, "term")}, so it does not extend backwards`,
    );
  }

  // The classes that vanish, and the zeros before the recurrence starts.
  const analyzer = new Analyzer(reversed(sequence.bottom), context);
  const { orders } = await analyzer.orders();
  const period = bigLcm(orders);
  const terms = new Terms(sequence);
  const levels = await follow(multiplicityLevels(reversed(sequence.bottom)), context);
  const classes = await follow(vanishingClasses(terms, levels, orders), context);
  if (!classes) throw new CycloError("limit", `the period, ${amount(period)}, is too large to examine every class`);
  const vanishing = new Set(classes.eventually.map((r) => BigInt(r)));
  const inClass = (n: bigint): boolean => vanishing.has(bigMod(n, period));
  const head = await follow(terms.every(0, 1, start), context);
  const early = [...head.keys()].filter((n) => !head[n].numerator).map((n) => BigInt(n));

  // All the others.
  const solver = new Solver(context, effort, inClass);
  const run = await follow(runOf(terms, start), context);
  const directions: Direction[] = options.allIntegers ? ["forward", "backward"] : ["forward"];
  await solver.solve({ run, first: BigInt(start), step: 1n }, directions, { analyzer, levels });

  const { findings } = solver;
  const open = findings.filter(({ outcome }) => !outcome);
  const proofs = findings.flatMap(proofOf);
  const firstInClasses = [...vanishing].map((r) => BigInt(start) + bigMod(r - BigInt(start), period));
  return withNotes({
    zeros: [...early, ...findings.flatMap(({ zeros }) => zeros).filter((n) => !inClass(n))].sort(compare),
    start,
    period,
    zeroClasses: classes.eventually,
    proved: !open.length,
    ...open.length ? { searchedUpTo: searchedUpTo(open) } : {},
    ...await follow(signsOf(sequence, findings, firstInClasses), context),
    reason: reasonOf(proofs, open.length),
    proofs,
    offset: offset ?? source.offset ?? 0,
    fitted: source.spareTerms !== undefined,
  }, source.notes);
}
