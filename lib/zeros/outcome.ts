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
