// From text or an array to a polynomial, in any of the formats.
import type { Integer } from "../arith/bigint.ts";
import { commonDenominator, type Ratio } from "../arith/rational.ts";
import { choose } from "../base/errors.ts";
import { checkLimit, LIMITS } from "../base/limits.ts";
import { trim } from "../poly/integer/dense.ts";
import { overDenominator, type RationalPolynomial } from "../poly/rational.ts";
import { expandTree, spread } from "./expand.ts";
import { parseExpression } from "./expression.ts";
import { unframe } from "./frame.ts";
import { checkedInteger } from "./integers.ts";
import { looksLikeLabel, looksLikeList, readFlint, readLabel, readList, readSignature } from "./lists.ts";
import type { Cursor } from "./numbers.ts";

/** How a polynomial is written. `auto` takes an expression or a list. */
export type Format = "auto" | "list" | "flint" | "signature" | "lmfdb";
export const FORMATS: readonly Format[] = ["auto", "list", "flint", "signature", "lmfdb"];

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
  const { tree, variable } = parseExpression(cursor);
  if (variable && frame.replace(/\s/g, "") === `${variable}=`) {
    cursor.fail("this is an equation; move every term to one side", 0);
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

export function readPolynomial(text: string, options: ParseOptions = {}): RationalPolynomial {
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
