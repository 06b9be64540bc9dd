// The proof that Φk divides a polynomial, and how often.
import { divisors, factorize, primeDivisors, totient } from "../../arith/factorize.ts";
import { workingPrimes } from "../../arith/primes.ts";
import { gcd } from "../../arith/words.ts";
import { degree, type Dense } from "../../poly/integer/dense.ts";
import { divideByFactor, exactQuotient, multiplyAll, power } from "../../poly/integer/kronecker.ts";
import { eulerDerivative, foldVanishes, type Limbs, residues, toLimbs } from "../../poly/integer/limbs.ts";
import { divide, trim } from "../../poly/modular/fp.ts";
import { cyclotomic } from "../make/shape.ts";

/** Φ`index` divides the polynomial exactly `multiplicity` times. */
export interface CyclotomicFactor {
  /** The k of Φk. */
  index: number;
  /** At least 1. */
  multiplicity: number;
}

/** What is needed of an index k: φ(k), and k/q for each prime q of it. The small ones are kept. */
interface Index {
  readonly phi: number;
  readonly gaps: readonly number[];
}

const smallIndexes = new Array<Index | undefined>(1024).fill(undefined);

function describe(k: number): Index {
  const index = smallIndexes[k] ?? { phi: totient(k), gaps: primeDivisors(k).map((q) => k / q) };
  if (k < smallIndexes.length) smallIndexes[k] = index;
  return index;
}

/**
 * Φk | f exactly when f · ∏ (x^(k/q) − 1) ≡ 0 modulo x^k − 1: the product vanishes at the other k-th roots of unity.
 */
export function divides(k: number, f: Limbs, positions?: Uint32Array): boolean {
  return foldVanishes(f, k, describe(k).gaps, positions);
}

/** Each derivative lengthens the coefficients, so past this many a division is cheaper. */
const MANY_DERIVATIVES = 24;

function productOf(factors: readonly CyclotomicFactor[]): Dense {
  return multiplyAll(factors.map(({ index, multiplicity }) => power(cyclotomic(index), multiplicity)));
}

/** Collects the proved cyclotomic factors of f ≠ 0 from candidates. */
export class Divisors {
  /** The degree that the factors found so far leave. */
  remaining: number;
  readonly limbs: Limbs;
  readonly #found = new Map<number, CyclotomicFactor>();

  constructor(readonly f: Dense) {
    this.limbs = toLimbs(f);
    this.remaining = degree(f);
  }

  /** A non-zero root has multiplicity m where it is a root of (x d/dx)^j f for all j < m. */
  tryAll(candidates: Iterable<number>): void {
    let alive: CyclotomicFactor[] = [];
    for (const index of candidates) {
      if (!this.#found.has(index)) alive.push({ index, multiplicity: 0 });
    }
    for (let f = this.limbs, round = 1;; f = eulerDerivative(f), round++) {
      alive = alive.filter((factor) => {
        const { phi } = describe(factor.index);
        if (phi > this.remaining || !divides(factor.index, f)) return false;
        factor.multiplicity++;
        this.remaining -= phi;
        this.#found.set(factor.index, factor);
        return true;
      });
      if (!alive.length || !this.remaining || (round === MANY_DERIVATIVES && this.#divideOut(alive))) return;
    }
  }

  /** Multiplicities modulo a prime are no lower than the true ones, so one exact division can prove them all. */
  #divideOut(factors: CyclotomicFactor[]): boolean {
    const [p] = workingPrimes(degree(this.f));
    let image = trim(residues(this.limbs, p));
    if (!image.length) return false;

    const bounds = factors.map(({ index }) => {
      const phi = residues(toLimbs(cyclotomic(index)), p);
      for (let multiplicity = 0;; multiplicity++) {
        const [quotient, rest] = divide(image, phi, p);
        if (rest.length) return { index, multiplicity };
        image = quotient;
      }
    });

    if (!exactQuotient(this.f, productOf(bounds))) return false;
    this.remaining -= totalDegree(bounds) - totalDegree(factors);
    for (const factor of bounds) this.#found.set(factor.index, factor);
    return true;
  }

  get factors(): CyclotomicFactor[] {
    return [...this.#found.values()].sort((a, b) => a.index - b.index);
  }
}

export function totalDegree(factors: readonly CyclotomicFactor[]): number {
  return factors.reduce((sum, { index, multiplicity }) => sum + describe(index).phi * multiplicity, 0);
}

/** The orders of the r-th roots of a primitive k-th root of unity. k · r is a safe integer. */
export function rootOrders(k: number, r: number): number[] {
  return divisors(factorize(r)).filter((g) => gcd(k, r / g) === 1).map((g) => k * g);
}

/** From the factors of g to those of g(x^r). */
export function inflateFactors(factors: CyclotomicFactor[], r: number): CyclotomicFactor[] {
  if (r === 1) return factors;
  return factors.flatMap(({ index, multiplicity }) => rootOrders(index, r).map((k) => ({ index: k, multiplicity })))
    .sort((a, b) => a.index - b.index);
}

/** f divided by these factors of it. */
export function cofactorOf(f: Dense, factors: readonly CyclotomicFactor[]): Dense {
  if (!factors.length) return f;
  const left = degree(f) - totalDegree(factors);
  if (f.findIndex((c) => c) === left) return [...f.slice(0, left), f[degree(f)]];
  return divideByFactor(f, productOf(factors));
}
