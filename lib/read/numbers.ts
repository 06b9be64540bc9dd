// Reading one number as people write it, and refusing those that were probably rounded.
import type { Integer } from "../arith/bigint.ts";
import { lowestTerms, type Ratio } from "../arith/rational.ts";
import { CycloError, quote } from "../base/errors.ts";
import { checkLimit, LIMITS } from "../base/limits.ts";

/** The hyphen and the dashes that word processors put in its place. */
export const MINUS_SIGNS = "-−–—‐‑‒﹣－";
/** For a character class: every kind of space, and the invisible characters that come with pasted text. */
export const SPACES = "\\s\\u200b-\\u200f\\u2060-\\u2062\\u00ad";
export const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

const DECIMAL = /(\d*)(?:\.(\d*))?([eE][-+−]?\d+|\*\^-?\d+)?/y;
/** A double holds any 15 digits. A decimal with more may be what is left of a longer number. */
const TRUSTED_DIGITS = 15;

/** The characters that the readers' inner loops compare by their codes. */
export const CODE = {
  space: 32,
  dollar: 36,
  open: 40,
  star: 42,
  plus: 43,
  minus: 45,
  point: 46,
  slash: 47,
  zero: 48,
  nine: 57,
  upperA: 65,
  upperE: 69,
  upperZ: 90,
  square: 91,
  backslash: 92,
  caret: 94,
  underscore: 95,
  lowerA: 97,
  lowerE: 101,
  lowerZ: 122,
  brace: 123,
  lastAscii: 127,
} as const;

export function isDigit(code: number): boolean {
  return code >= CODE.zero && code <= CODE.nine;
}

function integer(digits: string, column: number): Integer {
  if (digits.length <= TRUSTED_DIGITS) return Number(digits);
  checkLimit("the number of digits", digits.length, Math.floor(LIMITS.integerBits * Math.log10(2)), column);
  return BigInt(digits);
}

/** A position in a line of text, with the notes for its reader. */
export class Cursor {
  at = 0;
  readonly notes = new Set<string>();

  constructor(readonly text: string, public end: number = text.length) {}

  /** NaN at the end. */
  get code(): number {
    return this.at < this.end ? this.text.charCodeAt(this.at) : NaN;
  }

  get char(): string {
    return this.at < this.end ? this.text[this.at] : "";
  }

  /** Moves past a match of the sticky pattern, if there is one here. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (!found || pattern.lastIndex > this.end) return null;
    this.at = pattern.lastIndex;
    return found;
  }

  fail(reason: string, at: number = this.at): never {
    throw new CycloError("input", reason, at + 1);
  }

  expected(what: string): never {
    const [character] = this.text.slice(this.at, Math.min(this.end, this.at + 2));
    return this.fail(`expected ${what}, but found ${character ? quote(character) : "the end"}`);
  }

  atNumber(): boolean {
    return isDigit(this.code) || (this.char === "." && isDigit(this.text.charCodeAt(this.at + 1)));
  }

  /** Moves past a sign, if there is one. True for a minus. */
  sign(): boolean {
    const minus = this.code === CODE.minus || (this.code > CODE.lastAscii && MINUS_SIGNS.includes(this.char));
    if (minus || this.code === CODE.plus) this.at++;
    return minus;
  }

  /** An unsigned integer or decimal. */
  number(): Ratio {
    const start = this.at;
    let value = 0;
    for (; isDigit(this.code); this.at++) value = 10 * value + this.code - CODE.zero;

    const next = this.code;
    const scaled = next === CODE.lowerE || next === CODE.upperE ||
      (next === CODE.star && this.text[this.at + 1] === "^");
    const short = this.at - start <= TRUSTED_DIGITS;
    if (short && !scaled && next !== CODE.point) return { numerator: value, denominator: 1 };
    this.at = start;
    return this.#decimal();
  }

  /** A number that is long, or has a point or an exponent. */
  #decimal(): Ratio {
    const start = this.at;

    const [literal, whole, fraction, exponent] = this.match(DECIMAL) ?? this.expected("a number");
    let places = fraction?.length ?? 0;
    while (places && fraction[places - 1] === "0") places--;
    const digits = whole + (fraction?.slice(0, places) ?? "");
    if (exponent || (fraction !== undefined && digits.replace(/^0+/, "").length > TRUSTED_DIGITS)) {
      this.fail(
        `${quote(literal)} is a floating-point number, and may have been rounded; ` +
          "write every digit or a fraction (in a spreadsheet, format the cell as text)",
        start,
      );
    }
    if (!places) return { numerator: integer(digits, start + 1), denominator: 1 };
    checkLimit("the number of decimal places", places, 1000, start + 1);
    this.notes.add("a decimal was read as the exact fraction that it shows");
    return lowestTerms(BigInt(digits), 10n ** BigInt(places));
  }

  /** A signed integer, decimal or fraction. */
  ratio(): Ratio {
    const minus = this.sign();
    if (!this.atNumber()) this.expected("a number");
    let { numerator, denominator } = this.number();
    if (this.char === "/") {
      this.at++;
      if (!this.atNumber()) this.expected("a denominator");
      const start = this.at;
      const below = this.number();
      if (!below.numerator) this.fail("division by zero", start);
      numerator = BigInt(numerator) * BigInt(below.denominator);
      denominator = BigInt(denominator) * BigInt(below.numerator);
    }
    return { numerator: minus && numerator ? -numerator : numerator, denominator };
  }
}
