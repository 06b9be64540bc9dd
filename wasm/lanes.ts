// The batched power test at small degrees, with one polynomial in each of 16 lanes. shaders/power-test.wgsl is its
// twin.
//
// An array has one 64-byte row for each coefficient. Residues are in [0, P), and a sum has at most 2d + 1 products, so
// (2d + 1) P² < 2^31 keeps it exact; the host checks that.
import { invert, mul, negate, P, reduceSmall, ROUNDING } from "./field";
import { allocate, at, clear, copy, get, mark, release, set } from "./memory";

const LANES: i32 = 16;
let d: i32 = 0;
/** −f, for the monic f. */
let modulus: usize = 0;
let pairedModulus: usize = 0;
let quotient: usize = 0;

function row(array: usize, index: i32): usize {
  return array + (usize(index) << 6);
}

function addProduct(sum: v128, a: usize, b: usize): v128 {
  return i32x4.add(sum, i32x4.dot_i16x8_s(v128.load(a), v128.load(b)));
}

function addLowProduct(sum: v128, a: usize, b: usize): v128 {
  return i32x4.add(sum, i32x4.dot_i16x8_s(v128.and(v128.load(a), i32x4.splat(0xffff)), v128.load(b)));
}

/** Puts each row's neighbour, one row on (`step` 1) or back (−1), into the upper halves of its words. */
function pairUp(target: usize, source: usize, count: i32, step: i32): void {
  const low = i32x4.splat(0xffff);
  const end = usize(count) << 6;
  const distance = usize(step << 6);
  for (let at: usize = 0; at < end; at += 16) {
    const own = v128.and(v128.load(source + at), low);
    v128.store(target + at, at + distance < end ? v128.or(own, i32x4.shl(v128.load(source + at + distance), 16)) : own);
  }
}

/**
 * a ← a · b · x^shift modulo f. From the top down, each sum is a term of the quotient, then of the remainder.
 *
 * a and the quotient are paired with the next row, b and the modulus with the one before, so that one instruction makes
 * two products in each lane. A sum of an odd number of terms ends on a neighbour that is zero.
 */
function multiply(a: usize, b: usize, shift: i32, square: bool): void {
  const p = i32x4.splat(P);
  const reciprocal = f32x4.splat(1 / f32(P));
  const magic = f32x4.splat(ROUNDING);
  const zero = i32x4.splat(0);
  const top = 2 * d - 2 + shift;
  let r0 = zero;
  let r1 = zero;
  let r2 = zero;
  let r3 = zero;
  for (let k = top; k >= 0; k--) {
    const t = k - shift;
    const first = max(0, t - d + 1);
    const n = min(t, d - 1) - first + 1;
    const from = max(0, k - d + 1);
    let s0 = zero;
    let s1 = zero;
    let s2 = zero;
    let s3 = zero;
    let x = row(a, first);
    let y = row(b, t - first);
    for (let i = square ? n >> 2 : 0; i > 0; i--, x += 128, y -= 128) {
      s0 = addProduct(s0, x, y);
      s1 = addProduct(s1, x + 16, y + 16);
      s2 = addProduct(s2, x + 32, y + 32);
      s3 = addProduct(s3, x + 48, y + 48);
    }
    // A square's sum is symmetric, so its outer terms count twice. Up to three in the middle are left.
    s0 = i32x4.add(s0, s0);
    s1 = i32x4.add(s1, s1);
    s2 = i32x4.add(s2, s2);
    s3 = i32x4.add(s3, s3);
    for (let i = square ? n >> 1 & 1 : (n + 1) >> 1; i > 0; i--, x += 128, y -= 128) {
      s0 = addProduct(s0, x, y);
      s1 = addProduct(s1, x + 16, y + 16);
      s2 = addProduct(s2, x + 32, y + 32);
      s3 = addProduct(s3, x + 48, y + 48);
    }

    if (square && n & 1) {
      s0 = addLowProduct(s0, x, y);
      s1 = addLowProduct(s1, x + 16, y + 16);
      s2 = addLowProduct(s2, x + 32, y + 32);
      s3 = addLowProduct(s3, x + 48, y + 48);
    }
    x = row(quotient, from);
    y = row(pairedModulus, k - from);
    for (let i = (min(top - d, k) - from + 2) >> 1; i > 0; i--, x += 128, y -= 128) {
      s0 = addProduct(s0, x, y);
      s1 = addProduct(s1, x + 16, y + 16);
      s2 = addProduct(s2, x + 32, y + 32);
      s3 = addProduct(s3, x + 48, y + 48);
    }

    if (k == d - 1) {
      r0 = zero;
      r1 = zero;
      r2 = zero;
      r3 = zero;
    }

    const out = k < d ? row(a, k) : row(quotient, k - d);
    v128.store(out, r0 = v128.or(reduceSmall(s0, p, reciprocal, magic), i32x4.shl(r0, 16)));
    v128.store(out, r1 = v128.or(reduceSmall(s1, p, reciprocal, magic), i32x4.shl(r1, 16)), 16);
    v128.store(out, r2 = v128.or(reduceSmall(s2, p, reciprocal, magic), i32x4.shl(r2, 16)), 32);
    v128.store(out, r3 = v128.or(reduceSmall(s3, p, reciprocal, magic), i32x4.shl(r3, 16)), 48);
  }
}

