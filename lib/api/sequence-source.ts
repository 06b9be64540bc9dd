// From any argument that stands for a sequence to its generating function.
import { commonDenominator, ratioSum } from "../arith/rational.ts";
import { PAUSE, type Steps } from "../base/control.ts";
import { CycloError, quote } from "../base/errors.ts";
import { checkLimit, LIMITS } from "../base/limits.ts";
import { degree, type Dense, reversed, same, trim } from "../poly/integer/dense.ts";
import { denseOf } from "../poly/rational.ts";
import { isBlankOrComment, unframe } from "../read/frame.ts";
import { looksLikeGenerating, readGeneratingFunction } from "../read/generating.ts";
import type { Line } from "../read/lines.ts";
import { looksLikeMatrix, readMatrix } from "../read/matrix.ts";
import {
  bareSignature,
  checkEnoughTerms,
  fromSignature,
  looksLikeRecurrence,
  readRecurrence,
  type WrittenRecurrence,
} from "../read/recurrence.ts";
import { DATA_LINE, readTermLines, readTerms } from "../read/sequences.ts";
import { fitRecurrence } from "../sequence/fit.ts";
import { continued, type Generating, inLowestTerms, startOf } from "../sequence/generating.ts";
import { addedOrder, annihilatorOf, shiftsOf, termFrom } from "../sequence/relation.ts";
import type { SequenceLike, TermsLike } from "./sequence-results.ts";

/** A sequence as it was read. */
export interface SequenceSource {
  /** Where `generic`, the sequence 0, …, 0, 1, whose minimal recurrence is the given one. */
  readonly sequence: Generating;
  /** Whether only a recurrence was given, with no terms. */
  readonly generic?: boolean;
  readonly spareTerms?: number;
  /** The index of the first term, where the input says it. */
  readonly offset?: number;
  readonly notes: readonly string[];
}

export const WEAK_FIT = "the terms hardly confirm the fitted recurrence";

/** Terms that only repeat zero or the one before them would end many other sequences too. */
function fitNotes(values: Dense, length: number, start: number): string[] {
  const spare = values.length - 2 * length;
  const telling = values.filter((value, i) => i >= 2 * length && value && !same(value, values[i - 1] ?? 0));
  if (!telling.length && length > 1) return [`${WEAK_FIT}: each spare term is zero, or repeats the one before it`];
  return spare < start ? [`${WEAK_FIT}: it takes over late, and few terms follow`] : [];
}

function linesOf(text: string): Line[] {
  return text.split(/\r\n?|\n/).map((line, i) => ({ line: i + 1, text: line }));
}

function* fitted(input: TermsLike): Steps<SequenceSource> {
  const severalLines = typeof input === "string" && /[\r\n]/.test(input);
  const { terms, offset } = severalLines
    ? readTermLines(linesOf(input))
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
  const length = degree(found);
  const bottom = trim(reversed(found));
  checkLimit("the order of the recurrence", degree(bottom), LIMITS.recurrenceOrder);
  const sequence = yield* continued(values.slice(0, length), scale, bottom);
  return {
    sequence,
    spareTerms: terms.length - 2 * length,
    offset,
    notes: fitNotes(values, length, startOf(sequence)),
  };
}

function* generic(characteristic: Dense, notes: readonly string[]): Steps<SequenceSource> {
  const bottom = trim(reversed(characteristic));
  checkLimit("the order of the recurrence", degree(bottom), LIMITS.recurrenceOrder);
  const top = degree(bottom) ? [1] : [];
  return { sequence: yield* inLowestTerms({ top, bottom, scale: 1n }), generic: true, notes };
}

/** The index of the first initial term: as it is written, as the caller says, or as the range implies. */
function firstIndex({ relation, initial, offset, from }: WrittenRecurrence, given?: number): number {
  const stated = offset ?? given;
  if (stated !== undefined) return stated;
  if (from !== undefined) return Math.max(0, from + shiftsOf(relation).high - initial.length);

  const constant = relation.added.every(({ base, numerator }) =>
    same(base.numerator, base.denominator) && numerator.length === 1
  );
  if (constant || !initial.length) return 0;
  throw new CycloError("input", "the recurrence depends on the index, so say where it starts: a(0) = …, or --offset");
}

