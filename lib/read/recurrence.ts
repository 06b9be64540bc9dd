// A recurrence as people write it: one equation, with initial terms and a range in any order around it.
import type { Ratio } from "../arith/rational.ts";
import { sortedSet } from "../arith/words.ts";
import { entryOf, last } from "../base/collections.ts";
import { CycloError, quote } from "../base/errors.ts";
import { checkLimit, LIMITS } from "../base/limits.ts";
import type { Relation } from "../sequence/relation.ts";
import { Parser } from "./expression.ts";
import { isBlankOrComment, unframe } from "./frame.ts";
import { relationOf } from "./linear-form.ts";
import { readList } from "./lists.ts";
import { Cursor } from "./numbers.ts";
import { readRange } from "./range.ts";
import { blank, withoutRemarks } from "./remarks.ts";
import { integerOf, type Node } from "./tree.ts";

/** A recurrence with what was said about it. */
export interface WrittenRecurrence {
  readonly relation: Relation;
  /** Consecutive terms. */
  readonly initial: readonly Ratio[];
  /** The index of the first of them, where it was written. */
  readonly offset?: number;
  /** The least n for which the relation is said to hold. */
  readonly from?: number;
  readonly notes: readonly string[];
}

/** A name and the start of its index: `a(n-1`, `a[n+1`, `a_{n-2` or `a_n`. An n before one letter is a factor. */
const REFERENCE =
  /(?<![\p{L}\\])(?:n(?=\p{L}[([_]))?(\\?\p{L}{1,12})(?:(?:_?[([]|_\{|\\left\()(?=([^()[\]{}]{1,40}))|_(\p{L}))/gu;
const FUNCTIONS =
  /^\\?(?:phi|Φ|ϕ|polcyclo|cyclotomic|poly?|expand|factor|left|sqrt|sin|cos|tan|log|ln|exp|abs|floor)$/i;
const SIGNATURE = /^\s*(?:index entries for linear recurrences with constant coefficients, )?signature:?/i;
const MATHEMATICA = /^\s*LinearRecurrence\s*\[\s*(?=\{)/;

const LABEL = /^\s*(?:linear )?recurrence(?: relation)?:/i;
/** LaTeX that only sets words or spaces, and the blank of a pattern in Mathematica. */
const DECORATION = /\$|\\[()[\]]|\\q?quad|\\[ ,;]|(?<=\p{L})_(?=\])/gu;
/** Mathematica's `a[n_] :=` before an `a[n] =` that stores the value, and its calls around a list of equations. */
const STORING = /(?<!\p{L})(\p{L}{1,12})\[(\p{L})_\]\s*:=(?=\s*\1\[\2\]\s*=)/u;
const SOLVING =
  /^(\s*(?:RecurrenceTable|RSolve(?:Value)?)\s*\[\s*\{)([^{}]*)\}\s*,\s*\w+(?:\[\w\])?\s*,\s*(?:\w|\{[\w\s,]*\})\s*\]\s*$/;
const TEXT = /\\(?:text|mbox|mathrm)\{([^{}]*)\}/g;
const SEPARATOR = /\.(?<!\.\.)(?=\s|$)|\b(?:for all|for|with|where|and|when|if|given|then|thereafter|otherwise)\b/gi;
const BRACKETED_RANGE = /\((\s*(?:for )?\p{L}\s*(?:[>≥⩾]|\\ge)[^()]*)\)/gu;
const BRACKETED_TERMS = /\(((?:with|where)\b(?:[^()]|\([^()]*\)){1,1000})\)(?=\s*(?:[.,;]|$))/g;
const INITIAL_WORDS = /(?:the )?(?:initial (?:terms?|values?|conditions?)|starting|beginning)\b[\s:,]*/iy;
const NUMBERS = /[[({]?\s*[-−]?\d[-−\d\s,/]*(?<=\d)\s*[\])}]?/y;

/** The name of the sequence, where some name has two different indexes that hold another letter. */
export function sequenceName(text: string): string | undefined {
  const indexes = new Map<string, Set<string>>();
  for (const [, name, bracketed, subscript] of text.matchAll(REFERENCE)) {
    const index = (bracketed ?? subscript).replace(/\s/g, "");
    const variable = /\p{L}/u.test(index) && index.match(/\p{L}+/u)?.[0].toLowerCase() !== name.toLowerCase();
    if (FUNCTIONS.test(name) || !(variable || index === name && indexes.has(name))) continue;
    if (entryOf(indexes, name, () => new Set()).add(index).size > 1) return name;
  }
  return undefined;
}

export function looksLikeRecurrence(text: string): boolean {
  return MATHEMATICA.test(text) || SIGNATURE.test(text) || sequenceName(text) !== undefined;
}

/** Zeros at the end of a signature count towards the terms that it needs. */
export function checkEnoughTerms(signature: readonly Ratio[], initial: readonly Ratio[]): void {
  if (initial.length >= signature.length) return;
  throw new CycloError(
    "input",
    `a signature of length ${signature.length} needs as many initial terms; received ${initial.length}`,
  );
}

/** a(n) = c1 a(n − 1) + … + cd a(n − d). */
export function fromSignature(signature: readonly Ratio[], initial: readonly Ratio[]): WrittenRecurrence {
  if (initial.length) checkEnoughTerms(signature, initial);
  const weights = new Map<number, Ratio>([[0, { numerator: -1, denominator: 1 }]]);
  signature.forEach((c, i) => c.numerator && weights.set(-1 - i, c));
  return { relation: { weights, added: [] }, initial, notes: [] };
}

/** A signature without the words before it and the full stop after it. */
export function bareSignature(text: string): string {
  return text.replace(SIGNATURE, blank).replace(/(?<=[)\]}])\.\s*$/, "");
}

/** A signature on one line, and the initial terms on the next. */
export function twoLines(text: string): { signature: string; initial: string } {
  const lines = text.split(/\r\n?|\n/).filter((line) => !isBlankOrComment(line));
  if (lines.length !== 2) {
    throw new CycloError("input", "expected a line with a signature, and a line with initial terms");
  }
  return { signature: bareSignature(lines[0]), initial: lines[1] };
}

/** The list that starts at the cursor and ends before `end`. */
function listUpTo(cursor: Cursor, end: number): Ratio[] {
  const inner = new Cursor(cursor.text, end);
  inner.at = cursor.at;
  cursor.at = end;
  return readList(inner);
}

function readMathematica(cursor: Cursor): WrittenRecurrence {
  const list = (): Ratio[] => listUpTo(cursor, cursor.text.indexOf("}", cursor.at) + 1 || cursor.end);
  const signature = list();
  if (!cursor.match(/\s*,\s*(?=\{)/y)) cursor.expected("the list of initial terms");
  const initial = list();
  if (!cursor.match(/\s*(?:,\s*\w+\s*)?\]/y) || cursor.char) cursor.expected('the number of terms and "]"');
  return fromSignature(signature, initial);
}

/** What the clauses of a text say. */
class Clauses {
  relation?: Relation;
  from?: number;
  listed?: Ratio[];
  readonly indexed = new Map<number, Ratio>();
  readonly #parser: Parser;
  #rangeLetter = "";

  constructor(readonly cursor: Cursor, name: string) {
    this.#parser = new Parser(cursor, name);
    cursor.match(/[\s,;]*/y);
    while (cursor.char) {
      this.#clause();
      if (!cursor.match(/\s*[,;:][\s,;]*/y) && cursor.char) cursor.expected("an operator, a comma or the end");
    }
    if (this.#rangeLetter && this.#rangeLetter !== this.#parser.variable) {
      cursor.fail(`the range is for ${quote(this.#rangeLetter)}, which is not the index`, 0);
    }
  }

  #clause(): void {
    const { cursor } = this;
    const words = cursor.match(INITIAL_WORDS);
    const start = cursor.at;
    if (words && cursor.match(NUMBERS)) {
      if (this.listed) cursor.fail("the initial terms are given twice", start);
      const end = cursor.at;
      cursor.at = start;
      this.listed = listUpTo(cursor, end);
      return;
    }

    const range = readRange(cursor);
    if (!range) return this.#equation(this.#parser.sides(), start);
    if (this.#rangeLetter) cursor.fail("a recurrence has one range, and this is a second", start);
    this.#rangeLetter = range.letter;
    this.from = range.from;
  }

  #equation(sides: readonly Node[], start: number): void {
    const { cursor } = this;
    const value = last(sides);
    const indexes = sides.slice(0, -1).map((side) => side.kind === "term" ? integerOf(side.index) : null);
    if (indexes.length && !indexes.includes(null)) {
      if (value.kind !== "monomial" || value.exponent) return cursor.fail("an initial term must be a number", start);
      for (const index of indexes.map(Number)) {
        checkLimit("the index of an initial term", Math.abs(index), 2 ** 31, start + 1);
        if (this.indexed.has(index)) cursor.fail(`the term at ${index} is given twice`, start);
        this.indexed.set(index, value);
      }
      return;
    }

    if (this.relation) cursor.fail("expected an initial term or a range after the recurrence", start);
    if (sides.length > 2) cursor.fail("a recurrence has two sides; put a comma before its initial terms", start);
    this.relation = relationOf(sides.length === 2 ? this.#parser.difference(sides[0], value) : value);
  }

  initialTerms(): { initial: Ratio[]; offset?: number } {
    if (!this.indexed.size) return { initial: this.listed ?? [] };
    if (this.listed) this.cursor.fail("the initial terms are given twice", 0);
    const [offset] = sortedSet(this.indexed.keys());
    const termAt = (index: number): Ratio =>
      this.indexed.get(index) ?? this.cursor.fail(`the term at ${index} is missing`, 0);
    return { initial: Array.from({ length: this.indexed.size }, (_, i) => termAt(offset + i)), offset };
  }
}

/** The same text with a comma in place of each word or stop that parts two clauses. */
function withCommas(text: string): string {
  const comma = (found: string): string => ",".padEnd(found.length);
  return text
    .replace(LABEL, blank)
    .replace(STORING, blank)
    .replace(SOLVING, (_, head, equations) => blank(head) + equations)
    .replace(TEXT, (whole, words) => `${words} `.padStart(whole.length))
    .replace(DECORATION, blank)
    .replace(BRACKETED_RANGE, ",$1,")
    .replace(BRACKETED_TERMS, ",$1,")
    .replace(SEPARATOR, comma);
}

function cursorAfter(text: string, head: RegExp): Cursor {
  return unframe(text.replace(head, blank));
}

export function readRecurrence(line: string, name: string | undefined = sequenceName(line)): WrittenRecurrence {
  checkLimit("the length of the line", line.length, LIMITS.lineLength);
  const { text, notes } = withoutRemarks(line);
  if (MATHEMATICA.test(text)) return readMathematica(cursorAfter(text, MATHEMATICA));
  if (SIGNATURE.test(text)) return fromSignature(readList(cursorAfter(text, SIGNATURE)), []);

  const cursor = new Cursor(withCommas(text));
  const clauses = new Clauses(cursor, name ?? cursor.expected("a recurrence"));
  const relation = clauses.relation ?? cursor.fail("there are initial terms here, but no recurrence", 0);
  return { relation, ...clauses.initialTerms(), from: clauses.from, notes: [...notes, ...cursor.notes] };
}
