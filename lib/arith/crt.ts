// The Chinese remainder theorem, on vectors of residues.
import { abs, bigMod, bigProduct, bitLength, partialEuclid } from "./bigint.ts";
import { invMod, mulMod } from "./words.ts";

/** Residues of one vector of integers modulo one prime. */
export interface Image {
  readonly prime: number;
  readonly residues: ArrayLike<number>;
}

/** The integers of least absolute value with these residues, modulo distinct primes, and the primes' product. */
export function chineseRemainder(images: readonly Image[]): { values: bigint[]; modulus: bigint } {
  const primes = images.map((image) => image.prime);
  const modulus = bigProduct(primes);
  // Σ r_i w_i (modulus / p_i) over a range of the primes, where `outside` is the product of the other primes.
  const sum = (from: number, to: number, product: bigint, outside: bigint): bigint[] => {
    if (to - from === 1) {
      const { prime, residues } = images[from];
      const weight = invMod(Number(outside), prime);
      const values = new Array<bigint>(residues.length);
      for (let i = 0; i < values.length; i++) values[i] = BigInt(mulMod(residues[i], weight, prime));
      return values;
    }

    const middle = (from + to) >> 1;
    const left = bigProduct(primes.slice(from, middle));
    const right = product / left;
    const low = sum(from, middle, left, outside * right % left);
    const high = sum(middle, to, right, outside * left % right);
    for (let i = 0; i < low.length; i++) low[i] = low[i] * right + high[i] * left;
    return low;
  };
  const half = modulus >> 1n;
  return { values: sum(0, primes.length, modulus, 1n).map((value) => (value + half) % modulus - half), modulus };
}

/** The integers below 2^bits in absolute value whose residues `reduce` gives. It returns null to skip a prime. */
export function liftBounded(
  bits: number,
  primes: Iterable<number>,
  reduce: (p: number) => ArrayLike<number> | null,
): bigint[] {
  const images: Image[] = [];
  // One bit for the sign, and one against rounding in the logarithms.
  let missing = bits + 2;
  for (const prime of primes) {
    const residues = reduce(prime);
    if (!residues) continue;
    images.push({ prime, residues });
    missing -= Math.log2(prime);
    if (missing <= 0) break;
  }
  return chineseRemainder(images).values;
}

/** Collects images of integers of unknown size, and guesses when they are enough. A guess needs its own proof. */
export class Lifter {
  readonly #images: Image[] = [];
  #nextTry = 1;

  /** It looks at geometric intervals. */
  add(image: Image): bigint[] | null {
    this.#images.push(image);
    if (this.#images.length < this.#nextTry) return null;
    this.#nextTry = Math.ceil(this.#images.length * 1.3);
    return this.guess(this.#images);
  }

  /** The integers, if they leave the last 8 bits of the modulus unused. */
  protected guess(images: readonly Image[]): bigint[] | null {
    // Three entries cost little, and usually show that it is too early.
    const n = images[0].residues.length;
    const picks = [0, n >> 1, n - 1];
    const sample = images.map(({ prime, residues }) => ({ prime, residues: picks.map((i) => residues[i]) }));
    return n > 8 && !settled(sample) ? null : settled(images);
  }
}

function settled(images: readonly Image[]): bigint[] | null {
  const { values, modulus } = chineseRemainder(images);
  const high = modulus >> 8n;
  const low = -high;
  return values.every((value) => value < high && value > low) ? values : null;
}

/** The same for fractions. Its guess is their numerators over a common denominator. */
export class RationalLifter extends Lifter {
  protected override guess(images: readonly Image[]): bigint[] | null {
    const { values, modulus } = chineseRemainder(images);
    const half = modulus >> 1n;
    const bits = bitLength(modulus);
    const centred = (value: bigint): bigint => bigMod(value + half, modulus) - half;
    const bound = 1n << BigInt((bits >> 1) - 1);
    let denominator = 1n;
    for (const value of values) {
      if (bitLength(centred(value * denominator)) < bits - 12) continue;
      denominator *= abs(partialEuclid(value * denominator, modulus, bound)[1]);
      if (denominator > bound) return null;
    }
    return values.map((value) => centred(value * denominator));
  }
}
