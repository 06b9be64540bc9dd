// What ends a line and carries no meaning: a comment, or the signature and the words of credit of the OEIS.
import { FUNCTIONS, GREEK, LETTER, MINUS_SIGNS } from "./spellings.ts";

const DATE = String.raw`(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*\.? +(?:\d{1,2},? +)?\d{4}`;
const LINKED_NAME = String.raw`(?<!\p{L})_\p{Lu}[\p{L} .,'’-]{1,60}_`;
const PLAIN_NAME = String.raw`(?:\p{Lu}[\p{L}'’-]*\.? ){1,5}\p{Lu}[\p{L}'’-]+(?: \([^()]{1,80}\))?(?=,? ${DATE})`;
const CREDIT = new RegExp(`(?:[-–—] +)?(?:${LINKED_NAME}|${PLAIN_NAME})|${DATE}`, "gu");
const CITATION = /\b(?:cf\.?|see) A\d{6}|\b(?:in|his|her) (?:19|20)\d\d\b|\bin powers of \p{L}\b/giu;
/** The words of a remark that only says where a formula is from. */
const HARMLESS = new Set(
  ("added adapted after al amended and by confirmed conjecture conjectured corrected dissertation edited empirical " +
    "end et formula found from her his in link proved reference rewritten see simplified the thesis typo verified")
    .split(" "),
);
/** A remark begins within this many characters of the end. */
const REMARK_LENGTH = 400;
const REMARK_START = /[.;,]|\s(?=[-–—([]|in )/g;

function isHarmless(remark: string): boolean {
  const rest = remark.replace(CREDIT, " ").replace(CITATION, " ");
  const words = rest.toLowerCase().split(/[\s.,;:()[\]]+/).filter((word) => word);
  const balanced = rest.split(/[([]/).length === rest.split(/[)\]]/).length;
  return balanced && !rest.includes("..") && words.every((word) => HARMLESS.has(word));
}

const WORD = /[a-zA-Z]{2}|_[A-Z]|A\d{6}/;

/** Where the closing remarks of a line begin; its length if it has none. Only what cannot change a formula is one. */
export function remarksStart(line: string): number {
  const from = Math.max(0, line.length - REMARK_LENGTH);
  const tail = line.slice(from);
  if (!WORD.test(tail)) return line.length;
  for (const { index } of tail.matchAll(REMARK_START)) {
    const remark = tail.slice(index);
    if (!WORD.test(remark)) break;
    if (line[from + index - 1] !== "." && isHarmless(remark)) return from + index;
  }
  return line.length;
}

const NAMES = new RegExp(`\\\\?${LETTER}+`, "gu");
const CLOSED_COMMENTS = /\/\*.*?\*\/|\(\*.*?\*\)/g;
const STARTS_WITH_OPERATOR = new RegExp(`^\\s*(?:[${MINUS_SIGNS}+*&]|\\\\(?:q?quad|cdot|times))`);

/** What stands after the mark of a comment, as far as is needed to tell whether it is one. */
export class Sequel {
  readonly text: string;
  readonly #names: string[];

  /** `known` has the names that came before the mark. */
  constructor(text: string, at: number, end: number, readonly known: ReadonlySet<string>) {
    this.text = text.slice(at, Math.min(end, at + REMARK_LENGTH)).replace(CLOSED_COMMENTS, " ");
    this.#names = this.text.match(NAMES) ?? [];
  }

  get #usesKnownName(): boolean {
    return this.#names.some((name) => this.known.has(name.replace("\\", "")));
  }

  get #hasProse(): boolean {
    return this.#names.some((name) =>
      name.length > 1 && name[0] !== "\\" && !GREEK.test(name) && !this.known.has(name)
    );
  }

  /** After `//`: whether it can be a divisor, as Oscar and Julia write one. */
  isDivisor(spaced: boolean): boolean {
    if (!spaced && /^-?[\d(]/.test(this.text)) return true;
    const isOperand = (name: string): boolean =>
      this.known.has(name) || (!spaced && (FUNCTIONS.has(name.toLowerCase()) || name.length === 1));
    return /^\s*[\p{L}\d(][\p{L}\d\s()^*/+-]*$/u.test(this.text) && this.#names.every(isOperand);
  }

  /** After two backslashes: whether they are LaTeX's line break, and not PARI's comment. */
  isNextLine(): boolean {
    return !this.#hasProse && (STARTS_WITH_OPERATOR.test(this.text) || this.#usesKnownName);
  }

  /** After `#`: whether that is the slot of a pure function in Mathematica. */
  followsSlot(): boolean {
    if (this.#names.length || this.known.size) return false;
    return /&[\s;)\]]*$/.test(this.text) || /^1?\s*[-+^*].*#|^1?\^\d/.test(this.text);
  }
}
