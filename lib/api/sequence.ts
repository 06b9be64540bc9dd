// From a sequence to its structure.
import { bigLcm } from "../arith/big-gcd.ts";
import { commonDenominator, type Ratio } from "../arith/rational.ts";
import { follow, type Steps } from "../base/control.ts";
import { CycloError, quote } from "../base/errors.ts";
import { checkLimit, LIMITS } from "../base/limits.ts";
import { totalDegree } from "../cyclotomic/factors/divisors.ts";
import { Analyzer } from "../degeneracy/analyzer.ts";
import { degree, type Dense, reversed, trim } from "../poly/integer/dense.ts";
import { multiplicityLevels } from "../poly/integer/gcd.ts";
import { checkedInteger, readPositive } from "../read/integers.ts";
import { readGeneratingFunction, readTermLines, readTerms } from "../read/sequences.ts";
import { fitRecurrence } from "../sequence/fit.ts";
import { continued, type Generating, inLowestTerms, signatureOf, startOf } from "../sequence/generating.ts";
import { sections, vanishingClasses } from "../sequence/sections.ts";
import { Terms } from "../sequence/terms.ts";
import { contextOf } from "./analyze.ts";
import type {
  Rational,
  Recurrence,
  SequenceAnalysis,
  SequenceLike,
  SequenceOptions,
  TermsLike,
} from "./sequence-results.ts";

interface Source {
  sequence: Generating;
  spareTerms?: number;
  offset?: number;
}

function* fitted(input: TermsLike): Steps<Source> {
  const lines = typeof input === "string" && /[\r\n]/.test(input) ? input.split(/\r\n?|\n/) : null;
  const { terms, offset } = lines
    ? readTermLines(lines.map((text, i) => ({ line: i + 1, text })))
    : { terms: readTerms(input), offset: undefined };
  checkLimit("the number of terms", terms.length, LIMITS.sequenceTerms);

  const [values, scale] = commonDenominator(terms);
  const found = values.length ? yield* fitRecurrence(values) : null;
  if (!found) {
    throw new CycloError(
      "input",
      `too few terms: no recurrence was found that these ${terms.length} confirm; one of order d takes at least 2d + 1 terms`,
    );
  }
  checkLimit("the order of the recurrence", degree(trim(reversed(found))), LIMITS.recurrenceOrder);
  const sequence = yield* continued(values.slice(0, degree(found)), scale, trim(reversed(found)));
  return { sequence, spareTerms: terms.length - 2 * degree(found), offset };
}

function* given(signature: Ratio[], initial: Ratio[]): Steps<Source> {
  checkLimit("the order of the recurrence", signature.length, LIMITS.recurrenceOrder);
  checkLimit("the number of terms", initial.length, LIMITS.sequenceTerms);
  if (initial.length < signature.length) {
    throw new CycloError(
      "input",
      `a signature of length ${signature.length} needs as many initial terms; received ${initial.length}`,
    );
  }
  const [weights, denominator] = commonDenominator(signature);
  const bottom = trim([denominator, ...weights.map((c) => -BigInt(c))]);
  return { sequence: yield* continued(...commonDenominator(initial), bottom) };
}

function* sourceOf(input: SequenceLike): Steps<Source> {
  if (typeof input === "string" || Array.isArray(input) || ArrayBuffer.isView(input)) {
    return yield* fitted(input as TermsLike);
  }
  const { gf, signature, initial } = Object(input) as { gf?: string; signature?: TermsLike; initial?: TermsLike };
  if (typeof gf === "string") return { sequence: yield* inLowestTerms(readGeneratingFunction(gf)) };
  if (signature != null && initial != null) return yield* given(readTerms(signature), readTerms(initial));
  throw new CycloError("input", `expected terms, { signature, initial } or { gf }; received ${quote(input)}`);
}

function rational({ numerator, denominator }: Ratio): Rational {
  return denominator > 1 ? `${BigInt(numerator)}/${BigInt(denominator)}` : BigInt(numerator);
}

function* recurrenceOf(sequence: Generating): Steps<Recurrence> {
  const start = startOf(sequence);
  const initial = yield* new Terms(sequence).every(0, 1, start + degree(sequence.bottom));
  return { signature: signatureOf(sequence).map(rational), initial: initial.map(rational), start };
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

/**
 * Finds the minimal recurrence of a sequence over Q, its orders and period M, the non-degenerate subsequences
 * a(Mn + r), and those of them that vanish. It does not look for the finitely many other zeros.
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
  const { sequence, spareTerms = null, offset = 0 } = await follow(sourceOf(input), context);
  const analyzer = new Analyzer(reversed(sequence.bottom), context);
  const { orders } = await analyzer.orders();
  const period = bigLcm(orders);
  const factors = await analyzer.factors();
  const levels = await follow(multiplicityLevels(reversed(sequence.bottom)), context);

  const terms = new Terms(sequence);
  const subsequences = period <= maxClasses
    ? await follow(subsequencesOf(terms, levels, Number(period)), context)
    : null;
  const whole = subsequences?.length === 1
    ? structuredClone(subsequences[0])
    : await follow(recurrenceOf(sequence), context);
  const zeros = subsequences
    ? vanishingAmong(subsequences)
    : await follow(vanishingClasses(terms, levels, orders), context);
  const cycle = totalDegree(factors) === degree(sequence.bottom) ? bigLcm(factors.map(({ index }) => index)) : null;
  return {
    ...whole,
    offset: Number(checkedInteger(options.offset ?? offset, "the offset")),
    fitted: spareTerms !== null,
    spareTerms,
    orders,
    period,
    zeroClasses: zeros?.always ?? null,
    eventuallyZeroClasses: zeros?.eventually ?? null,
    infinitelyManyZeros: zeros && zeros.eventually.length > 0,
    subsequences,
    leastPeriod: levels.length <= 1 ? cycle : null,
    quasiPolynomial: cycle ? { degree: Math.max(0, levels.length - 1), period: cycle } : null,
    omitted: [
      ...zeros ? [] : ["zeroClasses", "eventuallyZeroClasses", "infinitelyManyZeros"],
      ...subsequences ? [] : ["subsequences"],
    ],
  };
}
