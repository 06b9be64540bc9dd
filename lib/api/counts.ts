// How many of the polynomials of a table or a sweep were of each kind.
import type { Answer, Question } from "./questions.ts";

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
  const sums = {} as Counts;
  for (const name of COUNTED) {
    sums[name] = 0;
    for (const counts of all) sums[name] += counts[name];
  }
  return sums;
}

/** Counts this many polynomials with one answer. */
export function countAnswer(counts: Counts, answer: Answer, question: Question, times: number = 1): void {
  const { degenerate, hasOrder, factors, cyclotomicProduct, index, verdict, proved } = answer;
  counts.total += times;
  if (degenerate || hasOrder) counts.degenerate += times;
  if (factors?.length) counts.withCyclotomicFactor += times;
  if (cyclotomicProduct) counts.cyclotomicProduct += times;
  if (index && question === "index") counts.cyclotomic += times;
  if (verdict && verdict !== "reducible") counts[verdict] += times;
  if (proved === false) counts.unproved += times;
}
