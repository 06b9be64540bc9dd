// What `sequenceZeros` takes and gives.
import type { ZerosMethod } from "../zeros/outcome.ts";
import type { SequenceOptions } from "./sequence-results.ts";

/** The options of `sequenceZeros`. */
export interface ZerosOptions extends Omit<SequenceOptions, "maxClasses"> {
  /** Adds the negative positions, by the recurrence run backwards. Default: false. */
  allIntegers?: boolean;
  /** Solves a(n) = this rational, such as `5n` or `"1/2"`. Default: 0. */
  equals?: number | bigint | string;
  /** Multiplies the budget of work. Default: 1. */
  effort?: number;
}

/** Why one part of a sequence has no other zeros. Its terms are b(k) = a(first + step · k). */
export interface ZerosProof {
  /** The position of b(0). */
  first: bigint;
  /** The distance between its terms. */
  step: bigint;
  /** `forward` is for k ≥ 0, and `backward` for k < 0. */
  direction: "forward" | "backward";
  /** The argument, which docs/proofs.md gives. */
  method: ZerosMethod;
  /** For a dominant root or pair: so many terms were tested, and the argument covers the others. */
  bound?: number;
  /** For a dominant pair: by Matveev's theorem, |k| is below 2 to this power. */
  bakerBits?: number;
  /** For the sieve: modulo these primes, b vanishes only on the classes of its zeros. */
  primes?: readonly number[];
  /** The modulus of those classes. */
  modulus?: bigint;
}

/**
 * The zeros of a sequence: the positions in `zeros`, and every n ≥ `start` whose residue modulo `period` is in
 * `zeroClasses`. Positions count from the first term as 0.
 *
 * @example
 * ```ts
 * import assert from "#assert";
 * import { sequenceZeros, type Zeros } from "@cyclo/cyclo";
 * const { zeros, zeroClasses, period }: Zeros = await sequenceZeros({ gf: "x/(1-2x+2x^2)" });
 * assert.deepEqual([zeros, zeroClasses, period], [[], [0], 4n]);
 * ```
 */
export interface Zeros {
  /** Ascending. Each was checked exactly. Those in the classes are left out. */
  zeros: bigint[];
  /** How many terms come before the part that follows the recurrence. */
  start: number;
  /** The least common multiple of the degeneracy orders. */
  period: bigint;
  /** The residues on which the sequence vanishes. With `allIntegers` they hold for negative n too. */
  zeroClasses: number[];
  /** Whether these are proved to be all the zeros. */
  proved: boolean;
  /** Present where they are not: no other zero has |n| up to this. */
  searchedUpTo?: number;
  /** Whether every term from position 0 on is positive, or above `equals`; null where that was not decided. */
  positive: boolean | null;
  /** The first that is not, where it is known. */
  firstNonPositive: bigint | null;
  /** The methods in a line, or why they ran out. */
  reason: string;
  /** One for each part and direction that is proved. */
  proofs: ZerosProof[];
  /** The index of the first term. */
  offset: number;
  /** Whether the recurrence was fitted to finitely many terms. The answer is proved for that recurrence. */
  fitted: boolean;
  /** Warnings, as for `analyzeSequence`. It is not enumerable. */
  readonly notes?: readonly string[];
}
