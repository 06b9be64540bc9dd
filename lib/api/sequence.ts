// From a sequence to its structure.
import { bigLcm } from "../arith/big-gcd.ts";
import { exactValue } from "../arith/rational.ts";
import { follow, type Steps } from "../base/control.ts";
import { type CyclotomicFactor, totalDegree } from "../cyclotomic/factors/divisors.ts";
import { Analyzer } from "../degeneracy/analyzer.ts";
import { degree, type Dense, reversed } from "../poly/integer/dense.ts";
import { multiplicityLevels } from "../poly/integer/gcd.ts";
import { checkedInteger, readPositive } from "../read/integers.ts";
import { type Generating, signatureOf, startOf } from "../sequence/generating.ts";
import { sections, vanishingClasses } from "../sequence/sections.ts";
import { Terms } from "../sequence/terms.ts";
import { contextOf } from "./analyze.ts";
import type { Recurrence, SequenceAnalysis, SequenceLike, SequenceOptions } from "./sequence-results.ts";
import { sequenceSource } from "./sequence-source.ts";

function* recurrenceOf(sequence: Generating): Steps<Recurrence> {
  const start = startOf(sequence);
  const initial = yield* new Terms(sequence).every(0, 1, start + degree(sequence.bottom));
  return { signature: signatureOf(sequence).map(exactValue), initial: initial.map(exactValue), start };
}

/** Null where their terms cost too much. */
function* subsequencesOf(terms: Terms, levels: readonly Dense[], period: number): Steps<Recurrence[] | null> {
  const parts = yield* sections(terms, levels, period);
  if (!parts) return null;
  const recurrences: Recurrence[] = [];
  for (const part of parts) recurrences.push(yield* recurrenceOf(part));
  return recurrences;
}

function vanishingAmong(subsequences: readonly Recurrence[]): { eventually: number[]; always: number[] } {
  const classes = [...subsequences.keys()];
  return {
    eventually: classes.filter((r) => !subsequences[r].signature.length),
    always: classes.filter((r) => !subsequences[r].initial.length),
  };
}

/** The fields that depend on the initial terms. */
type OfTerms = Omit<SequenceAnalysis, "offset" | "fitted" | "spareTerms" | "orders" | "period" | "notes">;

const ZERO_FIELDS = ["zeroClasses", "eventuallyZeroClasses", "infinitelyManyZeros"];

function withoutTerms(sequence: Generating): OfTerms {
  return {
    signature: signatureOf(sequence).map(exactValue),
    initial: [],
    start: 0,
    zeroClasses: null,
    eventuallyZeroClasses: null,
    infinitelyManyZeros: null,
    subsequences: null,
    leastPeriod: null,
    quasiPolynomial: null,
    omitted: ["initial", ...ZERO_FIELDS, "subsequences", "leastPeriod", "quasiPolynomial"],
  };
}

function* withTerms(
  sequence: Generating,
  orders: number[],
  factors: CyclotomicFactor[],
  maxClasses: bigint,
): Steps<OfTerms> {
  const period = bigLcm(orders);
  const levels = yield* multiplicityLevels(reversed(sequence.bottom));
  const terms = new Terms(sequence);
  const subsequences = period <= maxClasses ? yield* subsequencesOf(terms, levels, Number(period)) : null;
  const whole = subsequences?.length === 1 ? structuredClone(subsequences[0]) : yield* recurrenceOf(sequence);
  const zeros = subsequences ? vanishingAmong(subsequences) : yield* vanishingClasses(terms, levels, orders);
  const cycle = totalDegree(factors) === degree(sequence.bottom) ? bigLcm(factors.map(({ index }) => index)) : null;
  return {
    ...whole,
    zeroClasses: zeros?.always ?? null,
    eventuallyZeroClasses: zeros?.eventually ?? null,
    infinitelyManyZeros: zeros && zeros.eventually.length > 0,
    subsequences,
    leastPeriod: levels.length <= 1 ? cycle : null,
    quasiPolynomial: cycle ? { degree: Math.max(0, levels.length - 1), period: cycle } : null,
    omitted: [...zeros ? [] : ZERO_FIELDS, ...subsequences ? [] : ["subsequences"]],
  };
}

/** The result with its notes, which are not enumerable. */
export function withNotes<T extends object>(
  result: T,
  notes: readonly string[],
): T & { readonly notes: readonly string[] } {
  return Object.defineProperty(result, "notes", { value: notes }) as T & { notes: readonly string[] };
}

export function readOffset(offset: unknown): number | undefined {
  return offset === undefined ? undefined : Number(checkedInteger(offset, "the offset"));
}

/**
 * Finds the minimal recurrence of a sequence over Q, its orders and period M, the non-degenerate subsequences
 * a(Mn + r), and those of them that vanish. `sequenceZeros` finds the other zeros.
 *
 * @example
 * ```ts
 * import assert from "#assert";
 * import { analyzeSequence } from "@cyclo/cyclo";
 * const { signature, period, zeroClasses } = await analyzeSequence([0, 1, 0, 2, 0, 4, 0, 8]);
 * assert.deepEqual([signature, period, zeroClasses], [[0n, 2n], 2n, [0]]);
 * ```
 */
export async function analyzeSequence(input: SequenceLike, options: SequenceOptions = {}): Promise<SequenceAnalysis> {
  const context = await contextOf({ ...options, unverified: false });
  const maxClasses = readPositive(options.maxClasses ?? 1000, "maxClasses");
  const given = readOffset(options.offset);
  const { sequence, generic, spareTerms = null, offset = 0, notes } = await follow(
    sequenceSource(input, given),
    context,
  );
  const analyzer = new Analyzer(reversed(sequence.bottom), context);
  const { orders } = await analyzer.orders();
  const { signature, initial, start, ...rest } = generic
    ? withoutTerms(sequence)
    : await follow(withTerms(sequence, orders, await analyzer.factors(), maxClasses), context);
  const basis = { offset: given ?? offset, fitted: spareTerms !== null, spareTerms };
  return withNotes({ signature, initial, start, ...basis, orders, period: bigLcm(orders), ...rest }, notes);
}
