// What JavaScript's bigint lacks.

/** An integer: a `number` only if it is a safe one. */
export type Integer = number | bigint;

export function abs(a: bigint): bigint {
  return a < 0n ? -a : a;
}

export function compare(a: bigint, b: bigint): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

/** A `number` where that is exact. */
export function narrow(a: bigint): Integer {
  return a <= Number.MAX_SAFE_INTEGER && a >= -Number.MAX_SAFE_INTEGER ? Number(a) : a;
}

/** Of the absolute value; 0 for 0. */
export function bitLength(a: Integer): number {
  const size = Math.abs(Number(a));
  if (size < 2 ** 32) return 32 - Math.clz32(size);
  if (size < 2 ** 53) return 64 - Math.clz32(size / 2 ** 32);
  const hex = abs(BigInt(a)).toString(16);
  return 4 * hex.length + 28 - Math.clz32(parseInt(hex[0], 16));
}

/** log₂ |a|, to double precision. */
export function log2(a: Integer): number {
  const size = Math.abs(Number(a));
  if (size < Infinity) return Math.log2(size);
  const shift = bitLength(a) - 64;
  return shift + Math.log2(Number(abs(BigInt(a)) >> BigInt(shift)));
}

/** The binary digits of a positive integer, from the top. */
export function binaryDigits(a: Integer): Uint32Array {
  const text = a.toString(2);
  const digits = new Uint32Array(text.length);
  for (let i = 0; i < text.length; i++) digits[i] = text.charCodeAt(i) & 1;
  return digits;
}

/** Euclid's steps on x, y < 2^50 until y has 26 bits, as the matrix that takes (x, y) to (px + qy, rx + sy). */
function euclidMatrix(x: number, y: number): [p: number, q: number, r: number, s: number] {
  let [p, q, r, s] = [1, 0, 0, 1];
  while (y > 2 ** 26) {
    const quotient = Math.floor(x / y);
    [x, y] = [y, x - quotient * y];
    [p, r] = [r, p - quotient * r];
    [q, s] = [s, q - quotient * s];
  }
  return [p, q, r, s];
}

/**
 * Lehmer's algorithm: Euclid runs on the leading 50 bits in doubles, and the steps are applied at once. Any such matrix
 * has determinant ±1, so the gcd is kept even where a quotient was misjudged.
 */
export function bigGcd(a: bigint, b: bigint): bigint {
  a = abs(a);
  b = abs(b);
  let shift = -1;
  while (true) {
    if (a < b) [a, b] = [b, a];
    if (b < 2n ** 64n) break;

    // The last shift usually leaves a few bits of a, which is quicker than measuring all of it.
    const top = shift < 0 ? 0 : Number(a >> BigInt(shift));
    shift = top ? shift + bitLength(top) - 50 : bitLength(a) - 50;

    const [p, q, r, s] = euclidMatrix(Number(a >> BigInt(shift)), Number(b >> BigInt(shift)));
    if (q === 0) [a, b] = [b, a % b];
    else [a, b] = [abs(BigInt(p) * a + BigInt(q) * b), abs(BigInt(r) * a + BigInt(s) * b)];
  }
  while (b) [a, b] = [b, a % b];
  return a;
}

export function bigLcm(values: Iterable<Integer>): bigint {
  let result = 1n;
  for (const value of values) result *= BigInt(value) / bigGcd(result, BigInt(value));
  return result;
}

/** Combines a non-empty list pairwise, so that the operands of each step are of like size. */
export function balanced<T>(values: readonly T[], combine: (a: T, b: T) => T): T {
  const part = (from: number, to: number): T => {
    const middle = (from + to) >> 1;
    return to - from === 1 ? values[from] : combine(part(from, middle), part(middle, to));
  };
  return part(0, values.length);
}

export function bigProduct(values: readonly Integer[]): bigint {
  return balanced([1n, ...values.map(BigInt)], (a, b) => a * b);
}

/** In [0, m). */
export function bigMod(a: bigint, m: bigint): bigint {
  const rest = a % m;
  return rest < 0n ? rest + m : rest;
}

export function bigPowMod(base: bigint, exponent: bigint, m: bigint): bigint {
  let result = 1n;
  for (const digit of binaryDigits(exponent)) result = (digit ? result * result * base : result * result) % m;
  return bigMod(result, m);
}

/** Euclid on (m, a) down to a remainder r ≤ bound. Returns r and t with r ≡ t·a modulo m. */
export function partialEuclid(a: bigint, m: bigint, bound: bigint): [bigint, bigint] {
  let r = m;
  let s = 0n;
  let t = 1n;
  for (a = bigMod(a, m); a > bound;) {
    const quotient = r / a;
    [r, a, s, t] = [a, r - quotient * a, t, s - quotient * t];
  }
  return [a, t];
}

/** For a prime to m. */
export function bigInvMod(a: bigint, m: bigint): bigint {
  return bigMod(partialEuclid(a, m, 1n)[1], m);
}

/** ⌊a^(1/n)⌋ for a ≥ 1, by Newton's iteration from above. */
export function integerRoot(a: bigint, n: number): bigint {
  const bits = log2(a) / n;
  const shift = Math.max(0, Math.floor(bits) - 40);
  const power = BigInt(n);
  let root = BigInt(Math.ceil(2 ** (bits - shift) * (1 + 2 ** -20))) << BigInt(shift);
  while (true) {
    const next = ((power - 1n) * root + a / root ** (power - 1n)) / power;
    if (next >= root) return root;
    root = next;
  }
}

/** The exponent of the prime q in a ≠ 0. */
export function valuation(a: bigint, q: bigint): number {
  if (a % q) return 0;
  const half = valuation(a, q * q);
  const rest = a / q ** BigInt(2 * half);
  return rest % q === 0n ? 2 * half + 1 : 2 * half;
}
