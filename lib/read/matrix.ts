// Square matrices over Q, as PARI, Sage, NumPy, Mathematica and LaTeX write them.
import { commonDenominator, type Ratio } from "../arith/rational.ts";
import { counted } from "../base/limits.ts";
import { characteristicPolynomial } from "../poly/integer/characteristic.ts";
import { rescale } from "../poly/integer/dense.ts";
import { monicMultiple, type RationalPolynomial } from "../poly/rational.ts";
import { Parser } from "./expression.ts";
import { PROMPT, skipBlanks } from "./frame.ts";
import { Cursor } from "./numbers.ts";

const NAME = /\s*\$*\s*(?:\p{L}\w{0,40}\s*:?=\s*)?\$*\s*/uy;
/** With the ring and sizes of Sage or Magma, if they are there. */
const CALL =
  /(?:(?:np|numpy|sympy|sp)\.)?(?:matrix|array|mat)\s*\(\s*(?:(?:ZZ|QQ|Integers\(\)|Rationals\(\))\s*,\s*)?(?:(\d+)\s*,\s*(?:(\d+)\s*,\s*)?)?/iy;
const CALL_END = /\s*(?:,\s*dtype\s*=\s*[\w.]+\s*)?\)/y;
/** Inside a call, a row as a Python tuple, and NumPy's rows in quotation marks. */
const TUPLE = /\(([^()[\]{},'"]*,[^()[\]{}'"]*)\)/g;
const QUOTED = /['"]([^'"]*)['"]/;
const LATEX = /(?:\\left[([]\s*)?\\begin\{(?:[pbB]?matrix|smallmatrix|array\}\{[lcr]+)\}/y;
const LATEX_END = /\\end\{\w+\}(?:\s*\\right[)\]])?/y;
/** A row of numbers in an outer list, rows under each other, or a row that a semicolon ends. */
const BRACKETS = /[[{]\s*[[{]|\[[^[\]]*\]\s*\[|\[([^[\];]*);/y;
const TWO_ENTRIES = /[\d.)](?:\s*[,;]\s*[-−+.\d(]|\s+[-−]?[\d.])/;
const ONE_ENTRY = /^[[{]{2}[^[{]*[\]}]{2}$/;
/** Two numbers with only spaces between them. */
const SPACED = /[\d.]\s+[-−]?[\d.]/;
const ONLY_NUMBERS = /^[-−+*/^\d\s.,;()[\]{}$]*$/;

function afterName(text: string): Cursor {
  const cursor = new Cursor(text);
  skipBlanks(cursor);
  cursor.match(PROMPT);
  cursor.match(NAME);
  return cursor;
}

export function looksLikeMatrix(text: string): boolean {
  if (!/[[{'"]/.test(text)) return false;
  const cursor = afterName(text);
  const rest = text.slice(cursor.at);
  if (cursor.match(CALL) || cursor.match(LATEX)) return true;
  const brackets = cursor.match(BRACKETS);
  if (!brackets || !ONLY_NUMBERS.test(rest)) return false;
  // With one entry in each row, semicolons part a list.
  return TWO_ENTRIES.test(brackets[1] ?? rest) || ONE_ENTRY.test(rest);
}

class MatrixReader {
  readonly #parser: Parser;
  /** Whether spaces part the entries. Each is then one number, so that `1 -2` is two. */
  readonly #spaced: boolean;

  constructor(readonly cursor: Cursor) {
    this.#parser = new Parser(cursor);
    const body = cursor.text.slice(cursor.at);
    this.#spaced = !/[,&]/.test(body) && SPACED.test(body);
  }

  #entry(): Ratio {
    const { cursor } = this;
    skipBlanks(cursor);
    if (this.#spaced) return cursor.ratio();

    // The expression grammar would take the \\ or \end after an entry for one more factor.
    const { at, end } = cursor;
    const stop = /\\\\|\\end|[,;&]|$/g;
    stop.lastIndex = at;
    cursor.end = Math.min(end, stop.exec(cursor.text)?.index ?? end);
    const node = this.#parser.sum();
    cursor.end = end;
    return node.kind === "monomial" && !node.exponent ? node : cursor.fail("an entry must be a rational number", at);
  }

  #row(): Ratio[] {
    const separator = this.#spaced ? /\s+(?=[-−+.\d])/y : /\s*[,&](?!\s*[\]}])/y;
    const row = [this.#entry()];
    while (this.cursor.match(separator)) row.push(this.#entry());
    this.cursor.match(/\s*,?\s*/y);
    return row;
  }

  #expect(pattern: RegExp, what: string): void {
    if (!this.cursor.match(pattern)) this.cursor.expected(what);
  }

  #rowsParted(separator: RegExp, end: RegExp): Ratio[][] {
    const rows = [this.#row()];
    while (this.cursor.match(separator) && !this.cursor.text.startsWith("\\end", this.cursor.at)) {
      rows.push(this.#row());
    }
    this.#expect(end, "the next entry or the end of the row");
    return rows;
  }

  /** Lists in brackets, one after another. */
  #lists(): Ratio[][] {
    const rows: Ratio[][] = [];
    while (this.cursor.match(/[[{]/y)) {
      for (const row of this.#rowsParted(/;/y, /[\]}]\s*,?\s*(?=[[{\]}])|[\]}]/y)) rows.push(row);
    }
    return rows;
  }

  rows(): Ratio[][] {
    const { cursor } = this;
    if (cursor.match(LATEX)) return this.#rowsParted(/\\\\\s*/y, LATEX_END);
    const outer = cursor.match(/[[{]\s*(?=[[{])/y);
    const rows = this.#lists();
    if (!rows.length) cursor.expected("the rows of a matrix, in brackets");
    if (outer) this.#expect(/\s*[\]}]/y, "the bracket that ends the matrix");
    return rows;
  }
}

/** The characteristic polynomial. */
export function readMatrix(text: string): RationalPolynomial {
  const called = afterName(text).match(CALL);
  const cursor = afterName(called ? text.replace(TUPLE, "[$1]").replace(QUOTED, "[$1]") : text);
  const start = cursor.at;
  const call = cursor.match(CALL);
  const rows = new MatrixReader(cursor).rows();
  if (call && !cursor.match(CALL_END)) cursor.expected('")"');
  cursor.match(/[\s$;.]*/y);
  if (cursor.char) cursor.expected("the end of the matrix");

  // Sage also takes the sizes and one flat list.
  const entries = rows.flat();
  const size = Number(call?.[1] ?? rows.length);
  const flat = call?.[1] !== undefined && rows.length === 1;
  const uneven = flat ? -1 : rows.findIndex((row) => row.length !== size);
  if (uneven >= 0) {
    cursor.fail(
      `the matrix is not square: it has ${counted(size, "row")}, and row ${uneven + 1} has length ${
        rows[uneven].length
      }`,
      start,
    );
  }
  if (entries.length !== size * size || Number(call?.[2] ?? size) !== size) {
    cursor.fail("the matrix is not square", start);
  }

  // For A = B / D, det(x − A) is det(Dx − B) over its leading coefficient.
  const [numerators, denominator] = commonDenominator(entries);
  const polynomial = rescale(characteristicPolynomial(numerators, size), denominator, 1n);
  return { ...monicMultiple(polynomial), notes: [...cursor.notes], origin: "matrix" };
}
