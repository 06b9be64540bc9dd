// A numbered family of polynomials: candidate n has the digits of n as its coefficients, the constant term lowest.
import type { Family } from "../api/sweep-results.ts";
import { compare, type Integer, narrow } from "../arith/bigint.ts";
import type { Finish } from "../backend/backend.ts";
import type { Counter } from "../backend/counter.ts";
import { CycloError } from "../base/errors.ts";
import { checkLimit, LIMITS } from "../base/limits.ts";
import { divisorTable, isFinishable } from "../degeneracy/finished.ts";
import { readInteger, readPositive } from "../read/integers.ts";
import { symmetriesOf } from "./symmetry.ts";

export const MAX_COEFFICIENTS = 100_000;

export class NumberedFamily {
  /** The family in one spelling, which JSON can hold. */
  readonly description: Family;
  readonly degree: number;
  readonly size: number;
  /** For each digit, its values. A palindromic family has digits only up to the middle. */
  readonly values: readonly (readonly Integer[])[];
  /** Whether a back end's kernels take its polynomials. */
  readonly finishable: boolean;
  /** The set of symmetries whose classes are listed once, as `Finish` has it. */
  readonly symmetries: number;

  constructor({ degree, coefficients, monic, palindromic, distinct }: Family) {
    const d = Number(readPositive(degree, "the degree of a family", LIMITS.sweepDegree));
    if (!Array.isArray(coefficients)) throw new CycloError("input", "a family needs an array of coefficients");
    checkLimit("the number of coefficients to choose from", coefficients.length, MAX_COEFFICIENTS);

    const all = [...new Set(coefficients.map((c) => readInteger(c, "a coefficient")))].sort(compare).map(narrow);
    const ends = all.filter((c) => c);
    if (!ends.length) throw new CycloError("input", "a family needs a coefficient that is not zero");
    if (monic && !all.includes(1)) throw new CycloError("input", "a monic family needs 1 among its coefficients");

    const values = Array.from({ length: palindromic ? Math.floor(d / 2) + 1 : d + 1 }, (_, i) => i % d ? all : ends);
    if (monic) values[palindromic ? 0 : d] = [1];

    this.degree = d;
    this.values = values;
    this.size = values.reduce((size, { length }) => size * length, 1);
    checkLimit("the size of the family", this.size, Number.MAX_SAFE_INTEGER);

    this.description = { degree: d, coefficients: all.map(String), monic: !!monic, palindromic: !!palindromic };
    if (distinct) this.description.distinct = true;
    this.finishable = isFinishable(d, all);
    this.symmetries = distinct ? symmetriesOf(values, d) : 0;
  }

  #digits(n: number): number[] {
    return this.values.map(({ length }) => {
      const digit = n % length;
      n = (n - digit) / length;
      return digit;
    });
  }

  candidate(n: number): Integer[] {
    const f = this.#digits(n).map((digit, i) => this.values[i][digit]);
    while (f.length <= this.degree) f.push(f[this.degree - f.length]);
    return f;
  }

  /** A range of a finishable family, for a back end. */
  batch(from: number, count: number, counting: boolean): Finish {
    const source = { start: this.#digits(from), values: this.values } as Counter;
    return { degree: this.degree, count, source, divisors: divisorTable(), symmetries: this.symmetries, counting };
  }

  /** The candidates in a chunk: some tens of milliseconds of one core, and a few megabytes of rows. */
  chunkSize(counting: boolean): number {
    const most = counting ? 2 ** 16 : 2 ** 14;
    const wanted = this.finishable ? Math.min(most, 2 ** 27 / this.degree ** 2) : 2 ** 15 / this.degree;
    return 2 ** Math.floor(Math.log2(wanted));
  }
}
