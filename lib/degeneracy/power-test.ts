// The power test, which proves that a polynomial is not degenerate. docs/proofs.md has the proof.
import { binaryDigits } from "../arith/bigint.ts";
import { expand, type Factorization } from "../arith/factorize.ts";
import { isPrime, primesOneModulo, primesUpTo, remembered, transformSize } from "../arith/primes.ts";
import { LANE_PRIME } from "../backend/backend.ts";
import type { ControlOptions } from "../base/control.ts";
import type { CyclotomicFactor } from "../cyclotomic/factors/divisors.ts";
import { degree, type Dense, vanishesAtUnit } from "../poly/integer/dense.ts";
import { derivative } from "../poly/modular/fp.ts";
import { gcd } from "../poly/modular/gcd.ts";
import { Ring } from "../poly/modular/ring.ts";
import { residues, toLimbs } from "../poly/integer/limbs.ts";

/** A multiple of every order. */
export interface Exponent {
  readonly factors: Factorization;
  readonly digits: Uint32Array;
}

export function exponentOf(factors: Factorization): Exponent {
  return { factors, digits: binaryDigits(expand(factors)) };
}

/** The degrees up to which constants are kept between calls. */
const KEPT = 1024;
const exponents: Exponent[] = [];

/** K = ∏ q^a over the prime powers whose unit group has exponent λ(q^a) ≤ d. It has about 1.44 d bits. */
export function universalExponent(d: number): Exponent {
  const result = exponents[d] ?? exponentOf(
    primesUpTo(d + 1).map((q) => {
      let a = q === 2 ? 2 : 1;
      for (let lambda = q - 1; lambda * q <= d; lambda *= q) a++;
      return [q, a];
    }),
  );
  return d <= KEPT ? exponents[d] = result : result;
}

/** Whether k can be an order at this degree. */
export function isPossibleOrder(k: number, d: number): boolean {
  return expand(universalExponent(d).factors) % BigInt(k) === 0n;
}

/** Chance collisions come from roots in F_p and F_p², so they are rare where p − 1 and p + 1 share little with K. */
function isSafe(p: number): boolean {
  return (p + 1) % 12 === 0 && isPrime((p - 1) / 2) && isPrime((p + 1) / 12);
}

/** Above this degree, transforms modulo a large prime beat 16-bit lanes modulo a small one (measured). */
const MAX_SCREEN_DEGREE = 640;
const screenPrimes: number[] = [];

/** The least safe prime whose (p + 1)/12 passes d + 1. It is below 2^15, and so has the 16-bit kernel. */
function screenPrime(d: number): number {
  let p = screenPrimes[d] ?? Math.max(LANE_PRIME, 12 * d + 23);
  if (!screenPrimes[d]) {
    while (!isPrime(p) || !isSafe(p)) p += 12;
  }
  return screenPrimes[d] = p;
}

/** True proves that f is square-free and not degenerate. False proves nothing. f(0) ≠ 0. */
export async function passesScreen(f: Dense, control: ControlOptions): Promise<boolean> {
  const d = degree(f);
  if (d < 2) return true;
  if (d > MAX_SCREEN_DEGREE) return false;
  const p = screenPrime(d);
  const image = residues(toLimbs(f), p);
  if (!image[d]) return false;
  const ring = new Ring(image, p);
  const powers = ring.characteristic(await ring.longPower(null, universalExponent(d).digits, control));
  return gcd(powers, derivative(powers, p), p).length === 1;
}

/** The cyclotomic factors of an f that passed the test. They are simple, and every Φk past Φ2 is degenerate. */
export function factorsAfterPassing(f: Dense): CyclotomicFactor[] {
  const factors = vanishesAtUnit(f, 1) ? [{ index: 1, multiplicity: 1 }] : [];
  return vanishesAtUnit(f, -1) ? [...factors, { index: 2, multiplicity: 1 }] : factors;
}

const countingStreams = new Map<number, Iterable<number>>();

/** Large primes with few chance collisions at this degree. Where transforms pay, those that have them come first. */
export function countingPrimes(d: number): Iterable<number> {
  const size = d < 64 ? 0 : transformSize(d);
  function* all(): Generator<number> {
    const sparing = (p: number): boolean =>
      (p - 1) / size > size / 2 && isPrime((p - 1) / size) && isPrime((p + 1) / 6);
    if (size) yield* primesOneModulo(size, undefined, (p) => (p + 1) % 6 === 0 && sparing(p));
    yield* primesOneModulo(2, 2 ** 28, isSafe);
  }
  if (!countingStreams.has(size)) countingStreams.set(size, remembered(all()));
  return countingStreams.get(size)!;
}
