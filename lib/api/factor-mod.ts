// Products of cyclotomic polynomials over F_q, and the cyclotomic cosets.
import { bigGcd, bigLcm } from "../arith/big-gcd.ts";
import { isBigPrime } from "../arith/big-primes.ts";
import { bigMod, bitLength, integerRoot } from "../arith/bigint.ts";
import { divisors, factorize } from "../arith/factorize.ts";
import { primesUpTo } from "../arith/primes.ts";
import { cpu } from "../backend/cpu/cpu.ts";
import { last } from "../base/collections.ts";
import { type ControlOptions, follow, type Steps } from "../base/control.ts";
import { CycloError, guaranteed, quote } from "../base/errors.ts";
import { checkLimit, LIMITS } from "../base/limits.ts";
import { type CyclotomicFactor, totalDegree } from "../cyclotomic/factors/divisors.ts";
import { cosetsOf, factorsByCoset } from "../finite-field/cosets.ts";
import {
  byCoefficients,
  checkWork,
  factorProduct,
  type FieldFactor,
  separableFactors,
  separablePart,
} from "../finite-field/factor.ts";
import { defaultModulus } from "../finite-field/modulus.ts";
import { degree, isUnit } from "../poly/integer/dense.ts";
import { extensionField } from "../poly/modular/extension-field.ts";
import { isIrreducible } from "../poly/modular/factor.ts";
import { type Field, scaled } from "../poly/modular/field.ts";
import { primeField } from "../poly/modular/fields.ts";
import { degreeOf, denseOf, sparseOf, stored } from "../poly/rational.ts";
import { polynomialText } from "../poly/text.ts";
import { readInteger, readPositive } from "../read/integers.ts";
import { answerFactors } from "./answers.ts";
import type { IntegerLike } from "./cyclotomic-polynomials.ts";
import { type PolynomialLike, readArgument } from "./polynomial.ts";

/** The options of `factorCyclotomicMod`. */
export interface FactorModOptions extends ControlOptions {
  /** Factors x^n − 1. Default: false. */
  binomial?: boolean;
  /** The irreducible polynomial over F_p that defines F_q. Default: Conway's up to q = 2^20, and a fixed one above. */
  modulus?: PolynomialLike;
  /** Adds each factor's `coset` and `order`. Default: false. */
  cosets?: boolean;
}

/**
 * The irreducible factors of Φn, of x^n − 1, or of another product of cyclotomic polynomials, over F_q.
 *
 * @example
 * ```ts
 * import assert from "#assert";
 * import { factorCyclotomicMod, type ModularFactors } from "@cyclo/cyclo";
 * const { modulus, factors }: ModularFactors = await factorCyclotomicMod(3, 4);
 * assert.deepEqual([modulus, factors[0].coefficients], [[1n, 1n, 1n], [2n, 1n]]);
 * ```
 */
export interface ModularFactors {
  /** The index; for a polynomial, the least common multiple of its indexes. */
  n: number;
  /** The prime. */
  p: bigint;
  /** Present where it is a proper power of p. */
  q?: bigint;
  /** With `q`: the field is F_p[a] modulo this. The element Σ c_i a^i is the integer Σ c_i p^i. */
  modulus?: bigint[];
  /** Present where a polynomial was given. */
  polynomial?: string;
  /** With `cosets`: ζ has this order, and is a root of this factor. */
  root?: { order: number; coefficients: bigint[] };
  /**
   * Monic, constant term first. They are sorted by degree, then by their coefficients from the top. With `cosets`, a
   * factor's roots are the ζ^i for i in `coset`, and have that `order`; both are null for the factor x.
   */
  factors: { coefficients: bigint[]; multiplicity: number; coset?: number[] | null; order?: number | null }[];
}

