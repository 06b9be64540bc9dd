// From text or an array to a polynomial, in any of the formats.
import type { Integer } from "../arith/bigint.ts";
import { commonDenominator, type Ratio } from "../arith/rational.ts";
import { drain } from "../base/control.ts";
import { choose, CycloError } from "../base/errors.ts";
import { checkLimit, LIMITS } from "../base/limits.ts";
import { reversed, trim } from "../poly/integer/dense.ts";
import { monicMultiple, overDenominator, type RationalPolynomial } from "../poly/rational.ts";
import { inLowestTerms } from "../sequence/generating.ts";
import { annihilatorOf } from "../sequence/relation.ts";
import { expandTree, spread } from "./expand.ts";
import { parseEquation } from "./expression.ts";
import { unframe } from "./frame.ts";
import { looksLikeGenerating, readGeneratingFunction } from "./generating.ts";
import { checkedInteger } from "./integers.ts";
import { looksLikeLabel, looksLikeList, readFlint, readLabel, readList, readSignature } from "./lists.ts";
import { looksLikeMatrix, readMatrix } from "./matrix.ts";
import type { Cursor } from "./numbers.ts";
import { bareSignature, fromSignature, looksLikeRecurrence, readRecurrence, twoLines } from "./recurrence.ts";
import { DATA_LINE, readTerms } from "./sequences.ts";

/** How a polynomial is written. `auto` takes an expression, an equation, a list, a recurrence or a matrix. */
export type Format = "auto" | "list" | "flint" | "signature" | "lmfdb" | "two-line";
export const FORMATS: readonly Format[] = ["auto", "list", "flint", "signature", "lmfdb", "two-line"];

/** How text is read, wherever a polynomial is given as a string. */
export interface ParseOptions {
  /** Default: `auto`. */
  format?: Format;
  /** Whether a list in the text starts with the leading coefficient. Default: false. */
  descending?: boolean;
}

function fromRatios(values: Ratio[], { notes }: Cursor): RationalPolynomial {
  const [numerators, denominator] = commonDenominator(values);
  return overDenominator(trim(numerators), denominator, "x", [...notes]);
}

function plainList(cursor: Cursor, { descending }: ParseOptions, guessed: boolean): RationalPolynomial {
  const { text, at, end } = cursor;
  const values = readList(cursor);
  if (guessed && text[at] === "(") {
    cursor.fail(
      "numbers in round brackets may be a signature or coefficients; say which with --format signature or --format list",
      at,
    );
  }
  if (
    values[0]?.numerator === values.length - 1 && values.length > 1 && /^\d+\s+[^,;\s]/.test(text.slice(at, at + 40))
  ) {
    // FLINT sets the length apart with two spaces.
    if (guessed && /^\d+ {2}(?!.* {2})/.test(text.slice(at, end))) {
      cursor.fail(
        "this looks like a FLINT line, whose first number is its length; use --format flint, or --format list if it is not",
        at,
      );
    }
    cursor.notes.add("the first number of a list counts the others; if it is FLINT's length, use --format flint");
  }
  return fromRatios(descending ? values.reverse() : values, cursor);
}

function expression(cursor: Cursor): RationalPolynomial {
  const frame = cursor.text.slice(0, cursor.at);
  let { tree, variable } = parseEquation(cursor);
  if (variable && frame.replace(/\s/g, "") === `${variable}=`) {
    // What looked like a name for the polynomial is the left side of an equation.
    cursor.at = 0;
    ({ tree, variable } = parseEquation(cursor));
  }
  const { numerator, shift, denominator } = expandTree(tree);
  if (shift < 0n) cursor.notes.add("negative powers were shifted away, by multiplying with a power of the variable");
  return overDenominator(
    spread(numerator, 1n, shift < 0n ? 0n : shift),
    denominator,
    /^\p{L}+$/u.test(variable) ? variable : "x",
    [
      ...cursor.notes,
    ],
  );
}

const READERS = { flint: readFlint, signature: readSignature, lmfdb: readLabel };

function expressionOrList(cursor: Cursor, options: ParseOptions): RationalPolynomial {
  const call = cursor.match(/Pol(rev)?\((?=\[[^\]]*\]\)\s*(?:[;#/\\]|$))/y);
  if (call) {
    cursor.end--;
    return plainList(cursor, { descending: !call[1] }, false);
  }
  if (looksLikeLabel(cursor)) cursor.fail("this looks like an LMFDB label; use --format lmfdb");
  return looksLikeList(cursor) ? plainList(cursor, options, true) : expression(cursor);
}

/** The characteristic polynomial, where the text is a recurrence or says that it is a generating function. */
function ofSequence(text: string): RationalPolynomial | null {
  if (looksLikeGenerating(text)) {
    const written = readGeneratingFunction(text);
    const { bottom } = drain(inLowestTerms(written));
    return { ...monicMultiple(reversed(bottom)), notes: written.notes, origin: "generating function" };
  }
  if (looksLikeRecurrence(text)) {
    const { relation, notes } = readRecurrence(text);
    return { ...monicMultiple(annihilatorOf(relation)), notes, origin: "recurrence" };
  }
  if (DATA_LINE.test(text)) throw new CycloError("input", "these are terms of a sequence; use the command sequence");
  return null;
}

function ofTwoLines(text: string): RationalPolynomial {
  const { signature, initial } = twoLines(text);
  const { relation } = fromSignature(readTerms(signature), readTerms(initial));
  return { ...monicMultiple(annihilatorOf(relation)), origin: "recurrence" };
}

export function readPolynomial(text: string, options: ParseOptions = {}): RationalPolynomial {
  const format = choose("format", options.format, FORMATS);
  if (format === "two-line") return ofTwoLines(text);
  if (format === "auto" && looksLikeMatrix(text)) return readMatrix(text);

  const cursor = unframe(format === "signature" ? bareSignature(text) : text);
  if (!cursor.char) cursor.fail("there is no polynomial here");
  if (format === "list") return plainList(cursor, options, false);
  if (format !== "auto") return fromRatios(READERS[format](cursor), cursor);
  try {
    return expressionOrList(cursor, options);
  } catch (error) {
    // No recurrence is also a polynomial, so the commonest input need not be searched for one.
    const polynomial = error instanceof CycloError && error.code === "input" ? ofSequence(text) : null;
    if (polynomial) return polynomial;
    throw error;
  }
}

/** From the constant term up. The array is copied, so the caller may change it while the answer is computed. */
export function readCoefficients(values: ArrayLike<unknown>): RationalPolynomial {
  checkLimit("the degree", values.length - 1, LIMITS.denseDegree);
  const numerator = (Array.isArray(values) ? values.slice() : Array.from(values)) as Integer[];
  for (let i = 0; i < numerator.length; i++) {
    if (typeof numerator[i] !== "bigint" && !Number.isSafeInteger(numerator[i])) {
      checkedInteger(numerator[i], `the coefficient of x^${i}`);
    }
  }
  return overDenominator(trim(numerator));
}
