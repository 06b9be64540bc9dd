// The elements of F_p[a] modulo an irreducible polynomial. Σ c_i a^i is the integer Σ c_i p^i.
import type { Integer } from "../../arith/bigint.ts";
import { primeDivisors } from "../../arith/factorize.ts";
import type { Field, Vector } from "./field.ts";

export interface Elements<E extends Integer = Integer> {
  of(code: Integer): E;
  add(a: E, b: E): E;
  multiply(a: E, b: E): E;
  inverse(a: E): E;
  /** target += c · x^shift · source. */
  accumulate(target: E[], source: readonly E[], c: E, shift: number): void;
}

/** Up to this size a field has tables of logarithms. */
export const TABLE_SIZE = 2 ** 16;

/** The c_i, with no zero on top. */
export function digitsOf(code: Integer, p: bigint): bigint[] {
  const digits: bigint[] = [];
  for (let rest = BigInt(code); rest; rest /= p) digits.push(rest % p);
  return digits;
}

export function polynomialElements(base: Field, modulus: readonly bigint[]): Elements<bigint> {
  const { p } = base;
  const f = base.from(modulus);
  const vectorOf = (code: bigint): Vector => base.from(digitsOf(code, p));
  const codeOf = (a: Vector): bigint => base.toBigInts(a).reduceRight((code, c) => code * p + c, 0n);
  const add = (a: bigint, b: bigint): bigint => a && b ? codeOf(base.addMultiple(vectorOf(a), vectorOf(b), 1)) : a + b;
  const multiply = (a: bigint, b: bigint): bigint =>
    a && b && codeOf(base.divide(base.multiply(vectorOf(a), vectorOf(b)), f)[1]);
  return {
    of: BigInt,
    add,
    multiply,
    accumulate: (target, source, c, shift) =>
      source.forEach((b, i) => target[shift + i] = add(target[shift + i], multiply(c, b))),
    inverse: (a) => codeOf(base.power(vectorOf(a), p ** BigInt(modulus.length - 1) - 2n, f)),
  };
}

/** Whether the element, a polynomial modulo f, has order `order`, which its power by that is known to divide. */
export function hasOrder(base: Field, element: Vector, f: Vector, order: number): boolean {
  return primeDivisors(order).every((q) => String(base.toBigInts(base.power(element, BigInt(order / q), f))) !== "1");
}

/** The powers of a generator, twice over. Multiplying by it is a linear map on the digits. */
function powersOfGenerator(base: Field, modulus: readonly bigint[], slow: Elements<bigint>): Uint32Array {
  const p = Number(base.p);
  const e = modulus.length - 1;
  const order = p ** e - 1;
  let generator = base.p;
  while (!hasOrder(base, base.from(digitsOf(generator, base.p)), base.from(modulus), order)) generator++;
  const images = Array.from(
    { length: e },
    (_, i) => digitsOf(slow.multiply(generator, BigInt(p ** i)), base.p).map(Number),
  );

  const powers = new Uint32Array(2 * order).fill(1);
  const sums = new Uint32Array(e);
  for (let k = 1; k < order; k++) {
    sums.fill(0);
    let rest = powers[k - 1];
    for (const image of images) {
      const digit = rest % p;
      rest = (rest - digit) / p;
      for (let j = 0; digit && j < image.length; j++) sums[j] += digit * image[j];
    }
    powers[k] = sums.reduceRight((code, sum) => code * p + sum % p, 0);
  }
  return powers.copyWithin(order, 0, order);
}

export function tabledElements(base: Field, modulus: readonly bigint[]): Elements<number> {
  const p = Number(base.p);
  const powers = powersOfGenerator(base, modulus, polynomialElements(base, modulus));
  const order = powers.length / 2;
  const logarithms = new Uint32Array(order + 1);
  for (let k = 0; k < order; k++) logarithms[powers[k]] = k;
  const multiply = (a: number, b: number): number => a && b && powers[logarithms[a] + logarithms[b]];

  // a + b = a · (1 + b/a), and adding 1 changes only the lowest digit.
  function sum(a: number, b: number): number {
    if (!a || !b) return a + b;
    const ratio = powers[logarithms[b] + order - logarithms[a]];
    return multiply(a, ratio % p === p - 1 ? ratio - (p - 1) : ratio + 1);
  }
  // A small field of odd characteristic has all its sums in a table.
  const size = order + 1;
  const sums = p > 2 && size <= 256
    ? new Uint8Array(size * size).map((_, i) => sum(Math.floor(i / size), i % size))
    : null;
  function add(a: number, b: number): number {
    if (p === 2) return a ^ b;
    return sums ? sums[a * size + b] : sum(a, b);
  }

  function accumulate(target: number[], source: readonly number[], c: number, shift: number): void {
    if (!c) return;
    const logarithm = logarithms[c];
    for (let i = 0; i < source.length; i++) {
      if (source[i]) target[shift + i] = add(target[shift + i], powers[logarithm + logarithms[source[i]]]);
    }
  }
  return { of: Number, add, multiply, accumulate, inverse: (a) => powers[order - logarithms[a]] };
}