/** p and e with q = p^e, if there are such. */
export function asPrimePower(q: bigint): { p: bigint; e: number } | null {
  checkLimit("the size in bits of p", bitLength(q), LIMITS.primeBits);
  if (q < 2n) return null;
  if (isBigPrime(q)) return { p: q, e: 1 };
  for (const e of primesUpTo(bitLength(q))) {
    const root = integerRoot(q, e);
    const inner = root ** BigInt(e) === q ? asPrimePower(root) : null;
    if (inner) return { p: inner.p, e: inner.e * e };
  }
  return null;
}

function readModulus(input: PolynomialLike, p: bigint, e: number): bigint[] {
  const { numerator, denominator } = readArgument(input);
  if (denominator > 1n || degreeOf(numerator) !== e || !bigMod(BigInt(last(stored(numerator))), p)) {
    throw new CycloError("input", `the modulus must have integer coefficients, and degree ${e} modulo ${p}`);
  }
  const field = primeField(p);
  const f = field.from(denseOf(numerator));
  const monic = scaled(field, f, field.inverse(last(f)));
  if (isIrreducible(field, monic)) return field.toBigInts(monic);
  throw new CycloError("input", `the modulus is reducible modulo ${p}, so it defines no field`);
}

/** A field's tables are kept for the next call. */
let latest: { key: string; field: Field; modulus: bigint[] } | undefined;

function* readField(value: IntegerLike, given?: PolynomialLike): Steps<{ field: Field; modulus?: bigint[] }> {
  const q = readInteger(value, "p");
  const power = asPrimePower(q);
  if (!power) throw new CycloError("input", `p must be a prime or a prime power, and ${quote(value)} is not`);
  const { p, e } = power;
  if (e > 1) checkLimit("the size in bits of a prime power", bitLength(q), LIMITS.extensionBits);
  const own = given === undefined ? undefined : readModulus(given, p, e);
  if (e === 1) return { field: primeField(p) };

  const key = `${q} ${own}`;
  if (latest?.key !== key) {
    const modulus = own ?? (yield* defaultModulus(p, e));
    latest = { key, modulus, field: extensionField(p, modulus) };
  }
  return { field: latest.field, modulus: [...latest.modulus] };
}

/** x^zeros times cyclotomic polynomials. */
interface Product {
  readonly n: number;
  readonly factors: readonly CyclotomicFactor[];
  readonly zeros: number;
  readonly polynomial?: string;
}

