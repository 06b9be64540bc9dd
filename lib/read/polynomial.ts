// From text or an array to a polynomial, in any of the formats.
import type { Integer } from "../arith/bigint.ts";
import { commonDenominator, type Ratio } from "../arith/rational.ts";
import { choose, CycloError, quote } from "../base/errors.ts";
import { checkLimit, LIMITS } from "../base/limits.ts";
import { trim } from "../poly/integer/dense.ts";
import { type Form, formOf } from "../poly/rational.ts";
import { expand, spread } from "./expand.ts";
import { parseExpression } from "./expression.ts";
import { unframe } from "./frame.ts";
import { looksLikeLabel, looksLikeList, readFlint, readLabel, readList, readSignature } from "./lists.ts";
import type { Cursor } from "./numbers.ts";
import { integerOf } from "./tree.ts";

/**
 * How a polynomial is written. `auto` takes an expression or a list.
 *
 * @example
 * ```ts
 * import assert from "#assert";
 * import { type Format, parsePolynomial } from "@cyclo/cyclo";
 * const format: Format = "signature";
 * assert.equal(String(parsePolynomial("(1,1)", { format })), "x^2 - x - 1");
 * ```
 */
export type Format = "auto" | "list" | "flint" | "signature" | "lmfdb";
export const FORMATS: readonly Format[] = ["auto", "list", "flint", "signature", "lmfdb"];

/**
 * How text is read, wherever a polynomial is given as a string.
 *
 * @example
 * ```ts
 * import assert from "#assert";
 * import { type ParseOptions, parsePolynomial } from "@cyclo/cyclo";
 * const options: ParseOptions = { format: "list", descending: true };
 * assert.equal(String(parsePolynomial("[1, 0, -2]", options)), "x^2 - 2");
 * ```
 */
export interface ParseOptions {
  /** Default: `auto`. */
  format?: Format;
  /** Whether a list in the text starts with the leading coefficient. Default: false. */
  descending?: boolean;
}

function fromRatios(values: Ratio[], { notes }: Cursor): Form {
  const [numerators, denominator] = commonDenominator(values);
  return formOf(trim(numerators), denominator, "x", [...notes]);
}

function plainList(cursor: Cursor, { descending }: ParseOptions, guessed: boolean): Form {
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

function expression(cursor: Cursor): Form {
  const frame = cursor.text.slice(0, cursor.at);
  const { tree, variable } = parseExpression(cursor);
  if (variable && frame.replace(/\s/g, "") === `${variable}=`) {
    cursor.fail("this is an equation; move every term to one side", 0);
  }
  const { body, shift, denominator } = expand(tree);
  if (shift < 0n) cursor.notes.add("negative powers were shifted away, by multiplying with a power of the variable");
  return formOf(spread(body, 1n, shift < 0n ? 0n : shift), denominator, /^\p{L}+$/u.test(variable) ? variable : "x", [
    ...cursor.notes,
  ]);
}

const READERS = { flint: readFlint, signature: readSignature, lmfdb: readLabel };

export function readPolynomial(text: string, options: ParseOptions = {}): Form {
  const format = choose("format", options.format, FORMATS);
  const cursor = unframe(text);
  if (!cursor.char) cursor.fail("there is no polynomial here");
  if (format === "list") return plainList(cursor, options, false);
  if (format !== "auto") return fromRatios(READERS[format](cursor), cursor);

  const call = cursor.match(/Pol(rev)?\((?=\[[^\]]*\]\)\s*(?:[;#/\\]|$))/y);
  if (call) {
    cursor.end--;
    return plainList(cursor, { descending: !call[1] }, false);
  }
  if (looksLikeLabel(cursor)) cursor.fail("this looks like an LMFDB label; use --format lmfdb");
  return looksLikeList(cursor) ? plainList(cursor, options, true) : expression(cursor);
}

/** A caller's integer, which as a `number` must be exact. */
export function checkedInteger(value: unknown, what: string): Integer {
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return value as Integer;
  const cause = Number.isInteger(value)
    ? "is past 2^53, where a number may have been rounded; pass a bigint"
    : "is not an integer";
  throw new CycloError("input", `${what}, ${quote(value)}, ${cause}`);
}

/** From the constant term up. The array is copied, so the caller may change it while the answer is computed. */
export function readCoefficients(values: ArrayLike<unknown>): Form {
  checkLimit("the degree", values.length - 1, LIMITS.denseDegree);
  const body = (Array.isArray(values) ? values.slice() : Array.from(values)) as Integer[];
  for (let i = 0; i < body.length; i++) {
    if (typeof body[i] !== "bigint" && !Number.isSafeInteger(body[i])) {
      checkedInteger(body[i], `the coefficient of x^${i}`);
    }
  }
  return formOf(trim(body));
}

/** An integer, which may be written as an expression such as `3*5*29` or `2^127-1`. */
export function readInteger(value: unknown, what: string): bigint {
  if (typeof value !== "string") return BigInt(checkedInteger(value, what));
  try {
    const integer = integerOf(parseExpression(unframe(value)).tree);
    if (integer !== null) return BigInt(integer);
  } catch (error) {
    throw error instanceof CycloError
      ? new CycloError(error.code, `${what}, ${quote(value)}: ${error.message}`)
      : error;
  }
  throw new CycloError("input", `${what}, ${quote(value)}, is not an integer`);
}

export function readPositive(value: unknown, what: string, limit: number = Infinity): bigint {
  const n = readInteger(value, what);
  if (n < 1n) throw new CycloError("input", `${what} must be at least 1; received ${quote(value)}`);
  if (limit < Infinity) checkLimit(what, n, limit);
  return n;
}
