// The number-theoretic transform, for sizes from 16 up that divide P − 1. Values stay lazily reduced (Harvey).
//
// The forward transform leaves its values in bit-reversed order, with each run of 16 transposed as a 4 × 4 matrix.
// The backward one is its transpose, so both use one table of roots.
import { companion, fold, invert, mul, mulHigh, mulLazy, P, power, primePower } from "./field";
import { allocate, at, clear, get, reverse, set } from "./memory";

let roots: usize = 0;
let companions: usize = 0;

export function supports(size: i32): bool {
  return size >= 16 && ((P - 1) & (size - 1)) == 0 && P != primePower;
}

export function sizeFor(length: i32): i32 {
  return length <= 16 ? 16 : 1 << (32 - clz(length - 1));
}

/** Allocates the roots for transforms up to this size. The latest table is the one in use. */
export function prepare(size: i32): void {
  let nonResidue: u32 = 2;
  while (power(nonResidue, (P - 1) >> 1) == 1) nonResidue++;
  roots = allocate(size >> 1);
  companions = allocate(size >> 1);
  set(roots, 0, 1);

  const p = i32x4.splat(P);
  for (let half = 1; half < size >> 1; half <<= 1) {
    const root = power(nonResidue, (P - 1) / (half << 2));
    const w = i32x4.splat(root);
    const wCompanion = i32x4.splat(companion(root, P));
    for (let i = 0; i < half; i += 4) {
      v128.store(at(roots, half + i), fold(mulLazy(v128.load(at(roots, i)), w, wCompanion, p), p));
    }
  }

  // w · 2^32 = companion · P + (w · 2^32 mod P), so an exact division modulo 2^32 gives the companion.
  const radix = u32((u64(1) << 32) % P);
  const r = i32x4.splat(radix);
  const rCompanion = i32x4.splat(companion(radix, P));
  const factor = i32x4.splat(0 - wordInverse());
  for (let i = 0; i < size >> 1; i += 4) {
    v128.store(at(companions, i), i32x4.mul(fold(mulLazy(v128.load(at(roots, i)), r, rCompanion, p), p), factor));
  }
}

/** 1 / P modulo 2^32. */
function wordInverse(): u32 {
  let inverse = P;
  for (let i = 0; i < 4; i++) inverse *= 2 - P * inverse;
  return inverse;
}

function evens(a: v128, b: v128): v128 {
  return v128.shuffle<u32>(a, b, 0, 2, 4, 6);
}

function odds(a: v128, b: v128): v128 {
  return v128.shuffle<u32>(a, b, 1, 3, 5, 7);
}

function transpose(block: usize): void {
  const a = v128.load(block);
  const b = v128.load(block, 16);
  const c = v128.load(block, 32);
  const d = v128.load(block, 48);
  const e = evens(a, b);
  const f = odds(a, b);
  const g = evens(c, d);
  const h = odds(c, d);
  v128.store(block, evens(e, g));
  v128.store(block, evens(f, h), 16);
  v128.store(block, odds(e, g), 32);
  v128.store(block, odds(f, h), 48);
}

/** (x, y) ← (x + wy, x − wy), within [0, 4p). */
function spread(x: usize, y: usize, w: v128, wCompanion: v128, p: v128, twice: v128): void {
  const u = fold(v128.load(x), twice);
  const v = mulLazy(v128.load(y), w, wCompanion, p);
  v128.store(x, i32x4.add(u, v));
  v128.store(y, i32x4.add(i32x4.sub(u, v), twice));
}

/** (x, y) ← (x + y, w(x − y)), within [0, 2p). */
function gather(x: usize, y: usize, w: v128, wCompanion: v128, p: v128, twice: v128): void {
  const u = v128.load(x);
  const v = v128.load(y);
  v128.store(x, fold(i32x4.add(u, v), twice));
  v128.store(y, mulLazy(i32x4.add(i32x4.sub(u, v), twice), w, wCompanion, p));
}

/** One level on `blocks` consecutive blocks of 2 · half words, of which the first has the number `first`. */
function level(a: usize, half: i32, blocks: i32, first: i32, forwards: bool): void {
  const p = i32x4.splat(P);
  const twice = i32x4.splat(2 * P);
  const gap = usize(half) << 2;
  for (let block = first; block < first + blocks; block++, a += gap) {
    const w = v128.load32_splat(at(roots, block));
    const wCompanion = v128.load32_splat(at(companions, block));
    const end = a + gap;
    if (forwards) {
      for (; a < end; a += 16) spread(a, a + gap, w, wCompanion, p, twice);
    } else {
      for (; a < end; a += 16) gather(a, a + gap, w, wCompanion, p, twice);
    }
  }
}

