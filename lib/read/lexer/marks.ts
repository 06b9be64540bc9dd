// Marks whose meaning depends on what follows: most may begin a comment, or belong to the mathematics.
import { readAmpersand, readBackslash, readDollar } from "./latex.ts";
import { isDigit } from "./numbers.ts";
import { SPACE } from "./spellings.ts";
import type { Stream } from "./stream.ts";
import { GAP, refuse } from "./token.ts";
import { readNumber } from "./words.ts";

function skipClosedComment(stream: Stream, at: number): void {
  const end = stream.text.indexOf(stream.text[at] === "(" ? "*)" : "*/", stream.at);
  if (end < 0) refuse("this comment is not closed", at);
  stream.at = end + 2;
  stream.widen(GAP.space);
  if (stream.at > stream.end && stream.at <= stream.lineEnd) stream.end = stream.lineEnd;
}

function readSlashes(stream: Stream, at: number): void {
  const hasDividend = stream.isAfterValue;
  const spaced = stream.gap > GAP.none;
  if (hasDividend && stream.sequel().isDivisor(spaced)) {
    if (spaced) stream.notes.add("// was read as a division, and not as the start of a comment");
    return stream.emit("/", at);
  }
  stream.at = stream.lineEnd;
}

function readHash(stream: Stream, at: number): void {
  const glued = stream.isUnfinished && !stream.known.size && stream.text[stream.at] !== " ";
  if (stream.known.has("#") || glued || stream.sequel().followsSlot()) {
    stream.match(/1(?!\d)/y);
    return stream.emitName("#", at);
  }
  stream.at = stream.lineEnd;
}

/** Quotation marks are brackets. One that is never closed is PARI's mark of a variable. */
function readQuote(stream: Stream, char: string, at: number): void {
  if (stream.open[stream.open.length - 1] === char) return stream.emit("close", at, char);
  if (stream.text.includes(char, stream.at)) return stream.emit("open", at, char);
  if (char !== "'" || !/\p{L}/u.test(stream.text[stream.at] ?? "")) refuse("this quotation mark is not closed", at);
}

export function readMarkOrSpace(stream: Stream, char: string): boolean {
  const at = stream.at;
  if (SPACE.test(char)) {
    stream.at++;
    stream.widen(char === "\t" ? GAP.apart : GAP.space);
  } else if (char === "." && isDigit(stream.text.charCodeAt(at + 1))) readNumber(stream);
  else if (stream.match(/[(/]\*/y)) skipClosedComment(stream, at);
  else if (stream.match(/\/\//y)) readSlashes(stream, at);
  else if (stream.match(/#/y)) readHash(stream, at);
  else if (stream.match(/\$\.1/y)) stream.emitName("$.1", at);
  else if (stream.match(/\$\$?/y)) readDollar(stream, at);
  else if (stream.match(/['"]/y)) readQuote(stream, char, at);
  else if (stream.match(/&(?!&|[*+] ?\[)/y)) readAmpersand(stream, at);
  else return char === "\\" && readBackslash(stream, at);
  return true;
}
