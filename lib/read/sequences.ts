// The terms of a sequence: lists, and the b-files and data lines of the OEIS.
import type { Ratio } from "../arith/rational.ts";
import { CycloError } from "../base/errors.ts";
import { checkLimit, LIMITS } from "../base/limits.ts";
import { isBlankOrComment, unframe } from "./frame.ts";
import { checkedInteger } from "./integers.ts";
import type { Line } from "./lines.ts";
import { readList } from "./lists.ts";
import { blank } from "./remarks.ts";

/** The prefix of a line of terms in the OEIS's own format, or in its file of all sequences. */
export const DATA_LINE = /^\s*(?:%[STU] +A\d{6} +|A\d{6} +,)/;
const OFFSET_LINE = /^%O +A\d{6} +(-?\d{1,9})/;

/** A list as text, which may trail off in dots, or an array of integers and of fractions as text. */
export function readTerms(input: string | ArrayLike<unknown>): Ratio[] {
  if (typeof input === "string") {
    return readList(unframe(input.replace(DATA_LINE, blank).replace(/(?:\.\.\.|…)(?=\s?[\])}]?\s*$)/, "")));
  }
  checkLimit("the number of terms", input.length, LIMITS.sequenceTerms);
  return Array.from(input, (value, i) => {
    if (typeof value !== "string") return { numerator: checkedInteger(value, `term ${i}`), denominator: 1 };
    const [term, ...more] = readTerms(value);
    if (!term || more.length) throw new CycloError("input", `term ${i} is not one number`);
    return term;
  });
}

function onLine<T>(line: number, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof CycloError)) throw error;
    throw new CycloError(error.code, `line ${line}${error.column ? "," : ":"} ${error.message}`);
  }
}

/** One sequence on any number of lines. Lines of two numbers are a b-file: an index and a term. */
export function readTermLines(all: readonly Line[]): { terms: Ratio[]; offset?: number } {
  const lines = all.filter(({ text }) => !isBlankOrComment(text));
  const data = all.filter(({ text }) => DATA_LINE.test(text));
  if (data.length && !lines.length) {
    const offset = all.map(({ text }) => OFFSET_LINE.exec(text)).find((found) => found)?.[1];
    const terms = data.flatMap(({ line, text }) => onLine(line, () => readTerms(text)));
    return { terms, offset: Number(offset ?? 0) };
  }
  const rows = lines.map(({ line, text }) => onLine(line, () => readTerms(text)));
  if (rows.length < 2 || rows[0].length !== 2 || /,\s*$/.test(lines[0].text)) return { terms: rows.flat() };

  const offset = Number(rows[0][0].numerator);
  rows.forEach((row, i) => {
    if (row.length === 2 && row[0].numerator === offset + i && row[0].denominator === 1) return;
    throw new CycloError(
      "input",
      `line ${lines[i].line}: expected the index ${offset + i} and one term, as in a b-file`,
    );
  });
  return { terms: rows.map((row) => row[1]), offset };
}