/** The two levels within vectors, on blocks of four words from the number `first` on. */
function leaves(a: usize, size: i32, first: i32, forwards: bool): void {
  const p = i32x4.splat(P);
  const twice = i32x4.splat(2 * P);
  for (let block = first; block < first + (size >> 2); block += 4, a += 64) {
    const w = v128.load(at(roots, block));
    const wCompanion = v128.load(at(companions, block));
    const r = v128.load(at(roots, 2 * block));
    const s = v128.load(at(roots, 2 * block), 16);
    const t = v128.load(at(companions, 2 * block));
    const u = v128.load(at(companions, 2 * block), 16);
    if (forwards) {
      transpose(a);
      spread(a, a + 32, w, wCompanion, p, twice);
      spread(a + 16, a + 48, w, wCompanion, p, twice);
      spread(a, a + 16, evens(r, s), evens(t, u), p, twice);
      spread(a + 32, a + 48, odds(r, s), odds(t, u), p, twice);
    } else {
      gather(a, a + 16, evens(r, s), evens(t, u), p, twice);
      gather(a + 32, a + 48, odds(r, s), odds(t, u), p, twice);
      gather(a, a + 32, w, wCompanion, p, twice);
      gather(a + 16, a + 48, w, wCompanion, p, twice);
      transpose(a);
    }
  }
}

/** Blocks of this many words stay in the first-level cache, and are done level by level. */
const CACHED: i32 = 4096;

function descend(a: usize, size: i32, block: i32): void {
  if (size > CACHED) {
    level(a, size >> 1, 1, block, true);
    descend(a, size >> 1, 2 * block);
    descend(at(a, size >> 1), size >> 1, 2 * block + 1);
    return;
  }
  for (let half = size >> 1, n = 1; half >= 4; half >>= 1, n <<= 1) level(a, half, n, block * n, true);
  leaves(a, size, block * (size >> 2), true);
}

function ascend(a: usize, size: i32, block: i32): void {
  if (size > CACHED) {
    ascend(a, size >> 1, 2 * block);
    ascend(at(a, size >> 1), size >> 1, 2 * block + 1);
    level(a, size >> 1, 1, block, false);
    return;
  }
  leaves(a, size, block * (size >> 2), false);
  for (let half = 4, n = size >> 3; n; half <<= 1, n >>= 1) level(a, half, n, block * n, false);
}

/**
 * The transform of `source` modulo x^size − 1, in [0, 4P). The source holds words below 4P, or residues if it wraps.
 */
export function forward(target: usize, source: usize, count: i32, size: i32): void {
  memory.copy(target, source, usize(min(count, size)) << 2);
  if (count < size) clear(at(target, count), size - count);
  for (let i = size; i < count; i++) set(target, i & (size - 1), (get(target, i & (size - 1)) + get(source, i)) % P);
  descend(target, size, 0);
}

/** xy / 2^32 in (0, 2P), for x and y below 4P (Montgomery). Once folded, xy < 2^32 P, so each high word is below P. */
function pointProduct(a: v128, b: v128, p: v128, twice: v128, inverse: v128): v128 {
  const x = fold(a, twice);
  const y = fold(b, twice);
  const m = i32x4.mul(i32x4.mul(x, y), inverse);
  return i32x4.add(i32x4.sub(mulHigh(x, y), mulHigh(m, p)), p);
}

/** Adds the pointwise product of two transforms to a sum in [0, 2P). */
export function addPointwise(sum: usize, a: usize, b: usize, size: i32): void {
  const p = i32x4.splat(P);
  const twice = i32x4.splat(2 * P);
  const inverse = i32x4.splat(wordInverse());
  for (let i = 0; i < size; i += 4) {
    const term = pointProduct(v128.load(at(a, i)), v128.load(at(b, i)), p, twice, inverse);
    v128.store(at(sum, i), fold(i32x4.add(v128.load(at(sum, i)), term), twice));
  }
}

/** From pointwise products to the residues of their polynomial. */
export function backwardOfProducts(a: usize, size: i32): void {
  backward(a, size, u32((u64(1) << 32) % P));
}

/** a ← the residues of the cyclic product, from the transforms a and b. */
export function backwardProduct(a: usize, b: usize, size: i32): void {
  const p = i32x4.splat(P);
  const twice = i32x4.splat(2 * P);
  const inverse = i32x4.splat(wordInverse());
  for (let i = 0; i < size; i += 4) {
    v128.store(at(a, i), pointProduct(v128.load(at(a, i)), v128.load(at(b, i)), p, twice, inverse));
  }
  backwardOfProducts(a, size);
}

/** a ← scale times the polynomial whose transform is a, given in [0, 2P). */
export function backward(a: usize, size: i32, scale: u32): void {
  ascend(a, size, 0);
  reverse(at(a, 1), size - 1);
  const factor = mul(scale, invert(size));
  const p = i32x4.splat(P);
  const w = i32x4.splat(factor);
  const wCompanion = i32x4.splat(companion(factor, P));
  for (let i = 0; i < size; i += 4) v128.store(at(a, i), fold(mulLazy(v128.load(at(a, i)), w, wCompanion, p), p));
}
