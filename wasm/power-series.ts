// Power series over F_P: inverses, and Newton's identities.
import { add, addVectors, dot, invert, mul, negate, P } from "./field";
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

/** Solves k e[k] = −Σ s[i] e[k − i] on [from, to), where `partial` holds the share of the terms before `from`. */
function solve(e: usize, sums: usize, mirror: usize, partial: usize, inverses: usize, from: i32, to: i32): void {
  if (to - from <= 128) {
    for (let k = max(from, 1); k < to; k++) {
      const total = add(get(partial, k), dot(at(e, from), at(mirror, from - k), k - from));
      set(e, k, mul(negate(total), get(inverses, k)));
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

/** out = ∏ (1 − γx) modulo x^count, from sums[i] = Σ γ^i for 0 < i < count ≤ P. */
export function fromPowerSums(out: usize, sums: usize, count: i32): void {
  const start = mark();
  const inverses = allocate(count);
  const mirror = allocate(count);
  set(inverses, 1, 1);
  for (let i = 2; i < count; i++) set(inverses, i, mul(P - P / i, get(inverses, P % i)));
  copy(mirror, sums, count);
  reverse(mirror, count);
  set(out, 0, 1);
  solve(out, sums, at(mirror, count - 1), zeros(count), inverses, 0, count);
  release(start);
}
