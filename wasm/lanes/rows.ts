// Arithmetic on eight polynomials at once, modulo a prime p ≤ 5,400. A row holds one coefficient of each, in 16 bits.
//
// A lane holds any integer congruent to its coefficient. Call it reduced where it is at most 0.75 p in size.
import { ROUNDING } from "../field";
import { allocate, clear } from "../memory";

export const LANES: i32 = 8;
/** The bytes from one row to the next. */
export const ROW: isize = 16;

export let prime: i32 = 2;
/** 2^15 / p, rounded; and the same as a whole part and a fraction of 2^15. */
let reciprocal: i16 = 0;
let wholeRatio: i16 = 0;
let fractionRatio: i16 = 0;
let floatReciprocal: f32 = 0;

export function useLanePrime(p: i32): void {
  const ratio = 32768.0 / f64(p);
  prime = p;
  reciprocal = i16(ratio + 0.5);
  wholeRatio = i16(ratio);
  fractionRatio = i16((ratio - f64(wholeRatio)) * 32768.0 + 0.5);
  floatReciprocal = 1 / f32(p);
}

export function rowAt(array: usize, index: i32): usize {
  return array + (usize(index) << 4);
}

export function getRow(array: usize, index: i32): v128 {
  return v128.load(rowAt(array, index));
}

export function setRow(array: usize, index: i32, value: v128): void {
  v128.store(rowAt(array, index), value);
}

/** Zero rows, with one more before the first. */
export function zeroRows(count: i32): usize {
  const start = allocate(4 * count + 4);
  clear(start, 4 * count + 4);
  return rowAt(start, 1);
}

export function everyLane(value: i32): v128 {
  return i16x8.splat(i16(value));
}

/** All ones in each lane that is zero. */
export function isZero(x: v128): v128 {
  return i16x8.eq(x, i16x8.splat(0));
}

export function reciprocalRow(): v128 {
  return i16x8.splat(reciprocal);
}

/** At most p (1/2 + |x| / 2^16) in size. That is below p, so a multiple of p becomes zero. */
export function reduceBy(x: v128, p: v128, pReciprocal: v128): v128 {
  return i16x8.sub(x, i16x8.mul(p, i16x8.q15mulr_sat_s(x, pReciprocal)));
}

export function reduce(x: v128): v128 {
  return reduceBy(x, everyLane(prime), reciprocalRow());
}

/** w · 2^15 / p to within 0.57, for a reduced w. */
export function companionRow(w: v128): v128 {
  return i16x8.add(i16x8.mul(w, i16x8.splat(wholeRatio)), i16x8.q15mulr_sat_s(w, i16x8.splat(fractionRatio)));
}

/** x · w for a reduced w. It is at most p (1/2 + 0.57 |x| / 2^15) in size, and so reduced for |x| ≤ 14,000. */
export function multiplyRows(x: v128, w: v128): v128 {
  return i16x8.sub(i16x8.mul(x, w), i16x8.mul(everyLane(prime), i16x8.q15mulr_sat_s(x, companionRow(w))));
}

/** The quotient is below 73 p < 2^19, so three single-precision roundings move it by less than 0.1. */
function reduceSums(sums: v128): v128 {
  const magic = f32x4.splat(ROUNDING);
  const quotient = i32x4.sub(
    f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(sums), f32x4.splat(floatReciprocal)), magic),
    magic,
  );
  return i32x4.sub(sums, i32x4.mul(quotient, i32x4.splat(prime)));
}

function lowPairs(x: v128, y: v128): v128 {
  return v128.shuffle<u16>(x, y, 0, 8, 1, 9, 2, 10, 3, 11);
}

function highPairs(x: v128, y: v128): v128 {
  return v128.shuffle<u16>(x, y, 4, 12, 5, 13, 6, 14, 7, 15);
}

/**
 * The reduced sum of `count` products of rows, from a and b on and these many bytes apart. One instruction makes two
 * products in each lane. The sum is exact for 129 products of reduced rows: 129 (0.75 · 5,400)² < 2^31.
 */
export function sumOfProducts(a: usize, aStep: isize, b: usize, bStep: isize, count: i32): v128 {
  let low = i32x4.splat(0);
  let high = low;
  if (count & 1) {
    const zero = low;
    low = i32x4.dot_i16x8_s(lowPairs(v128.load(a), zero), lowPairs(v128.load(b), zero));
    high = i32x4.dot_i16x8_s(highPairs(v128.load(a), zero), highPairs(v128.load(b), zero));
    a += aStep;
    b += bStep;
  }
  for (; count > 1; count -= 2) {
    const a0 = v128.load(a);
    const a1 = v128.load(a + aStep);
    const b0 = v128.load(b);
    const b1 = v128.load(b + bStep);
    low = i32x4.add(low, i32x4.dot_i16x8_s(lowPairs(a0, a1), lowPairs(b0, b1)));
    high = i32x4.add(high, i32x4.dot_i16x8_s(highPairs(a0, a1), highPairs(b0, b1)));
    a += 2 * aStep;
    b += 2 * bStep;
  }
  return i16x8.narrow_i32x4_s(reduceSums(low), reduceSums(high));
}
