// What surrounds a value when it is pasted: prompts, names, LaTeX's dollars, semicolons and comments.
import { checkLimit, LIMITS } from "../base/limits.ts";
import { CODE, Cursor, SPACES } from "./numbers.ts";

const SPACE = new RegExp(`[${SPACES}]`);
const BLANKS = new RegExp(`[${SPACES}]*`, "y");
export const PROMPT = /sage:|>>>|gp ?>|[?>]|%\d+ ?=|Out\[\d+\](?:\/\/\w+)?[=:]|In ?\[\d+\]:=?/y;
const MATH_START = /\$\$?(?!\.)|\\[([]|\\displaystyle/y;
/** `f =`, `f(x) :=`, `f[x_] :=`, `\Delta_K(t) =`, and Maple's `f := x ->`. */
const NAME =
  /\\?[\p{L}_][\p{L}\p{N}_{}']{0,40} ?(?:[([][\p{L}_\\ ]{1,20}[)\]])?\s{0,20}:?=(?!=)(?: ?\p{L}{1,20} ?->)?/uy;
const COMMENT_LINE = new RegExp(
  `^[${SPACES}]*(?:$|#|\`{3}|//|\\\\\\\\|%(?!\\d+ ?=)|\\(\\*.*\\*\\)\\s*$|/\\*.*\\*/\\s*$)`,
);
const COMMENT = /#|\/\/|\\\\|\(\*|\/\*/;

/** Whether a line is blank or a comment, in the style of any of the systems whose output is read. */
export function isBlankOrComment(line: string): boolean {
  return COMMENT_LINE.test(line);
}

export function skipBlanks(cursor: Cursor): void {
  while (cursor.code === CODE.space) cursor.at++;
  if (cursor.code < CODE.space || cursor.code > CODE.lastAscii) cursor.match(BLANKS);
}

/** A cursor over the value itself. Columns still count from the start of the text. */
export function unframe(text: string): Cursor {
  checkLimit("the length of the line", text.length, LIMITS.lineLength);
  const comment = text.search(COMMENT);
  const cursor = new Cursor(text, comment < 0 ? text.length : comment);
  const dropLast = (endings: readonly string[]): void => {
    while (cursor.end > cursor.at && SPACE.test(text[cursor.end - 1])) cursor.end--;
    const ending = endings.find((ending) =>
      cursor.end - ending.length >= cursor.at && text.endsWith(ending, cursor.end)
    );
    if (ending) {
      cursor.end -= ending.length;
      dropLast([]);
    }
  };

  dropLast([";", ":"]);
  for (const pattern of [PROMPT, MATH_START, NAME, MATH_START]) {
    skipBlanks(cursor);
    if (cursor.match(pattern) && pattern === MATH_START) dropLast(["$$", "$", "\\)", "\\]"]);
  }
  skipBlanks(cursor);
  return cursor;
}
