// The words around a formula in the OEIS: labels, signatures and remarks. Only what cannot change the formula is
// dropped. It is overwritten with spaces, so that columns still count from the start of the line.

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
const LINE_LABEL = /^\s*(?:%[A-Za-z] +A\d{6}\s|\(PARI\))?\s*(?:(?:conjectur\w+|empirical(?:ly)?)\b:?)?/i;

export function blank(text: string): string {
  return " ".repeat(text.length);
}

function isHarmless(remark: string): boolean {
  const rest = remark.replace(CREDIT, " ").replace(CITATION, " ");
  const words = rest.toLowerCase().split(/[\s.,;:()[\]]+/).filter((word) => word);
  const balanced = rest.split(/[([]/).length === rest.split(/[)\]]/).length;
  return balanced && !rest.includes("..") && words.every((word) => HARMLESS.has(word));
}

/** The line without its OEIS prefix and its closing remarks, and the notes that they call for. */
export function withoutRemarks(line: string): { text: string; notes: string[] } {
  const from = Math.max(0, line.length - REMARK_LENGTH);
  const starts = Array.from(line.slice(from).matchAll(REMARK_START), ({ index }) => from + index);
  const end = starts.find((start) => line[start - 1] !== "." && isHarmless(line.slice(start))) ?? line.length;
  const doubted = /conjectur|empirical/i.test(line);
  return {
    text: line.slice(0, end).replace(LINE_LABEL, blank),
    notes: doubted ? ["the line calls its formula a conjecture; the answer is proved for the formula"] : [],
  };
}
