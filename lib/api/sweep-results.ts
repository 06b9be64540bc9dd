// What `sweep` takes and gives.
import type { AnalysisMethod } from "./answers.ts";
import type { Analysis, Options } from "./results.ts";

/** Every polynomial of exactly this degree with coefficients from a list and a constant term that is not zero. */
export interface Family {
  /** At least 1. */
  degree: number;
  /** Integers. Their order and repeats do not matter. */
  coefficients: readonly (number | bigint | string)[];
  /** Only leading coefficient 1, which the list must hold. Default: false. */
  monic?: boolean;
  /** Only polynomials that read the same from both ends. Default: false. */
  palindromic?: boolean;
  /**
   * Only the greatest polynomial of each class, under those compositions of x → −x, reversal and negation that keep
   * the family. Default: false.
   */
  distinct?: boolean;
}

/** How many polynomials of a family are of each kind. */
export interface FamilyCounts {
  /** All of them. */
  total: number;
  /** Those with a degeneracy order. */
  degenerate: number;
  /** Those that some Φk divides. */
  withCyclotomicFactor: number;
  /** Those that are products of Φk. */
  cyclotomicProduct: number;
}

/** Which candidates a sweep gives. */
export type Where = "degenerate" | "cyclotomic-factor" | "cyclotomic-product" | "irreducible" | "all";

/** The options of `sweep`. `onProgress` counts candidates. */
export interface SweepOptions extends Options<AnalysisMethod> {
  /** Default: `degenerate` for a family, and `all` for polynomials that the caller supplies. */
  where?: Where;
  /** Default: all cores. Under Deno, threads need permission to read cyclo's own files; without it there is one. */
  threads?: number;
}

/** One result of a sweep: an analysis, or the reason why an input was refused. `line` is its position, from 1. */
export type SweepResult = Analysis & { line: number; polynomial: string } | { line: number; error: string };
