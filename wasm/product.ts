// Products in F_P[x]: 16-bit lanes for small primes, 64-bit sums for the others, transforms for long operands.
import { addMultiple, invert, mul, negate, P, productsPerReduction, reduceSmall, ROUNDING, usePrime } from "./field";
import { allocate, at, clear, copy, get, mark, release, set, zeros } from "./memory";
import { backwardProduct, forward, prepare, sizeFor, supports } from "./ntt";

/** Residues as 16-bit numbers in ±P/2, with 32 zeros on either side. */
function centred(a: usize, count: i32): usize {
  const target = allocate((count >> 1) + 40) + 64;
  const p = i16x8.splat(i16(P));
  const half = i16x8.splat(i16(P >> 1));
  const zero = i16x8.splat(0);
  for (let i = 0; i < count; i += 8) {
    const v = i16x8.narrow_i32x4_s(v128.load(at(a, i)), v128.load(at(a, i), 16));
    v128.store(target + 2 * i, i16x8.sub(v, v128.and(p, i16x8.gt_s(v, half))));
  }

  for (let offset: usize = 0; offset < 64; offset += 16) {
    v128.store(target - 64 + offset, zero);
    v128.store(target + 2 * count + offset, zero);
  }
  return target;
}

function addPairs(sum: v128, a: v128, b: v128, c: v128, d: v128): v128 {
  return i32x4.add(sum, i32x4.add(i32x4.dot_i16x8_s(a, b), i32x4.dot_i16x8_s(c, d)));
}

/** For P < 2^15. One instruction makes eight products, of the pairs (a[i], a[i − 1]) and (b[j], b[j + 1]). */
function narrowProduct(out: usize, a: usize, na: i32, b: usize, nb: i32, from: i32, to: i32): void {
  const left = centred(a, na);
  const right = a == b && na == nb ? left : centred(b, nb);
  const pairs = at(allocate(na + 56), 24);
  for (let i = -24; i < na + 24; i += 8) {
    const x = v128.load(left + 2 * i);
    const y = v128.load(left + 2 * i - 2);
    v128.store(at(pairs, i), v128.shuffle<u16>(x, y, 0, 8, 1, 9, 2, 10, 3, 11));
    v128.store(at(pairs, i), v128.shuffle<u16>(x, y, 4, 12, 5, 13, 6, 14, 7, 15), 16);
  }

  // Below 2^10 the sums are reduced modulo a multiple of P, which keeps `reduceSmall` in its range.
  const modulus = P > 1024 ? P : P * (1024 / P + 1);
  const p = i32x4.splat(modulus);
  const reciprocal = f32x4.splat(1 / f32(modulus));
  const magic = f32x4.splat(ROUNDING);
  // A residue and `run` products of at most (P/2)² stay below 2^31. The run is at least 8, as P ≤ 32749.
  const run = i32(min<u32>((0x7fffffff - modulus) / ((P >> 1) * (P >> 1)), 1 << 24)) & ~7;
  for (let k = from; k < to; k += 16) {
    let s0 = i32x4.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    const last = min(nb, k + 16);
    for (let j = max(0, k - na + 1); j < last;) {
      let x = at(pairs, k - j - 6);
      let y = right + 2 * j;
      for (const end = min(last, j + run); j < end; j += 8, x -= 32, y += 16) {
        let u = v128.load32_splat(y);
        let v = v128.load32_splat(y, 8);
        let x0 = v128.load(x, 8);
        let x1 = v128.load(x, 24);
        let x2 = v128.load(x, 40);
        let x3 = v128.load(x, 56);
        s0 = addPairs(s0, x1, u, x0, v);
        s1 = addPairs(s1, x2, u, x1, v);
        s2 = addPairs(s2, x3, u, x2, v);
        s3 = addPairs(s3, v128.load(x, 72), u, x3, v);
        u = v128.load32_splat(y, 4);
        v = v128.load32_splat(y, 12);
        x0 = v128.load(x);
        x1 = v128.load(x, 16);
        x2 = v128.load(x, 32);
        x3 = v128.load(x, 48);
        s0 = addPairs(s0, x1, u, x0, v);
        s1 = addPairs(s1, x2, u, x1, v);
        s2 = addPairs(s2, x3, u, x2, v);
        s3 = addPairs(s3, v128.load(x, 64), u, x3, v);
      }
      s0 = reduceSmall(s0, p, reciprocal, magic);
      s1 = reduceSmall(s1, p, reciprocal, magic);
      s2 = reduceSmall(s2, p, reciprocal, magic);
      s3 = reduceSmall(s3, p, reciprocal, magic);
    }

    const target = at(out, k - from);
    v128.store(target, s0);
    v128.store(target, s1, 16);
    v128.store(target, s2, 32);
    v128.store(target, s3, 48);
  }

  if (modulus != P) {
    for (let i = 0; i < to - from; i++) set(out, i, get(out, i) % P);
  }
}

/** Keeps a 64-bit sum's residue and brings it below 2^62 + 2^32. `radix` is 2^32 mod P in the first two words. */
function shrink(sum: v128, radix: v128): v128 {
  const high = i64x2.extmul_low_i32x4_u(v128.shuffle<u32>(sum, sum, 1, 3, 1, 3), radix);
  return i64x2.add(high, v128.and(sum, i64x2.splat(0xffffffff)));
}