/** The range, if there is one, must begin where the initial terms end, or agree with them before that. */
function checkRange({ relation, initial, from }: WrittenRecurrence, offset: number): void {
  if (from === undefined) return;
  const { low, high } = shiftsOf(relation);
  const next = offset + initial.length;
  if (from + high > next) {
    throw new CycloError("input", `neither the range nor an initial term gives the term at ${next}`);
  }
  for (let index = Math.max(from + high, offset + high - low); index < next; index++) {
    const { numerator, denominator } = termFrom(relation, initial, offset, index);
    if (ratioSum(initial[index - offset], { numerator: -numerator, denominator }).numerator) {
      throw new CycloError("input", `the initial term at ${index} contradicts the recurrence, whose range includes it`);
    }
  }
}

function* following(written: WrittenRecurrence, givenOffset?: number): Steps<SequenceSource> {
  const { relation, initial, notes } = written;
  const { low, high } = shiftsOf(relation);
  const order = high - low;
  checkLimit("the order of the recurrence", order + addedOrder(relation), LIMITS.recurrenceOrder);
  checkLimit("the number of terms", initial.length, LIMITS.sequenceTerms);
  if (order && !initial.length) return yield* generic(annihilatorOf(relation), notes);
  if (initial.length < order) {
    throw new CycloError(
      "input",
      `a recurrence of order ${order} needs as many initial terms; received ${initial.length}`,
    );
  }
  const offset = firstIndex(written, givenOffset);
  checkRange(written, offset);

  // The homogeneous recurrence needs one more term for each order that the added terms add.
  const terms = [...initial];
  while (terms.length < initial.length + addedOrder(relation)) {
    terms.push(termFrom(relation, terms, offset, offset + terms.length));
    yield PAUSE;
  }
  const sequence = yield* continued(...commonDenominator(terms), reversed(annihilatorOf(relation)));
  return { sequence, offset, notes };
}

function* ofGenerating(text: string): Steps<SequenceSource> {
  const written = readGeneratingFunction(text);
  return { sequence: yield* inLowestTerms(written), notes: written.notes };
}

/** Such as `a(n) = 2^n - n`. */
const CLOSED_FORM = /^\s*(\p{L})(?:[([]n[)\]]|_n|_\{n\})\s*=/u;

/** Whether a line is more than numbers, and so a sequence of its own. */
export function isFormula(line: string): boolean {
  if (looksLikeMatrix(line)) return true;
  if (DATA_LINE.test(line)) return false;
  const { text, at, end } = unframe(line);
  return /[a-df-zA-DF-Z\u0370-\u03ff]/.test(text.slice(at, end));
}

function* ofText(text: string, offset?: number): Steps<SequenceSource> {
  const lines = linesOf(text).map(({ text }) => text);
  const filled = lines.length > 1 ? lines.filter((line) => !isBlankOrComment(line)) : lines;
  if (!filled.some(isFormula)) return yield* fitted(text);
  if (looksLikeMatrix(text)) return yield* generic(denseOf(readMatrix(text).numerator), []);

  const line = filled.join(", ");
  if (looksLikeGenerating(line)) return yield* ofGenerating(line);
  if (looksLikeRecurrence(line)) return yield* following(readRecurrence(line), offset);
  const closed = CLOSED_FORM.exec(line);
  if (closed) return yield* following(readRecurrence(line, closed[1]), offset);
  if (/\/|\\frac|\^\s*[({]?-/.test(line)) return yield* ofGenerating(line);
  throw new CycloError(
    "input",
    "expected terms, a recurrence or a generating function; for a characteristic polynomial use the command lrs, " +
      'and for a polynomial as a generating function put "G.f.:" before it',
  );
}

/** `offset` is the caller's index of the first term. */
export function* sequenceSource(input: SequenceLike, offset?: number): Steps<SequenceSource> {
  if (typeof input === "string") return yield* ofText(input, offset);
  if (Array.isArray(input) || ArrayBuffer.isView(input)) return yield* fitted(input as TermsLike);

  const { gf, recurrence, signature, initial } = Object(input) as Record<string, TermsLike | undefined>;
  if (typeof gf === "string") return yield* ofGenerating(gf);
  if (typeof recurrence === "string" && initial != null) {
    const written = readRecurrence(recurrence);
    if (written.initial.length) throw new CycloError("input", "the initial terms are given twice");
    return yield* following({ ...written, initial: readTerms(initial) }, offset);
  }
  if (signature != null && initial != null) {
    const weights = readTerms(typeof signature === "string" ? bareSignature(signature) : signature);
    const terms = readTerms(initial);
    checkEnoughTerms(weights, terms);
    return yield* following(fromSignature(weights, terms), offset);
  }
  throw new CycloError("input", `expected terms, { signature, initial } or { gf }; received ${quote(input)}`);
}
