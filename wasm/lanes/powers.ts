// The power test for eight polynomials at once: Graeffe steps, and a bound on the degree of one gcd.
import { invert, usePrime } from "../field";
import {
  companionRow,
  everyLane,
  getRow,
  isZero,
  multiplyRows,
  prime,
  reduce,
  ROW,
  rowAt,
  setRow,
  sumOfProducts,
  useLanePrime,
  zeroRows,
} from "./rows";

let d: i32 = 0;
/** The polynomial so far, with reduced rows. */
let g: usize = 0;
let spare: usize = 0;
let work: usize = 0;

/** The largest prime for which there is a step. */
export const LARGEST_STEP: i32 = 13;

export function openPowers(degree: i32): void {
  d = degree;
  g = zeroRows(d + 3);
  spare = zeroRows(d + 3);
  work = zeroRows(LARGEST_STEP * d + 8);
}

/** Starts from f modulo p, for 2,500 < p ≤ 5,400. */
export function beginPowers(f: usize, p: i32): void {
  usePrime(p);
  useLanePrime(p);
  for (let i = 0; i <= d; i++) setRow(g, i, reduce(reduce(getRow(f, i))));
}

/** Makes the spare rows the polynomial. */
function exchange(): void {
  const earlier = g;
  g = spare;
  spare = earlier;
}

/** Coefficient k is (−1)^k g_k² + 2 Σ (−1)^i g_i g_(2k−i) over i < k: at most 65 products, of twice the size. */
function squareRoots(): void {
  for (let k = 0; k <= d; k++) {
    const signed = k & 1 ? i16x8.neg(getRow(g, k)) : getRow(g, k);
    const first = max(0, 2 * k - d);
    setRow(work, k, signed);
    setRow(spare, k, sumOfProducts(rowAt(work, first), ROW, rowAt(g, 2 * k - first), -ROW, k - first + 1));
    setRow(work, k, i16x8.add(signed, signed));
  }
  exchange();
}

/** Coefficient j of the product of g's sections r and s, with stride 3. */
function sectionProduct(r: i32, s: i32, j: i32): v128 {
  const first = max(0, j - (d - s) / 3);
  const count = min(j, (d - r) / 3) - first + 1;
  if (count <= 0) return everyLane(0);
  return sumOfProducts(rowAt(g, 3 * first + r), 3 * ROW, rowAt(g, 3 * (j - first) + s), -3 * ROW, count);
}

/**
 * With g = a(x³) + x b(x³) + x² c(x³), it becomes a (a² − 3y bc) + y b³ + y² c³. That is every third coefficient of
 * g · w, for w = (a² − 3y bc)(x³) + x² b²(x³) + x⁴ c²(x³).
 */
function cubeRoots(): void {
  for (let j = 0; 3 * j <= 2 * d; j++) {
    const cross = i16x8.mul(sectionProduct(1, 2, j - 1), everyLane(3));
    setRow(work, 3 * j, reduce(i16x8.sub(sectionProduct(0, 0, j), cross)));
    setRow(work, 3 * j + 1, sectionProduct(2, 2, j - 1));
    setRow(work, 3 * j + 2, sectionProduct(1, 1, j));
  }
  for (let k = 0; k <= d; k++) {
    const first = max(0, 3 * k - 2 * d);
    setRow(spare, k, sumOfProducts(rowAt(g, first), ROW, rowAt(work, 3 * k - first), -ROW, min(d, 3 * k) - first + 1));
  }
  exchange();
}

/** Zero for a lane that is zero. */
function invertRow(x: v128): v128 {
  let result = everyLane(1);
  for (let exponent = prime - 2; exponent; exponent >>= 1) {
    if (exponent & 1) result = multiplyRows(result, x);
    x = multiplyRows(x, x);
  }
  return result;
}

/** By Newton's identities to the power sums, and from every q-th of those back. A lane that lost its degree ends as x^d. */
function raiseByPowerSums(q: i32): void {
  const factor = i16x8.neg(invertRow(getRow(g, d)));
  for (let i = 1; i <= d; i++) setRow(spare, i, multiplyRows(getRow(g, d - i), factor));

  for (let k = 1; k <= q * d; k++) {
    // Up to the degree, the term of the 0th power sum counts k times.
    setRow(work, 0, everyLane(k));
    setRow(work, k, sumOfProducts(rowAt(spare, 1), ROW, rowAt(work, k - 1), -ROW, min(k, d)));
  }

  setRow(g, d, everyLane(1));
  for (let k = 1; k <= d; k++) {
    const sum = sumOfProducts(rowAt(work, q), q * ROW, rowAt(g, d - k + 1), ROW, k);
    setRow(g, d - k, multiplyRows(sum, reduce(everyLane(-i32(invert(k))))));
  }
}

/** Replaces the roots with their q-th powers, for a prime q. */
export function raiseRows(q: i32): void {
  if (q == 2) squareRoots();
  else if (q == 3) cubeRoots();
  else raiseByPowerSums(q);
}

/**
 * a ← a multiple of its remainder by b, whose degree m is one lower. Each of the three products is as in
 * `multiplyRows`, so lanes that are at most 12,000 in size stay so.
 */
function remainderRows(a: usize, b: usize, m: i32, b1: v128): void {
  const p = everyLane(prime);
  const a1 = reduce(getRow(a, m + 1));
  const scale = multiplyRows(b1, b1);
  const high = multiplyRows(a1, b1);
  const low = reduce(i16x8.sub(multiplyRows(getRow(a, m), b1), multiplyRows(getRow(b, m - 1), a1)));
  const scaleCompanion = companionRow(scale);
  const highCompanion = companionRow(high);
  const lowCompanion = companionRow(low);

  let y = everyLane(0);
  for (let i = 0; i < m; i++) {
    const x = getRow(a, i);
    const z = getRow(b, i);
    const removed = i16x8.add(i16x8.mul(y, high), i16x8.mul(z, low));
    const removedQuotient = i16x8.add(i16x8.q15mulr_sat_s(y, highCompanion), i16x8.q15mulr_sat_s(z, lowCompanion));
    const quotient = i16x8.sub(i16x8.q15mulr_sat_s(x, scaleCompanion), removedQuotient);
    setRow(a, i, i16x8.sub(i16x8.sub(i16x8.mul(x, scale), removed), i16x8.mul(quotient, p)));
    y = z;
  }
}

/**
 * In each lane, a bound on the degree of gcd(g, g′): that of the last remainder while each was one lower than the one
 * before. It is the degree itself unless a leading coefficient vanished by chance.
 */
export function repeatedRootsBound(): v128 {
  let a = g;
  let b = spare;
  for (let i = 0; i < d; i++) setRow(b, i, multiplyRows(getRow(a, i + 1), everyLane(i + 1)));

  let bound = everyLane(d);
  let regular = everyLane(-1);
  for (let m = d - 1; m >= 0; m--) {
    const lead = reduce(getRow(b, m));
    regular = v128.andnot(regular, isZero(lead));
    bound = i16x8.add(bound, regular);
    if (m == 0) break;

    remainderRows(a, b, m, lead);
    const rest = a;
    a = b;
    b = rest;
  }
  return bound;
}
