// Rows of answers as JSON, as CSV, and as text for people.
import { cofactorForm } from "../api/answers.ts";
import type { Irreducibility } from "../api/lacunary.ts";
import type { Polynomial } from "../api/polynomial.ts";
import type { Degeneracy, Factors } from "../api/results.ts";
import type { Integer } from "../arith/bigint.ts";
import { CycloError } from "../base/errors.ts";
import { amount, LIMITS } from "../base/limits.ts";
import type { CyclotomicFactor } from "../cyclotomic/factors/divisors.ts";
import { csvLine, jsonLine, terminalText } from "./escape.ts";
import { factoredText, polynomialText, shortDigits } from "../poly/text.ts";
import { degreeOf, type Form } from "../poly/rational.ts";
import type { Counts, Query, Question } from "../batch/task.ts";

/** The fields that the question has. */
export interface Answer extends Partial<Factors & Degeneracy & Omit<Irreducibility, "factor">> {
  degree?: number;
  index?: Integer | null;
  leastOrder?: number | null;
  order?: number;
  hasOrder?: boolean;
  factor?: Polynomial | string | null;
}

export interface Row extends Answer {
  line: number;
  id?: string;
  polynomial?: string;
  error?: string;
}

const FIELDS: Record<Question, readonly (keyof Row)[]> = {
  analyze: ["degree", "index", "factors", "cyclotomicProduct", "degenerate", "orders", "period", "proved"],
  index: ["index"],
  factors: ["factors", "cyclotomicProduct", "proved", "searchedUpTo"],
  lrs: ["degenerate", "orders", "period", "proved"],
  any: ["degenerate", "proved"],
  least: ["degenerate", "leastOrder", "proved"],
  order: ["order", "hasOrder", "proved"],
  irreducible: ["verdict", "nonReciprocalPart", "witness", "reason", "factor"],
};

function columns({ question, withId, where }: Query): (keyof Row)[] {
  return [
    "line",
    ...withId ? ["id" as const] : [],
    ...where ? ["polynomial" as const] : [],
    ...FIELDS[question],
    "error",
  ];
}

/** What comes before the first row. */
export function heading(query: Query): string {
  return query.output === "csv" && query.where !== "none" ? csvLine(columns(query)) : "";
}

function csvCell(row: Row, field: keyof Row): unknown {
  // With the Φ, no spreadsheet takes the cell for a number or a date.
  if (field === "factors") {
    return row.factors?.map(({ index, multiplicity }) => `Phi(${index})${multiplicity > 1 ? `^${multiplicity}` : ""}`)
      .join("*");
  }
  return Array.isArray(row[field]) ? row[field].join(" ") : row[field];
}

/** A cofactor is shown up to this degree, where dividing takes no longer than finding the factors. */
const SHOWN_COFACTOR = LIMITS.lrsDegree;

function factorsText(form: Form, factors: readonly CyclotomicFactor[]): string {
  try {
    return factoredText(
      factors,
      factors.length && degreeOf(form.body) > SHOWN_COFACTOR ? null : cofactorForm(form, factors),
    );
  } catch (error) {
    if (!(error instanceof CycloError)) throw error;
    return factoredText(factors, null);
  }
}

/** Each part of an answer: its label, its text under that label, and its text where it stands alone. */
function parts(row: Row, form: Form): [label: string, text: string, alone?: string][] {
  const result: [string, string, string?][] = [];
  const { index, factors, orders, verdict } = row;
  if (index !== undefined) {
    const text = index === null ? "not cyclotomic" : shortDigits(index);
    result.push(["index", text, factors ? "" : index === null ? text : `Φ${text}`]);
  }

  if (factors) {
    const scope = row.searchedUpTo ? ` (only indexes up to ${amount(row.searchedUpTo)} were tried)` : "";
    result.push(
      factors.length
        ? ["factors", factorsText(form, factors) + scope]
        : ["factors", `none${scope}`, `no cyclotomic factor${scope}`],
    );
  }

  if (orders?.length) {
    const list = orders.join(", ") + (row.proved ? "" : " (probable, not proved)");
    result.push(["orders", list, `order${orders.length > 1 ? "s" : ""} ${list}`], [
      "period",
      `${row.period}`,
      `period ${row.period}`,
    ]);
  } else if (row.degenerate !== undefined) {
    result.push([
      "orders",
      row.leastOrder ? `least order ${row.leastOrder}` : row.degenerate ? "degenerate" : "not degenerate",
    ]);
  }
  if (row.order) result.push(["orders", `${row.order} is ${row.hasOrder ? "" : "not "}an order`]);
  if (verdict) result.push(["verdict", verdict], ["reason", row.reason!]);
  if (row.witness) result.push(["witness", row.witness.join(", "), ""]);
  if (row.factor) result.push(["factor", String(row.factor), ""]);
  return result;
}

/** `form` is null for a refused row. */
export function render(row: Row, form: Form | null, query: Query): string {
  if (query.output === "json") return jsonLine(row);
  if (query.output === "csv") {
    return query.where === "none" ? "" : csvLine(columns(query).map((field) => csvCell(row, field)));
  }

  const label = terminalText(row.id || `line ${row.line}`);
  if (!form) return query.where ? `${label}: ${terminalText(row.error!)}\n` : "";
  const shown = query.where || query.output === "block"
    ? polynomialText(form, { pretty: true, brief: !query.where })
    : label;

  if (query.output === "block") {
    return `${shown}\n${parts(row, form).map(([name, text]) => `  ${name.padEnd(8)} ${text}\n`).join("")}`;
  }
  const texts = parts(row, form).map(([, text, alone]) => alone ?? text).filter((text) => text);
  return `${query.where && row.id !== undefined ? `${label}: ` : ""}${shown}: ${texts.join("; ")}\n`;
}

/** The line that ends a table or a sweep. */
export function summary(counts: Counts, { question }: Query): string {
  const kinds: [keyof Counts, string, boolean][] = [
    ["cyclotomic", "cyclotomic", question === "index"],
    [
      "degenerate",
      question === "order" ? "with that order" : "degenerate",
      ["analyze", "lrs", "any", "least", "order"].includes(question),
    ],
    ["withCyclotomicFactor", "with a cyclotomic factor", FIELDS[question].includes("factors")],
    [
      "cyclotomicProduct",
      `cyclotomic product${counts.cyclotomicProduct === 1 ? "" : "s"}`,
      FIELDS[question].includes("factors"),
    ],
    ["irreducible", "irreducible", question === "irreducible"],
    ["undecided", "undecided", question === "irreducible"],
    ["unproved", "not proved", counts.unproved > 0],
  ];
  const list = kinds.filter(([, , shown]) => shown).map(([name, text]) => `${amount(counts[name])} ${text}`).join(", ");
  return `${amount(counts.total)} polynomial${counts.total === 1 ? "" : "s"}: ${list}${
    counts.refused ? `; ${amount(counts.refused)} more refused` : ""
  }\n`;
}

/** The result of `sweep --count`. */
export function countRow(counts: Counts, query: Query): string {
  const { total, degenerate, withCyclotomicFactor, cyclotomicProduct } = counts;
  const row = { total, degenerate, withCyclotomicFactor, cyclotomicProduct };
  if (query.output === "csv") return csvLine(Object.keys(row)) + csvLine(Object.values(row));
  return query.output === "json" ? jsonLine(row) : summary(counts, query);
}
