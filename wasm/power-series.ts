// Power series over F_P: inverses, and Newton's identities.
import { add, addVectors, dot, invert, mul, negate, P, usePrime, usePrimePower } from "./field";
import { allocate, at, copy, get, mark, release, reverse, set, zeros } from "./memory";
import { product } from "./product";

/** out = 1 / a modulo x^count, by Newton's iteration. a[0] is not zero. */
export function seriesInverse(out: usize, a: usize, na: i32, count: i32): void {
  if (count == 1) return set(out, 0, invert(get(a, 0)));
  const known = (count + 1) >> 1;
  const rest = count - known;
  const start = mark();
  seriesInverse(out, a, na, known);

  const error = allocate(rest);
  product(error, a, na, out, known, known, count);
  for (let i = 0; i < rest; i++) set(error, i, negate(get(error, i)));
  const correction = allocate(rest);
  product(correction, error, rest, out, known, 0, rest);
  copy(at(out, known), correction, rest);
  release(start);
}

/** Where it is not 0, entry k is the power of the prime in k, and `inverses` has the inverse of the rest of k. */
let primeParts: usize = 0;

/** Solves k e[k] = −Σ s[i] e[k − i] on [from, to), where `partial` holds the share of the terms before `from`. */
function solve(e: usize, sums: usize, mirror: usize, partial: usize, inverses: usize, from: i32, to: i32): void {
  if (to - from <= 128) {
    for (let k = max(from, 1); k < to; k++) {
      const total = add(get(partial, k), dot(at(e, from), at(mirror, from - k), k - from));
      const divided = primeParts ? total / get(primeParts, k) : total;
      set(e, k, mul(negate(divided), get(inverses, k)));
    }
    return;
  }

  const middle = from + (1 << (31 - clz(to - from - 1)));
  const start = mark();
  const share = zeros(to - middle);
  solve(e, sums, mirror, partial, inverses, from, middle);
  product(share, at(e, from), middle - from, sums, to - from, middle - from, to - from);
  // The overrun of `addVectors` reaches only past the last coefficient: other ranges are multiples of four.
  addVectors(at(partial, middle), at(partial, middle), share, to - middle);
  release(start);
  solve(e, sums, mirror, partial, inverses, middle, to);
}

function solveAll(out: usize, sums: usize, inverses: usize, count: i32): void {
  const mirror = allocate(count);
  copy(mirror, sums, count);
  reverse(mirror, count);
  set(out, 0, 1);
  solve(out, sums, at(mirror, count - 1), zeros(count), inverses, 0, count);
}

/** out = ∏ (1 − γx) modulo x^count, from sums[i] = Σ γ^i for 0 < i < count ≤ P. */
export function fromPowerSums(out: usize, sums: usize, count: i32): void {
  const start = mark();
  const inverses = allocate(count);
  set(inverses, 1, 1);
  for (let i = 2; i < count; i++) set(inverses, i, mul(P - P / i, get(inverses, P % i)));
  solveAll(out, sums, inverses, count);
  release(start);
}

/** The same modulo the prime P, for any count, from the sums modulo a power of P that is at least `count`. */
export function fromLiftedPowerSums(out: usize, sums: usize, count: i32, modulus: u32): void {
  const start = mark();
  const p = P;
  usePrimePower(modulus);
  const inverses = allocate(count);
  primeParts = allocate(count);
  for (let k: u32 = 1; k < u32(count); k++) {
    set(primeParts, k, k % p ? 1 : p * get(primeParts, k / p));
    set(inverses, k, k % p ? invert(k) : get(inverses, k / p));
  }
  solveAll(out, sums, inverses, count);

  primeParts = 0;
  usePrime(p);
  for (let k = 0; k < count; k++) set(out, k, get(out, k) % p);
  release(start);
}