/** Whether it is meant as a polynomial, and not as its index. */
export function isPolynomialArgument(input: IntegerLike | PolynomialLike): input is PolynomialLike {
  return typeof input === "object" || (typeof input === "string" && /\p{L}|\[/u.test(input));
}

function checkSeparable(n: number, field: Field): void {
  checkLimit("the part of n that is prime to p", n, LIMITS.factorModIndex);
  checkLimit("n times the size in bits of p", n * bitLength(field.size), LIMITS.expandedBits / 2);
}

function indexProduct(index: IntegerLike, binomial: boolean, field: Field): Product {
  const n = Number(readPositive(index, "n", Number.MAX_SAFE_INTEGER));
  const rest = separablePart(n, field.p);
  checkSeparable(rest, field);
  if (!binomial) return { n, factors: [{ index: n, multiplicity: 1 }], zeros: 0 };
  // Modulo p, x^(m p^a) − 1 is x^m − 1 to the power p^a.
  return { n, factors: divisors(factorize(rest)).map((index) => ({ index, multiplicity: n / rest })), zeros: 0 };
}

async function polynomialProduct(input: PolynomialLike, field: Field, control: ControlOptions): Promise<Product> {
  const polynomial = readArgument(input);
  const { numerator, denominator } = polynomial;
  checkLimit("the degree", degreeOf(numerator), Number.MAX_SAFE_INTEGER);
  const { factors } = await answerFactors(polynomial, { ...control, backend: cpu, verify: true });
  const zeros = Number(sparseOf(numerator).exponents[0]);
  const n = bigLcm(factors.map(({ index }) => index));
  checkLimit("the least common multiple of the indexes", n, Number.MAX_SAFE_INTEGER);
  if (denominator > 1n || !isUnit(last(stored(numerator))) || zeros + totalDegree(factors) !== degreeOf(numerator)) {
    throw new CycloError(
      "input",
      "only a product of cyclotomic polynomials and a power of x is factored, and this is not one",
    );
  }
  const parts = new Set(factors.map(({ index }) => separablePart(index, field.p)));
  for (const part of parts) checkSeparable(part, field);
  return { n: Number(n), factors, zeros, polynomial: polynomialText(polynomial) };
}

function* withCosets(
  field: Field,
  product: Product,
  factors: FieldFactor[],
): Steps<Pick<ModularFactors, "root" | "factors">> {
  const n = separablePart(product.n, field.p);
  checkSeparable(n, field);
  const [root] = (yield* separableFactors(field, n)).sort(byCoefficients);
  if (field.size > field.p) checkWork(field, n, degree(root));
  const orders = new Set(product.factors.map(({ index }) => separablePart(index, field.p)));
  const labelled = yield* factorsByCoset(field, n, field.from(root), orders);
  const labels = new Map(labelled.map((factor) => [String(factor.coefficients), factor]));
  return {
    root: { order: n, coefficients: root },
    factors: factors.map((factor) => {
      if (!factor.coefficients[0]) return { ...factor, coset: null, order: null };
      const { coset, order } = guaranteed(labels.get(String(factor.coefficients)), "a factor's coset");
      return { ...factor, coset, order };
    }),
  };
}

/**
 * Factors Φn over F_q, or x^n − 1 with `binomial`. q is a power of a prime of any size, which may divide n. In place of
 * n it takes a product of cyclotomic polynomials and a power of x.
 *
 * @example
 * ```ts
 * import assert from "#assert";
 * import { factorCyclotomicMod } from "@cyclo/cyclo";
 * const { factors } = await factorCyclotomicMod(7, 2);
 * assert.deepEqual(factors.map((factor) => factor.coefficients), [[1n, 1n, 0n, 1n], [1n, 0n, 1n, 1n]]);
 * assert.equal((await factorCyclotomicMod("x^256 + 1", 3329)).factors.length, 128);
 * ```
 */
export async function factorCyclotomicMod(
  n: IntegerLike | PolynomialLike,
  q: IntegerLike,
  options: FactorModOptions = {},
): Promise<ModularFactors> {
  const { binomial = false, signal, onProgress } = options;
  const { field, modulus } = await follow(readField(q, options.modulus), options);
  if (binomial && isPolynomialArgument(n)) {
    throw new CycloError("option", "binomial is for an index, and not for a polynomial");
  }
  const product = isPolynomialArgument(n)
    ? await polynomialProduct(n, field, { signal, onProgress })
    : indexProduct(n, binomial, field);

  const factors = await follow(factorProduct(field, product.factors, product.zeros), options);
  return {
    n: product.n,
    p: field.p,
    ...modulus && { q: field.size, modulus },
    ...product.polynomial && { polynomial: product.polynomial },
    ...options.cosets ? await follow(withCosets(field, product, factors), options) : { factors },
  };
}

/**
 * The cyclotomic cosets {a, aq, aq², …} modulo n, by their least elements, for any q prime to n.
 *
 * @example
 * ```ts
 * import assert from "#assert";
 * import { cyclotomicCosets } from "@cyclo/cyclo";
 * assert.deepEqual(cyclotomicCosets(7, 2), [[0], [1, 2, 4], [3, 6, 5]]);
 * ```
 */
export function cyclotomicCosets(n: IntegerLike, q: IntegerLike): number[][] {
  const index = readPositive(n, "n", LIMITS.cosetsIndex);
  const multiplier = readPositive(q, "q");
  const common = bigGcd(index, multiplier);
  if (common > 1n) throw new CycloError("input", `n and q must be coprime, and ${common} divides both`);
  return cosetsOf(Number(index), multiplier);
}
