// What one method has proved about a run.

/** How the zeros of a part were bounded. */
export type ZerosMethod = "closed-form" | "dominant-root" | "dominant-pair" | "p-adic";

export interface RunZeros {
  readonly method: ZerosMethod;
  /** All of them, from position 0 on. */
  readonly zeros: readonly bigint[];
  /** The first term that is not positive; null if there is none; undefined if that is not known. */
  readonly notPositive?: bigint | null;
  /** Every term below this position was tested. */
  readonly bound?: number;
  /** For a dominant pair, Matveev's bound is 2 to this power. */
  readonly bakerBits?: number;
  /** For the sieve. */
  readonly primes?: readonly number[];
  readonly modulus?: bigint;
}
