// Prime factors, and the functions that follow from them.
import { CycloError } from "../base/errors.ts";
import { isBigPrime, PROVED_PRIME_BOUND, split } from "./big-primes.ts";
import { bigProduct, bitLength, compare, integerRoot, valuation } from "./bigint.ts";

/** Primes with their exponents, ascending. */
export type Factorization = readonly (readonly [prime: number, exponent: number])[];

/** For a safe integer n ≥ 1. */
export function factorize(n: number): Factorization {
  if (n > 2 ** 36) return bigFactorize(BigInt(n)).map(([q, exponent]) => [Number(q), exponent]);
  const factors: [number, number][] = [];
  for (let q = 2; q * q <= n; q += q === 2 ? 1 : 2) {
    let exponent = 0;
    for (; n % q === 0; n /= q) exponent++;
    if (exponent) factors.push([q, exponent]);
  }
  if (n > 1) factors.push([n, 1]);
  return factors;
}

/** For any n ≥ 1 whose primes can be found and proved; a limit error otherwise. */
export function bigFactorize(n: bigint): [prime: bigint, exponent: number][] {
  const factors: [bigint, number][] = [];
  const remove = (q: bigint): void => {
    const exponent = valuation(n, q);
    if (!exponent) return;
    factors.push([q, exponent]);
    n /= q ** BigInt(exponent);
  };
  for (let q = 2n; q < 1000n && n > 1n; q++) remove(q);
  while (n > 1n) {
    if (bitLength(n) > 256) throw new CycloError("limit", "the index has too large a part with no prime below 1,000");
    let q = n;
    while (!isBigPrime(q)) q = integerRoot(q, 2) ** 2n === q ? integerRoot(q, 2) : split(q);
    if (q >= PROVED_PRIME_BOUND) throw new CycloError("limit", "the index has a prime factor above 3 · 10^24");
    remove(q);
  }
  return factors.sort(([a], [b]) => compare(a, b));
}

export function primeDivisors(n: number): number[] {
  return factorize(n).map(([q]) => q);
}

export function expand(factors: Factorization): bigint {
  return bigProduct(factors.map(([q, exponent]) => q === 2 ? 1n << BigInt(exponent) : BigInt(q) ** BigInt(exponent)));
}

/** Each prime as often as it occurs, the largest first. */
export function primeSteps(factors: Factorization): number[] {
  return factors.flatMap(([q, exponent]) => new Array<number>(exponent).fill(q)).reverse();
}

export function totient(n: number): number {
  return primeDivisors(n).reduce((result, q) => result / q * (q - 1), n);
}

/** Of the least common multiple of some safe integers. */
export function lcmFactors(values: readonly number[]): Factorization {
  const highest = new Map<number, number>();
  for (const [q, exponent] of values.flatMap(factorize)) highest.set(q, Math.max(exponent, highest.get(q) ?? 0));
  return [...highest].sort(([a], [b]) => a - b);
}

export function divisorCount(factors: Factorization): number {
  return factors.reduce((count, [, exponent]) => count * (exponent + 1), 1);
}

/** The divisors whose totient is at most `bound`, ascending. */
export function divisors(factors: Factorization, bound: number = Infinity): number[] {
  const found = [{ n: 1, phi: 1 }];
  for (const [q, exponent] of factors) {
    for (const smaller of found.slice()) {
      let n = smaller.n * q;
      let phi = smaller.phi * (q - 1);
      for (let a = 1; a <= exponent && phi <= bound; a++) {
        found.push({ n, phi });
        n *= q;
        phi *= q;
      }
    }
  }
  return found.map(({ n }) => n).sort((a, b) => a - b);
}

/** Each product of some of the primes that is at most `bound`, with its Möbius value. */
export function squareFreeDivisors(
  primes: readonly number[],
  bound: number = Infinity,
): [divisor: number, mu: number][] {
  const found: [number, number][] = [[1, 1]];
  for (const q of primes) {
    for (const [n, mu] of found.slice()) {
      if (n * q <= bound) found.push([n * q, -mu]);
    }
  }
  return found;
}
