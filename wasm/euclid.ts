// Schoolbook division and Euclid's algorithm in F_P[x].
import { addMultiple, invert, mul, negate, P } from "./field";
import { allocate, at, copy, get, mark, release, set } from "./memory";
import { MAX_NARROW_PRIME, narrowGcd } from "./narrow-gcd";

export function trimmed(a: usize, count: i32): i32 {
  while (count > 0 && !get(a, count - 1)) count--;
  return count;
}

/** Leaves the remainder in a's first nb − 1 words, and the quotient in the words after them. b is trimmed. */
export function divide(a: usize, na: i32, b: usize, nb: i32): void {
  const inverse = invert(get(b, nb - 1));
  for (let i = na - nb; i >= 0; i--) {
    const c = mul(get(a, i + nb - 1), inverse);
    if (c) addMultiple(at(a, i), b, nb - 1, negate(c));
    set(a, i + nb - 1, c);
  }
}

/**
 * Runs Euclid's algorithm in place until the later remainder has at most `stop` coefficients.
 *
 * A row is the four words: address, length, address of its cofactors, their length. The cofactors of a and b are
 * interleaved, or at address 0 where they are not wanted. Returns the row of the earlier remainder.
 */
export function euclid(row: usize, next: usize, stop: i32): usize {
  while (i32(get(next, 1)) > stop) {
    const a = get(row, 0);
    const na: i32 = get(row, 1);
    const nb: i32 = get(next, 1);
    if (na >= nb) {
      divide(a, na, get(next, 0), nb);
      set(row, 1, trimmed(a, nb - 1));
      if (get(row, 2)) {
        for (let i = 0; i <= na - nb; i++) {
          addMultiple(at(get(row, 2), 2 * i), get(next, 2), get(next, 3), negate(get(a, nb - 1 + i)));
        }
        set(row, 3, max(get(row, 3), get(next, 3) + 2 * (na - nb)));
      }
    }

    const earlier = next;
    next = row;
    row = earlier;
  }
  return row;
}

/** Leaves a multiple of the gcd of two trimmed polynomials at a, which has room for either, and returns its length. */
export function gcd(a: usize, na: i32, b: usize, nb: i32): i32 {
  if (P <= MAX_NARROW_PRIME) return narrowGcd(a, a, na, b, nb);
  const start = mark();
  const rows = allocate(8);
  v128.store(rows, i32x4(i32(a), na, 0, 0));
  v128.store(rows, i32x4(i32(b), nb, 0, 0), 16);
  const row = euclid(rows, rows + 16, 0);
  const length: i32 = get(row, 1);
  copy(a, get(row, 0), length);
  release(start);
  return length;
}

/** out = f(zx). */
export function twist(out: usize, f: usize, length: i32, z: u32): void {
  let scale: u32 = 1;
  for (let i = 0; i < length; i++) {
    set(out, i, mul(get(f, i), scale));
    scale = mul(scale, z);
  }
}

/** Replaces each z in `points` with the degree of gcd(f(x), f(zx)). f is trimmed and not zero, and no z is zero. */
export function twistedGcdDegrees(f: usize, length: i32, points: usize, count: i32): void {
  const start = mark();
  const a = allocate(length);
  const b = allocate(length);
  for (let job = 0; job < count; job++) {
    copy(a, f, length);
    twist(b, f, length, get(points, job));
    set(points, job, gcd(a, length, b, length) - 1);
  }
  release(start);
}
