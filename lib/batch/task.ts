// A chunk of work and its outcome. Both are plain data, which pass to threads and through a queue.
import type { Analysis } from "../api/results.ts";
import { CycloError } from "../base/errors.ts";
import type { ParseOptions } from "../read/polynomial.ts";
import type { Cell } from "../read/lines.ts";
import type { Form } from "../poly/rational.ts";
import type { Family } from "../sweep/family.ts";

/**
 * Which candidates a sweep gives.
 *
 * @example
 * ```ts
 * import { sweep, type Where } from "@cyclo/cyclo";
 * const where: Where = "cyclotomic-product";
 * await Array.fromAsync(sweep(["x^2 - 1", "x - 2"], { where }));
 * ```
 */
export type Where = "degenerate" | "cyclotomic-factor" | "cyclotomic-product" | "all";
export const WHERE: readonly Where[] = ["degenerate", "cyclotomic-factor", "cyclotomic-product", "all"];

export type Question = "analyze" | "index" | "factors" | "lrs" | "any" | "least" | "order" | "irreducible";

/** `line` is one line of text for each row, `block` several; `objects` keeps the rows as they are. */
export type Output = "json" | "csv" | "line" | "block" | "objects";

/** What is asked of each polynomial, and how the answer is written. */
export interface Query extends ParseOptions {
  readonly question: Question;
  readonly output: Output;
  readonly method?: string;
  readonly unverified?: boolean;
  /** For a sweep, which rows are written; `none` only counts. Its rows carry their polynomial. */
  readonly where?: Where | "none";
  readonly withId?: boolean;
  /** For the questions `order` and `irreducible`. */
  readonly order?: number;
  readonly maxNodes?: number;
}

/** A polynomial as text, or already read. */
export interface Input extends Cell {
  readonly form?: Form;
}

/** An input that is read now. A refusal becomes its error, and so spoils only its row. */
export function readInput(line: number, read: () => Form): Input {
  try {
    return { line, text: "", form: read() };
  } catch (error) {
    if (!(error instanceof CycloError)) throw error;
    return { line, text: "", error: error.message };
  }
}

export type Chunk = { readonly inputs: readonly Input[] } | {
  readonly family: Family;
  readonly from: number;
  readonly count: number;
};

export interface Task {
  readonly query: Query;
  readonly chunk: Chunk;
}

export function sizeOf(chunk: Chunk): number {
  return "inputs" in chunk ? chunk.inputs.length : chunk.count;
}

export const COUNTED = [
  "total",
  "degenerate",
  "withCyclotomicFactor",
  "cyclotomicProduct",
  "cyclotomic",
  "irreducible",
  "undecided",
  "unproved",
  "refused",
] as const;

/** `total` counts the polynomials that were answered, and `refused` the others. */
export type Counts = Record<typeof COUNTED[number], number>;

export function isCount(value: unknown): boolean {
  return Number.isSafeInteger(value) && value as number >= 0;
}

export function addCounts(...all: readonly Counts[]): Counts {
  return Object.fromEntries(
    COUNTED.map((name) => [name, all.reduce((sum, counts) => sum + counts[name], 0)]),
  ) as Counts;
}

export interface Outcome {
  text: string;
  rows: (Omit<Analysis, "cofactor"> & { line: number; polynomial: string } | { line: number; error: string })[];
  counts: Counts;
  /** For standard error: each refusal, and each kind of note with the first line that it concerns. */
  errors: string[];
  notes: [line: number, text: string][];
}

export function emptyOutcome(): Outcome {
  return { text: "", rows: [], counts: addCounts(), errors: [], notes: [] };
}
