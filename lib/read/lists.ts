// Lists of numbers: plain, as FLINT prints them, as the OEIS gives a signature, and LMFDB labels.
import type { Ratio } from "../arith/rational.ts";
import { checkLimit, LIMITS } from "../base/limits.ts";
import { skipBlanks } from "./frame.ts";
import { CLOSERS, CODE, type Cursor, MINUS_SIGNS, SPACES } from "./numbers.ts";

/** Numbers between commas, semicolons or spaces, in brackets of any kind or none. */
export function readList(cursor: Cursor): Ratio[] {
  const closer = CLOSERS[cursor.char] ?? "";
  const values: Ratio[] = [];
  if (closer) cursor.at++;
  skipBlanks(cursor);
  for (let separator = ""; cursor.char && cursor.char !== closer;) {
    const laterZero = cursor.code === CODE.zero && values.length > 0;
    if (laterZero && /^0\d\d(?!\d)/.test(cursor.text.slice(cursor.at, cursor.at + 4))) {
      cursor.fail("this looks like the end of a longer number; write numbers without thousands separators");
    }
    values.push(cursor.ratio());
    checkLimit("the number of entries", values.length, LIMITS.denseDegree + 1);

    const end = cursor.at;
    skipBlanks(cursor);
    if (!cursor.char || cursor.char === closer) break;
    const next = ",;".includes(cursor.char) ? cursor.char : " ";
    if (next === " " && cursor.at === end) cursor.expected("a comma or a space");
    // `1,000 2,500` and `1,5; 2,5` mean something else than they would be read as.
    if (separator && next !== separator) {
      cursor.fail("the list mixes separators; write numbers without thousands separators or decimal commas", end);
    }
    separator = next;
    if (separator !== " ") cursor.at++;
    skipBlanks(cursor);
  }

  if (closer) {
    if (!cursor.char) cursor.expected(`"${closer}"`);
    cursor.at++;
    skipBlanks(cursor);
    if (cursor.char) cursor.expected("the end of the list");
  }
  return values;
}

const NOT_IN_A_LIST = new RegExp(`[^${MINUS_SIGNS}+\\d.,;/eE${SPACES}]`, "g");
const OPERATOR = new RegExp(`[${MINUS_SIGNS}+/][${SPACES}]|[${SPACES}]/|(?<![\\d.])[eE]`, "g");
const SEPARATOR = new RegExp(`[,;${SPACES}]`, "g");

/** Whether the text is a list of numbers, and not an expression. */
export function looksLikeList({ text, at, end, char }: Cursor): boolean {
  const bracketed = text[end - 1] === CLOSERS[char];
  const from = at + Number(bracketed);
  const to = end - Number(bracketed);
  const has = (pattern: RegExp): boolean => {
    pattern.lastIndex = from;
    return (pattern.exec(text)?.index ?? to) < to;
  };
  if (has(NOT_IN_A_LIST)) return false;
  return (bracketed && char !== "(") || has(/[,;]/g) || (has(SEPARATOR) && !has(OPERATOR));
}

/** The length, then that many coefficients. */
export function readFlint(cursor: Cursor): Ratio[] {
  const start = cursor.at;
  const [length, ...values] = readList(cursor);
  if (length?.numerator !== values.length || length.denominator > 1) {
    cursor.fail(`a FLINT line starts with the number of its coefficients, and ${values.length} follow`, start);
  }
  return values;
}

/** a(n) = c1 a(n − 1) + … + cd a(n − d) has the polynomial x^d − c1 x^(d − 1) − … − cd. */
export function readSignature(cursor: Cursor): Ratio[] {
  const signature = readList(cursor).map(({ numerator, denominator }) => ({
    numerator: numerator && -numerator,
    denominator,
  }));
  return [...signature.reverse(), { numerator: 1, denominator: 1 }];
}

const LABEL = /(\d{1,5})\.(\d{1,100})\.([a-z_]+)/iy;

export function looksLikeLabel({ text, at, end }: Cursor): boolean {
  LABEL.lastIndex = at;
  return LABEL.test(text) && LABEL.lastIndex === end;
}

/** `g.q.a1_…_ag`, as x^2g + a1 x^(2g − 1) + … + ag x^g + q a(g − 1) x^(g − 1) + … + q^g. */
export function readLabel(cursor: Cursor): Ratio[] {
  const start = cursor.at;
  const label = cursor.match(LABEL);
  if (!label || cursor.char) cursor.fail("expected an LMFDB label such as 2.2.ab_c", label ? cursor.at : start);

  const g = Number(label[1]);
  const q = BigInt(label[2]);
  const words = label[3].toLowerCase().split("_");
  checkLimit("the dimension of a label", g, 1000, start + 1);
  if (q < 2n) cursor.fail("the field of a label has at least 2 elements", start);
  if (words.length !== g || words.some((word) => !word || word.length > 1000)) {
    cursor.fail(`a label of dimension ${g} has ${g} words of 1 to 1,000 letters, joined by "_"`, start);
  }

  const top = [
    1n,
    ...words.map((word) => {
      const size = [...word].reduce((value, letter) => 26n * value + BigInt(letter.charCodeAt(0) - CODE.lowerA), 0n);
      return word[0] === "a" ? -size : size;
    }),
  ];
  const lower = top.slice(0, g).map((a, i) => a * q ** BigInt(g - i));
  return [...lower, ...top.reverse()].map((numerator) => ({ numerator, denominator: 1 }));
}
