// The batched operations that a back end offers. They are arithmetic only, and every back end gives the same results.
import type { Fp } from "../poly/modular/fp.ts";
import type { Limbs } from "../poly/integer/limbs.ts";

/** The values of one polynomial at each point, modulo the prime of the same position. */
export interface Evaluation {
  readonly polynomial: Limbs;
  readonly primes: Uint32Array;
  readonly points: Uint32Array;
}

/** The degree of gcd(f(x), f(zx)) over F_p for each point z ≠ 0. f may have zeros on top, but is not zero. */
export interface Twists {
  readonly polynomial: Fp;
  readonly prime: number;
  readonly points: Uint32Array;
}

/** Polynomials that are read off a counter: candidate i has the digits of `start` + i, the lowest first. */
export interface Counter {
  readonly start: readonly number[];
  /** For each digit, the residue that each of its values stands for. */
  readonly values: readonly (readonly number[])[];
  /** For each coefficient, the digit that gives it. */
  readonly digitOf: readonly number[];
}

/** Many polynomials of one degree, from 2 to `MAX_LANE_DEGREE`, modulo `LANE_PRIME`. */
export interface PowerTest {
  readonly degree: number;
  readonly count: number;
  /** The binary digits of the exponent, from the top. */
  readonly exponent: Uint32Array;
  /** degree + 1 residues for each polynomial, or the counter that makes them. */
  readonly source: Uint32Array | Counter;
}

/** The kernels add 2d + 1 products of residues in a word: 129 · 3803² < 2^31. */
export const MAX_LANE_DEGREE = 64;
/** (p − 1)/2 and (p + 1)/12 are primes above that degree, which makes chance collisions rare. */
export const LANE_PRIME = 3803;

/** The polynomial loses its degree, or two of its roots have the same power. */
export const COLLIDES = 1;
/** It vanishes at 1 or at −1. */
export const VANISHES = 2;

export interface Backend {
  readonly name: "cpu" | "gpu";
  evaluate(batch: Evaluation): Uint32Array | Promise<Uint32Array>;
  /** One array of degrees for each entry. */
  twistedGcds(batch: readonly Twists[]): Uint32Array[] | Promise<Uint32Array[]>;
  /** The survivors: 4 · position + flags for each polynomial with a flag, ascending. */
  powerTest(batch: PowerTest): Uint32Array | Promise<Uint32Array>;
}

/** The word operations in a batch, roughly. */
export function evaluationWork({ polynomial, points }: Evaluation): number {
  return polynomial.data.length * points.length;
}

export function twistsWork(batch: readonly Twists[]): number {
  return batch.reduce((sum, { polynomial, points }) => sum + polynomial.length ** 2 * points.length, 0);
}

export function powerTestWork({ degree, count, exponent }: PowerTest): number {
  return 2 * degree ** 2 * (exponent.length + degree) * count;
}
