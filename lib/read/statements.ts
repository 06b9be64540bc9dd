// From the lines of a file to its inputs, where those are not one a line: the lists of a Sage or Magma script, such as
// the LMFDB's downloads, matrices over several lines, and the pairs of the two-line format.
import { last } from "../base/collections.ts";
import { isBlankOrComment } from "./frame.ts";
import type { Line } from "./lines.ts";
import { blank } from "./remarks.ts";

const RING = /^\s*(?:\w+\.?<\w+>\s*:?=.*|\w+\s*=\s*(?:polygen|var)\(.*\)|;)\s*$/;
const LIST_START = /^\s*\w+\s*:?=\s*\[\*?\s*\\?\s*$/;
const ENTRY_END = /\s*(?:,|(\*?\]\s*;?))?\s*\\?\s*$/;
const MATRIX_START =
  /^[^#%/]{0,60}?(?:(?:matrix|array)\s*\(|\\begin\{)|^\s*(?:\w+\s*:?=\s*)?(?:[[{]\s*[[{]|\[.*;\s*$)/i;
/** A matrix whose brackets are not closed after so many lines is refused. */
const MATRIX_LINES = 50_000;

/** The brackets and LaTeX environments that a text opens, less those that it closes. */
function depthOf(text: string): number {
  return text.split(/[([{]|\\begin/).length - text.split(/[)\]}]|\\end/).length;
}

class Statements {
  /** The line on which the comment, the list or the matrix began that is still open. */
  #comment?: Line;
  #list?: Line;
  #entries = 0;
  #matrix: Line[] = [];
  #depth = 0;

  #inMatrix(line: Line): Line[] {
    this.#matrix.push(line);
    this.#depth += depthOf(line.text);
    if (this.#depth > 0 && this.#matrix.length < MATRIX_LINES) return [];
    const lines = this.#matrix;
    this.#matrix = [];
    this.#depth = 0;
    return [{ line: lines[0].line, text: lines.map(({ text }) => text).join(" ") }];
  }

  #inList(start: Line, line: Line): Line[] {
    const isFirst = this.#entries === 0;
    this.#entries++;
    if (isFirst && /^\s*\[/.test(line.text)) {
      this.#list = undefined;
      return [...this.#inMatrix(start), ...this.#inMatrix(line)];
    }
    const closes = depthOf(line.text) < 0;
    const text = line.text.replace(closes ? ENTRY_END : /,?\s*\\?\s*$/, "");
    if (closes) this.#list = undefined;
    return text.trim() ? [{ ...line, text }] : [];
  }

  read(line: Line): Line[] {
    const { text } = line;
    if (line.error) return [line];
    if (this.#comment || (/^\s*\/\*/.test(text) && !text.includes("*/"))) {
      this.#comment ??= line;
      if (!text.includes("*/")) return [];
      this.#comment = undefined;
      const rest = text.replace(/^.*?\*\//, blank);
      return rest.trim() ? this.read({ ...line, text: rest }) : [];
    }
    if (this.#matrix.length) return this.#inMatrix(line);
    if (isBlankOrComment(text)) return [];
    if (this.#list) return this.#inList(this.#list, line);
    if (!/[=;[{]|\($/.test(text)) return [line];

    if (RING.test(text)) return [];
    if (LIST_START.test(text)) {
      this.#list = line;
      this.#entries = 0;
      return [];
    }
    return MATRIX_START.test(text) ? this.#inMatrix(line) : [line];
  }

  /** What is still open is an error. The lines after an open bracket are inputs of their own. */
  finish(): Line[] {
    const [first, ...others] = this.#matrix;
    if (first) return [first, ...others.filter(({ text }) => !isBlankOrComment(text))];
    const open = this.#comment ?? this.#list;
    return open ? [{ ...open, error: `this ${this.#comment ? "comment" : "list"} is not closed` }] : [];
  }
}

export async function* readStatements(source: AsyncIterable<Line[]> | Iterable<Line[]>): AsyncGenerator<Line[]> {
  const statements = new Statements();
  for await (const lines of source) yield lines.flatMap((line) => statements.read(line));
  yield statements.finish();
}

/** Each two lines as one input. A last line without its second is passed on, and refused by the reader. */
export async function* inPairs(source: AsyncIterable<Line[]>): AsyncGenerator<Line[]> {
  const waiting: Line[] = [];
  for await (const lines of source) {
    const all = waiting.splice(0).concat(lines);
    if (all.length % 2) waiting.push(last(all));
    yield Array.from({ length: all.length >> 1 }, (_, i) => {
      const [first, second] = all.slice(2 * i, 2 * i + 2);
      return { line: first.line, text: `${first.text}\n${second.text}`, error: first.error ?? second.error };
    });
  }
  yield waiting;
}

/** Whether these, all the inputs of a file, are two lists of one length without brackets. */
export function looksLikeTwoLines(lines: readonly Line[]): boolean {
  if (lines.length !== 2 || !lines.every(({ text }) => /^[-\d\s,/]+$/.test(text) && !/,\s*$/.test(text))) return false;
  const [first, second] = lines.map(({ text }) => text.trim().split(/[\s,]+/).length);
  return first === second && first > 1;
}