/** out = Σ a[i] b[−i] over n rows that are not paired. */
function convolve(out: usize, a: usize, b: usize, n: i32): void {
  const p = i32x4.splat(P);
  const reciprocal = f32x4.splat(1 / f32(P));
  const magic = f32x4.splat(ROUNDING);
  for (let lane: usize = 0; lane < 64; lane += 16) {
    let sum = i32x4.splat(0);
    for (let i = 0; i < n; i++) sum = addProduct(sum, row(a, i) + lane, row(b, -i) + lane);
    v128.store(out + lane, reduceSmall(sum, p, reciprocal, magic));
  }
}

/** out = c · source, on one row. */
function scale(out: usize, source: usize, c: u32): void {
  const p = i32x4.splat(P);
  const reciprocal = f32x4.splat(1 / f32(P));
  const magic = f32x4.splat(ROUNDING);
  const w = i32x4.splat(c);
  for (let i: usize = 0; i < 64; i += 16) {
    v128.store(out + i, reduceSmall(i32x4.dot_i16x8_s(v128.load(source + i), w), p, reciprocal, magic));
  }
}

/** Twice the degree of the gcd, on four lanes, from the reversed polynomials: Bernstein and Yang's division steps. */
function twiceGcdDegree(f: usize, g: usize): v128 {
  const p = i32x4.splat(P);
  const reciprocal = f32x4.splat(1 / f32(P));
  const magic = f32x4.splat(ROUNDING);
  const zero = i32x4.splat(0);
  const one = i32x4.splat(1);
  let delta = one;
  for (let left = 2 * d - 1; left > 0; left--) {
    const f0 = v128.load(f);
    const g0 = v128.load(g);
    const minus = i32x4.sub(p, g0);
    const swap = v128.andnot(i32x4.gt_s(delta, zero), i32x4.eq(g0, zero));
    delta = i32x4.add(one, v128.bitselect(i32x4.neg(delta), delta, swap));
    v128.store(f, v128.bitselect(g0, f0, swap));
    for (let i = 1, end = min(d, left); i <= end; i++) {
      const x = v128.load(row(f, i));
      const y = v128.load(row(g, i));
      const sum = i32x4.add(i32x4.dot_i16x8_s(f0, y), i32x4.dot_i16x8_s(minus, x));
      v128.store(row(g, i - 1), reduceSmall(sum, p, reciprocal, magic));
      v128.store(row(f, i), v128.bitselect(y, x, swap));
    }
  }
  return delta;
}

/** Loads one polynomial into a lane. Returns flag 1 if it loses its degree, and flag 2 if it vanishes at 1 or −1. */
function loadLane(f: usize, lane: i32, factors: usize): u32 {
  let even: u32 = 0;
  let odd: u32 = 0;
  for (let i = 0; i <= d; i++) {
    set(row(modulus, i), lane, get(f, i));
    if (i & 1) odd += get(f, i);
    else even += get(f, i);
  }
  set(factors, lane, get(f, d) ? negate(invert(get(f, d))) : 0);
  return (get(f, d) ? 0 : 1) | ((even + odd) % P == 0 || even % P == odd % P ? 2 : 0);
}

/** Flags each of `count` polynomials of degree + 1 residues: see `PowerTest` in lib/backend/backend.ts. */
export function powerTestLanes(flags: usize, source: usize, count: i32, degree: i32, bits: usize, bitCount: i32): void {
  d = degree;
  const start = mark();
  const room = (d + 1) * LANES;
  const weights = allocate(d + 1);
  const factors = allocate(LANES);
  const power = allocate(room);
  const walker = allocate(room);
  const sums = allocate(room);
  const e = allocate(room);
  const operand = allocate(room);
  modulus = allocate(room);
  pairedModulus = allocate(room);
  quotient = allocate(room);
  for (let k = 1; k <= d; k++) set(weights, k, negate(invert(k)));
  for (let first = 0; first < count; first += LANES) {
    for (let lane = 0; lane < LANES; lane++) {
      set(flags, first + lane, loadLane(at(source, min(first + lane, count - 1) * (d + 1)), lane, factors));
    }
    for (let i = 0; i <= d; i++) convolve(row(modulus, i), row(modulus, i), factors, 1);
    pairUp(pairedModulus, modulus, d, -1);

    let exponent = 0;
    let bit = 0;
    while (bit < bitCount && 2 * exponent + i32(get(bits, bit)) < d) exponent = 2 * exponent + get(bits, bit++);
    clear(power, room);
    for (let lane = 0; lane < LANES; lane++) {
      set(row(power, exponent), lane, 1);
      set(e, lane, 1);
    }
    pairUp(power, power, d, 1);
    pairUp(operand, power, d, -1);
    for (; bit < bitCount; bit++) {
      multiply(power, operand, get(bits, bit), true);
      pairUp(operand, power, d, -1);
    }
    // The top coefficient of f′ h modulo f is the trace of h. Newton's identities turn the traces into e.
    for (let i = 0; i < d; i++) scale(row(walker, i), row(modulus, i + 1), mul(P - 1, i + 1));
    pairUp(walker, walker, d, 1);
    for (let k = 1; k <= d; k++) {
      multiply(walker, operand, 0, false);
      copy(row(sums, k), row(walker, d - 1), LANES);
      convolve(row(e, k), e, row(sums, k), k);
      scale(row(e, k), row(e, k), get(weights, k));
    }
    for (let i = 0; i <= d; i++) scale(row(sums, i), row(e, i), d - i);
    for (let lane = 0; lane < LANES; lane += 4) {
      const collides = i32x4.min_u(twiceGcdDegree(at(e, lane), at(sums, lane)), i32x4.splat(1));
      v128.store(at(flags, first + lane), v128.or(v128.load(at(flags, first + lane)), collides));
    }
  }
  release(start);
}
