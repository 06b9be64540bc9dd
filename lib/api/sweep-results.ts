// What `sweep` takes and gives.
import type { AnalysisMethod } from "./answers.ts";
import type { Analysis, Factors, Options } from "./results.ts";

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

/** Every integer polynomial of one degree whose roots all have the modulus √Q. */
export interface WeilFamily {
  /** Q, an integer of at least 1. */
  weil: number | bigint | string;
  /** D, at least 0. */
  degree: number;
  /** The s of x^D f(Q/x) = s · Q^(D/2) f(x). Default: 1. */
  sign?: 1 | -1;
  /** The first coefficients, from the leading one down. Default: `[1]`. */
  leading?: readonly (number | bigint | string)[];
  /** Only those with every coefficient in this list. */
  coefficients?: readonly (number | bigint | string)[];
}

/** Every product of cyclotomic polynomials of one degree. */
export interface CyclotomicFamily {
  /** Says which kind of family this is. */
  cyclotomic: true;
  /** At least 0. */
  degree: number;
  /** Only those with every coefficient in this list. */
  coefficients?: readonly (number | bigint | string)[];
}

/** An expression at every value of its parameters. */
export interface ExpressionFamily {
  /** Such as `x^n + a*x^k + 1`. A parameter may stand wherever a number may. */
  expression: string;
  /** The values of each, the first outermost: an array, or a list such as `1..n-1` that may use those before it. */
  parameters: Readonly<Record<string, string | readonly (number | bigint | string)[]>>;
}

/** Any of the four kinds of family. */
export type AnyFamily = Family | WeilFamily | CyclotomicFamily | ExpressionFamily;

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
  /** With `by: "period"`: how many have each period that occurs, ascending. */
  periods?: { period: bigint; count: number }[];
}

/** Which candidates a sweep gives. */
export type Where = "degenerate" | "cyclotomic-factor" | "cyclotomic-product" | "irreducible" | "all";

/** The options of `sweep`. `onProgress` counts candidates, or the pieces of a search. */
export interface SweepOptions extends Options<AnalysisMethod> {
  /** Default: `degenerate` for a family, and `all` for polynomials that the caller supplies. */
  where?: Where;
  /** Default: all cores. Under Deno, threads need permission to read cyclo's own files; without it there is one. */
  threads?: number;
}

/** One result of a sweep: an analysis, or the reason why an input was refused. `line` is its position, from 1. */
export type SweepResult = Analysis & { line: number; polynomial: string } | { line: number; error: string };

/** One result of a sweep over Weil polynomials or cyclotomic products. `label` is the LMFDB's, where it has one. */
export type CircleResult = Analysis & { polynomial: string; label?: string };

/**
 * One result of a sweep over an expression. Above degree 100,000, a `where` that does not ask about degeneracy gives
 * the factors without the orders.
 */
export type ExpressionResult =
  & { line: number; parameters: Record<string, string> }
  & ({ polynomial: string } & (Analysis | Factors) | { error: string });
