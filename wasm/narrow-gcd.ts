// Euclid's algorithm for small primes, in 16-bit lanes and without division.
//
// A lane holds any integer congruent to its coefficient. A product by w is x·w − P·round(x·w′ / 2^15), where w′ is
// w·2^15 / P to within 0.501. So it is at most P (1/2 + 0.501 |x| / 2^15) in size. A step adds three products, and
// for P ≤ 10,891 lanes that are at most 32,700 in size stay so.
import { invert, P } from "./field";
import { allocate, at, mark, release, set } from "./memory";

export const MAX_NARROW_PRIME: u32 = 10891;

/** A step reads up to this many lanes below the constant term, which are zero. */
const PADDING: i32 = 8;

/** 2^40 / P, rounded. */
let reciprocal: i64 = 0;

/** Congruent to the value, within 0.501 P, and zero for a multiple of P. The value is at most 18 P² in size. */
function centre(value: i64): i64 {
  return value - i64(P) * ((value * reciprocal + (i64(1) << 39)) >> 40);
}

function companionOf(w: i64): v128 {
  return i16x8.splat(i16((w * reciprocal + (1 << 24)) >> 25));
}

function lane(array: usize, index: i32): i64 {
  return load<i16>(array + 2 * index);
}

function narrowed(a: usize, count: i32): usize {
  const target = allocate((count >> 1) + PADDING) + 2 * PADDING;
  v128.store(target - 2 * PADDING, i16x8.splat(0));
  for (let i = 0; i < count; i += 8) {
    v128.store(target + 2 * i, i16x8.narrow_i32x4_s(v128.load(at(a, i)), v128.load(at(a, i), 16)));
  }
  return target;
}

/** a[i] ← scale · a[i] − high · b[i] − low · b[i + 1], for i below `count`. It overruns by up to seven lanes. */
function eliminate(a: usize, b: usize, count: i32, scale: i64, high: i64, low: i64): void {
  const p = i16x8.splat(i16(P));
  const s = i16x8.splat(i16(scale));
  const h = i16x8.splat(i16(high));
  const l = i16x8.splat(i16(low));
  const sCompanion = companionOf(scale);
  const hCompanion = companionOf(high);
  const lCompanion = companionOf(low);

  for (let offset: usize = 0; i32(offset) < 2 * count; offset += 16) {
    const x = v128.load(a + offset);
    const y = v128.load(b + offset);
    const z = v128.load(b + offset, 2);
    const removed = i16x8.add(i16x8.mul(y, h), i16x8.mul(z, l));
    const removedQuotient = i16x8.add(i16x8.q15mulr_sat_s(y, hCompanion), i16x8.q15mulr_sat_s(z, lCompanion));
    const quotient = i16x8.sub(i16x8.q15mulr_sat_s(x, sCompanion), removedQuotient);
    v128.store(a + offset, i16x8.sub(i16x8.sub(i16x8.mul(x, s), removed), i16x8.mul(quotient, p)));
  }
}

/** Replaces a with a multiple of its remainder by b, and returns that one's length. Both are trimmed. */
function remainder(a: usize, na: i32, b: usize, nb: i32): i32 {
  const b1 = lane(b, nb - 1);
  const b2 = lane(b, nb - 2);

  // Scaling all of a long dividend at each step would cost more than one inverse.
  if (na - nb > PADDING) {
    const inverse = i64(invert(u32(centre(b1) + P) % P));
    for (; na - nb > PADDING; na -= 2) {
      const high = centre(lane(a, na - 1) * inverse);
      const low = centre(centre(lane(a, na - 2) - high * b2) * inverse);
      eliminate(a + 2 * (na - nb - 1), b - 2, nb - 1, 1, high, low);
    }
  }

  while (true) {
    while (na > 0 && centre(lane(a, na - 1)) == 0) na--;
    if (na < nb) return na;
    const a1 = lane(a, na - 1);
    if (na == nb) {
      eliminate(a, b, na - 1, centre(b1), centre(a1), 0);
      na -= 1;
    } else {
      const low = centre(lane(a, na - 2) * b1 - a1 * b2);
      eliminate(a, b - 2 * (na - nb), na - 2, centre(b1 * b1), centre(a1 * b1), low);
      na -= 2;
    }
  }
}

/** Leaves a multiple of the gcd of two trimmed polynomials at `out`, which may be either, and returns its length. */
export function narrowGcd(out: usize, first: usize, na: i32, second: usize, nb: i32): i32 {
  const start = mark();
  reciprocal = i64(1099511627776.0 / f64(P) + 0.5);
  let a = narrowed(first, na);
  let b = narrowed(second, nb);
  while (nb > 0) {
    const rest = a;
    const length = nb == 1 ? 0 : remainder(a, na, b, nb);
    a = b;
    na = nb;
    b = rest;
    nb = length;
  }

  for (let i = 0; i < na; i++) {
    const c = centre(lane(a, i));
    set(out, i, u32(c < 0 ? c + P : c));
  }
  release(start);
  return na;
}