function storeResidues(target: usize, sum: v128): void {
  store<u32>(target, u32(u64(i64x2.extract_lane(sum, 0)) % P));
  store<u32>(target, u32(u64(i64x2.extract_lane(sum, 1)) % P), 4);
}

function wideProduct(out: usize, a: usize, na: i32, b: usize, nb: i32, from: i32, to: i32): void {
  const padded = at(zeros(na + 8), 8);
  const run = productsPerReduction();
  const radix = i32x4.splat(u32((u64(1) << 32) % P));
  copy(padded, a, na);
  for (let k = from; k < to; k += 8) {
    let s0 = i64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    const last = min(nb, k + 8);
    for (let j = max(0, k - na + 1); j < last;) {
      for (const end = min(last, j + run); j < end; j++) {
        const y = v128.load32_splat(at(b, j));
        const x0 = v128.load(at(padded, k - j));
        const x1 = v128.load(at(padded, k - j), 16);
        s0 = i64x2.add(s0, i64x2.extmul_low_i32x4_u(x0, y));
        s1 = i64x2.add(s1, i64x2.extmul_high_i32x4_u(x0, y));
        s2 = i64x2.add(s2, i64x2.extmul_low_i32x4_u(x1, y));
        s3 = i64x2.add(s3, i64x2.extmul_high_i32x4_u(x1, y));
      }
      if (j < last) {
        s0 = shrink(s0, radix);
        s1 = shrink(s1, radix);
        s2 = shrink(s2, radix);
        s3 = shrink(s3, radix);
      }
    }
    storeResidues(at(out, k - from), s0);
    storeResidues(at(out, k - from + 2), s1);
    storeResidues(at(out, k - from + 4), s2);
    storeResidues(at(out, k - from + 6), s3);
  }
}

/** The product modulo x^size − 1 and the current prime, newly allocated. */
function cyclicProduct(a: usize, na: i32, b: usize, nb: i32, size: i32): usize {
  const x = allocate(size);
  const start = mark();
  const y = a == b && na == nb ? x : allocate(size);
  prepare(size);
  forward(x, a, na, size);
  if (y != x) forward(y, b, nb, size);
  backwardProduct(x, y, size);
  release(start);
  return x;
}

/** Primes above 2^28 with transforms up to 2^24, 2^26 and 2^23. Their product passes 2^23 · (2^30)². */
export function transformPrime(index: i32): u32 {
  if (index == 0) return 754974721;
  return index == 1 ? 469762049 : 998244353;
}

/** How many transform primes hold a sum of `terms` products of residues. */
export function primesNeeded(terms: i32): i32 {
  const bound = f64(P - 1) * f64(P - 1) * terms;
  if (bound < 7e8) return 1;
  return bound < 3e17 ? 2 : 3;
}

/** For a prime with no transform of its own: the integer product in mixed radix (Garner), then modulo P. */
function liftedProduct(out: usize, a: usize, na: i32, b: usize, nb: i32, from: i32, to: i32, size: i32): void {
  if (size > 1 << 23) unreachable();
  const p = P;
  const count = to - from;
  const primes = primesNeeded(min(na, nb));
  const digits = allocate(3);
  for (let i = 0; i < primes; i++) {
    usePrime(transformPrime(i));
    const residues = at(cyclicProduct(a, na, b, nb, size), from);
    const digit = zeros(count);
    let radix: u32 = 1;
    for (let j = 0; j < i; radix = mul(radix, transformPrime(j++))) {
      addMultiple(residues, get(digits, j), count, negate(radix));
    }
    addMultiple(digit, residues, count, invert(radix));
    set(digits, i, u32(digit));
  }
  usePrime(p);
  clear(out, count);
  for (let i = 0, radix: u32 = 1; i < primes; radix = mul(radix, transformPrime(i++))) {
    addMultiple(out, get(digits, i), count, radix);
  }
}

/** Whether transforms of this size beat `work` schoolbook products. The weights are measured crossovers. */
export function transformPays(work: f64, size: i32, terms: i32): bool {
  const passes = supports(size) ? 1 : primesNeeded(terms);
  return work > f64(size) * ctz(size) * passes * (P < 32768 ? 28 : 4) + 4000;
}

/** Coefficients `from` up to `to` of a · b. Overruns `out` by up to 15 words, and `out` overlaps neither operand. */
export function product(out: usize, a: usize, na: i32, b: usize, nb: i32, from: i32, to: i32): void {
  const start = mark();
  na = min(na, to);
  nb = min(nb, to);

  // Terms that wrap around land below `from`.
  const size = sizeFor(max(max(to, na + nb - 1 - from), max(na, nb)));
  if (!transformPays(min(f64(na) * nb, f64(to - from) * min(na, nb)), size, min(na, nb))) {
    if (P < 32768) narrowProduct(out, a, na, b, nb, from, to);
    else wideProduct(out, a, na, b, nb, from, to);
  } else if (supports(size)) {
    copy(out, at(cyclicProduct(a, na, b, nb, size), from), to - from);
  } else {
    liftedProduct(out, a, na, b, nb, from, to, size);
  }
  release(start);
}
