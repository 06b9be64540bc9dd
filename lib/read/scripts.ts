// The lists of a Sage or Magma script, such as the LMFDB's downloads, entry by entry, and matrices over several lines.
// Journals count what this stage gives, so which lines it joins and drops must not change.
import { isBlankOrComment, type Line } from "./lines.ts";

/** A comment that may have more than itself on its line, or that may be LaTeX's line break. */
const NOT_ONLY_COMMENT = /^\s*(?:[(/]\*|\\\\[\s&]*[-+])/;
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

export class Scripts {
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
      const rest = text.replace(/^.*?\*\//, (comment) => " ".repeat(comment.length));
      return rest.trim() ? this.read({ ...line, text: rest }) : [];
    }
    if (this.#matrix.length) return this.#inMatrix(line);
    if (isBlankOrComment(text)) return NOT_ONLY_COMMENT.test(text) ? [{ ...line, uncounted: true }] : [];
    if (this.#list) return this.#inList(this.#list, line);
    if (!/[=;[{]|\($/.test(text)) return [line];

    if (RING.test(text)) return [{ ...line, uncounted: true }];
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
