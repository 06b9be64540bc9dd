// Adding an answered polynomial to the outcome of its chunk: its counts, its notes and its row.
import { countAnswer } from "../api/counts.ts";
import { type Answer, isWanted, type Query } from "../api/questions.ts";
import { last } from "../base/collections.ts";
import { CycloError, guaranteed } from "../base/errors.ts";
import type { RationalPolynomial } from "../poly/rational.ts";
import { polynomialText } from "../poly/text.ts";
import { render, type Row } from "../show/rows.ts";
import type { Item } from "./items.ts";
import type { Outcome } from "./task.ts";

function writeRow(outcome: Outcome, row: Row, polynomial: RationalPolynomial | null, query: Query): void {
  if (query.output === "objects") outcome.rows.push(row);
  else outcome.text += render(row, polynomial, query);
}

function labelOf({ line, id }: Item["input"]): Row {
  return id === undefined ? { line } : { line, id };
}

/** Gives the error of the row. In an input of several lines, it names the line on which the cause lies. */
export function countRefusal(outcome: Outcome, input: Item["input"], { column, reason }: CycloError): string {
  const before = column ? (input.text ?? "").slice(0, column - 1).split("\n") : [""];
  const place = before.length > 1 ? last(before).length + 1 : (column ?? 0) + (input.indent ?? 0);
  const within = before.length > 1 ? ` of its line ${before.length}` : "";
  const error = column ? `column ${place}${within}: ${reason}` : reason;
  outcome.errors.push(`line ${input.line}${column ? "," : ":"} ${error}`);
  outcome.counts.refused++;
  return error;
}

export function addNotes(outcome: Outcome, line: number, notes: readonly string[]): void {
  for (const note of notes) {
    if (!outcome.notes.some(([, text]) => text === note)) outcome.notes.push([line, note]);
  }
}

function recordAnswer(
  outcome: Outcome,
  input: Item["input"],
  polynomial: RationalPolynomial,
  answer: Answer,
  query: Query,
): void {
  countAnswer(outcome.counts, answer, query.question);
  addNotes(outcome, input.line, polynomial.notes);
  if (!isWanted(query, answer)) return;

  const row = labelOf(input);
  if (query.where || polynomial.origin) row.polynomial = polynomialText(polynomial);
  writeRow(outcome, Object.assign(row, answer), polynomial, query);
}

export function record(outcome: Outcome, { input, polynomial, result, verdict }: Item, query: Query): void {
  if (polynomial && !verdict) outcome.stats.onHost++;
  if (result instanceof CycloError) {
    return writeRow(outcome, { ...labelOf(input), error: countRefusal(outcome, input, result) }, null, query);
  }
  recordAnswer(outcome, input, guaranteed(polynomial, "a polynomial"), guaranteed(result, "an answer"), query);
}
