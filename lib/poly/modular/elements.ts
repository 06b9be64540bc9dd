// The elements of F_p[a] modulo an irreducible polynomial. Σ c_i a^i is the integer Σ c_i p^i.
import type { Integer } from "../../arith/bigint.ts";
import { primeDivisors } from "../../arith/factorize.ts";
import type { Field, Vector } from "./field.ts";

export interface Elements<E extends Integer = Integer> {
  of(code: Integer): E;
  add(a: E, b: E): E;
  multiply(a: E, b: E): E;
  inverse(a: E): E;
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
  return {
    of: BigInt,
    add: (a, b) => a && b ? codeOf(base.addMultiple(vectorOf(a), vectorOf(b), 1)) : a + b,
    multiply: (a, b) => a && b && codeOf(base.divide(base.multiply(vectorOf(a), vectorOf(b)), f)[1]),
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
  function add(a: number, b: number): number {
    if (p === 2 || !a || !b) return a ^ b;
    const ratio = powers[logarithms[b] + order - logarithms[a]];
    return multiply(a, ratio % p === p - 1 ? ratio - (p - 1) : ratio + 1);
  }
  return { of: Number, add, multiply, inverse: (a) => powers[order - logarithms[a]] };
}
