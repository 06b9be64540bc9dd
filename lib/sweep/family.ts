// A numbered family of polynomials: candidate n has the digits of n as its coefficients, the constant term lowest.
import type { Family } from "../api/sweep-results.ts";
import { compare, type Integer, narrow } from "../arith/bigint.ts";
import { residue } from "../arith/words.ts";
import { type Counter, LANE_PRIME } from "../backend/backend.ts";
import { CycloError } from "../base/errors.ts";
import { checkLimit, LIMITS } from "../base/limits.ts";
import { readInteger, readPositive } from "../read/integers.ts";

export const MAX_COEFFICIENTS = 100_000;

export class NumberedFamily {
  /** The family in one spelling, which JSON can hold. */
  readonly description: Required<Family>;
  readonly degree: number;
  readonly size: number;
  /** For each digit its values, and for each coefficient its digit. */
  readonly #values: Integer[][];
  readonly #digitOf: number[];

  constructor({ degree, coefficients, monic = false, palindromic = false }: Family) {
    const d = this.degree = Number(readPositive(degree, "the degree of a family", LIMITS.sweepDegree));
    if (!Array.isArray(coefficients)) throw new CycloError("input", "a family needs an array of coefficients");
    checkLimit("the number of coefficients to choose from", coefficients.length, MAX_COEFFICIENTS);

    const all = [...new Set(coefficients.map((c) => readInteger(c, "a coefficient")))].sort(compare).map(narrow);
    const ends = all.filter((c) => c);
    if (!ends.length) throw new CycloError("input", "a family needs a coefficient that is not zero");
    if (monic && !all.includes(1)) throw new CycloError("input", "a monic family needs 1 among its coefficients");
    this.description = { degree: d, coefficients: all.map(String), monic: !!monic, palindromic: !!palindromic };
    this.#digitOf = Array.from({ length: d + 1 }, (_, i) => palindromic ? Math.min(i, d - i) : i);
    this.#values = Array.from(
      { length: palindromic ? (d >> 1) + 1 : d + 1 },
      (_, i) => i === this.#digitOf[d] && monic ? [1] : i % d ? all : ends,
    );
    this.size = this.#values.reduce((size, values) => size * values.length, 1);
    checkLimit("the size of the family", this.size, Number.MAX_SAFE_INTEGER);
  }

  #digits(n: number): number[] {
    return this.#values.map(({ length }) => {
      const digit = n % length;
      n = (n - digit) / length;
      return digit;
    });
  }

  /** Gives candidate `first` + i, for i below 2^30. */
  reader(first: number): (i: number) => Integer[] {
    const start = this.#digits(first);
    const values = this.#values;
    const digitOf = this.#digitOf;
    return (i) => {
      const f: Integer[] = [];
      for (let j = 0; j < start.length; j++) {
        const sum = start[j] + i;
        const radix = values[j].length;
        i = sum / radix | 0;
        f.push(values[j][sum - i * radix]);
      }
      while (f.length < digitOf.length) f.push(f[digitOf[f.length]]);
      return f;
    };
  }

  counter(first: number): Counter {
    return {
      start: this.#digits(first),
      values: this.#values.map((list) => list.map((c) => residue(c, LANE_PRIME))),
      digitOf: this.#digitOf,
    };
  }

  /** The candidates in a chunk: some tens of milliseconds of one core. */
  get chunkSize(): number {
    return Math.max(1, Math.min(2 ** 14, 2 ** Math.floor(Math.log2(2 ** 27 / this.degree ** 3))));
  }
}
