// Polynomials that a back end finishes in batches: which ones it takes, and what its codes say.
import { totient } from "../arith/factorize.ts";
import { totientTable } from "../arith/totients.ts";
import {
  type Backend,
  DIVISOR_WORDS,
  FACTOR_BITS,
  MAX_FINISHED_COEFFICIENT,
  MAX_FINISHED_DEGREE,
  UNFINISHED,
} from "../backend/backend.ts";
import { entryOf, last } from "../base/collections.ts";
import type { CyclotomicFactor } from "../cyclotomic/factors/divisors.ts";
import { cyclotomic } from "../cyclotomic/make/shape.ts";
import { degree, type Dense, height } from "../poly/integer/dense.ts";
import { cyclotomicOrders } from "./proofs/structure.ts";

/** The indexes of the kernels' table of divisors. */
const INDEXES = Array.from(totientTable(16).values.subarray(0, FACTOR_BITS));

let table: Int32Array | undefined;

/** They have degrees up to 16, and coefficients 0 and ±1. */
export function divisorTable(): Int32Array {
  if (table) return table;
  table = new Int32Array(INDEXES.length * DIVISOR_WORDS);
  for (const [i, k] of INDEXES.entries()) table.set([totient(k), ...cyclotomic(k).map(Number)], i * DIVISOR_WORDS);
  return table;
}

export function isFinishable(d: number, coefficients: Dense): boolean {
  return d >= 2 && d <= MAX_FINISHED_DEGREE && height(coefficients) <= MAX_FINISHED_COEFFICIENT;
}

/** All that there is to know of a finished polynomial. It is shared, and so is copied before it leaves the library. */
export interface Verdict {
  readonly factors: readonly CyclotomicFactor[];
  readonly orders: readonly number[];
}

function decode(code: number): Verdict {
  const factors: CyclotomicFactor[] = [];
  let position = 0;
  for (let bit = 0; bit < FACTOR_BITS; bit++) {
    const isFactor = (code >> bit) % 2 === 1;
    if (!isFactor) position++;
    else if (factors.at(-1)?.index === INDEXES[position]) last(factors).multiplicity++;
    else factors.push({ index: INDEXES[position], multiplicity: 1 });
  }
  factors.sort((a, b) => a.index - b.index);
  return { factors, orders: cyclotomicOrders(factors.map(({ index }) => index)) };
}

/** A family has few distinct codes. A table can have any number, and so those that are kept are bounded. */
export const CODES_KEPT = 2 ** 14;
const verdicts = new Map<number, Verdict>();

export function verdictOf(code: number): Verdict {
  if (verdicts.size > CODES_KEPT) verdicts.clear();
  return entryOf(verdicts, code, () => decode(code));
}

/** On the CPU, fewer polynomials of one degree than this leave too many of the eight lanes empty (measured). */
const FEWEST_FOR_LANES = 3;

/** For each polynomial its verdict, or undefined where it is left to the host. */
export async function finishTogether(
  polynomials: readonly (Dense | null)[],
  backend: Backend,
): Promise<(Verdict | undefined)[]> {
  const byDegree = new Map<number, { f: Dense; position: number }[]>();
  polynomials.forEach((f, position) => {
    if (f?.[0] && isFinishable(degree(f), f)) entryOf(byDegree, degree(f), () => []).push({ f, position });
  });

  const result = new Array<Verdict | undefined>(polynomials.length).fill(undefined);
  await Promise.all([...byDegree].map(async ([d, members]) => {
    if (backend.name === "cpu" && members.length < FEWEST_FOR_LANES) return;
    const source = new Int32Array(members.length * (d + 1));
    members.forEach(({ f }, i) => {
      for (let j = 0; j <= d; j++) source[i * (d + 1) + j] = Number(f[j]);
    });

    const batch = {
      degree: d,
      count: members.length,
      source,
      divisors: divisorTable(),
      symmetries: 0,
      counting: false,
    };
    const codes = await backend.finish(batch) as Int32Array;
    members.forEach(({ position }, i) => {
      if (codes[i] !== UNFINISHED) result[position] = verdictOf(codes[i]);
    });
  }));
  return result;
}
