// Adding an answered polynomial to the outcome of its chunk: its counts, its notes and its row.
import { countAnswer } from "../api/counts.ts";
import { type Answer, isWanted, type Query } from "../api/questions.ts";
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

function recordRefusal(outcome: Outcome, input: Item["input"], { column, reason }: CycloError, query: Query): void {
  const error = column ? `column ${column + (input.indent ?? 0)}: ${reason}` : reason;
  outcome.errors.push(`line ${input.line}${column ? "," : ":"} ${error}`);
  outcome.counts.refused++;
  writeRow(outcome, { ...labelOf(input), error }, null, query);
}

function recordAnswer(
  outcome: Outcome,
  input: Item["input"],
  polynomial: RationalPolynomial,
  answer: Answer,
  query: Query,
): void {
  countAnswer(outcome.counts, answer, query.question);
  for (const note of polynomial.notes) {
    if (!outcome.notes.some(([, text]) => text === note)) outcome.notes.push([input.line, note]);
  }
  if (!isWanted(query, answer)) return;

  const row = labelOf(input);
  if (query.where || polynomial.origin) row.polynomial = polynomialText(polynomial);
  writeRow(outcome, Object.assign(row, answer), polynomial, query);
}

export function record(outcome: Outcome, { input, polynomial, result, verdict }: Item, query: Query): void {
  if (polynomial && !verdict) outcome.stats.onHost++;
  if (result instanceof CycloError) return recordRefusal(outcome, input, result, query);
  recordAnswer(outcome, input, guaranteed(polynomial, "a polynomial"), guaranteed(result, "an answer"), query);
}
