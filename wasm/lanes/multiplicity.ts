// The bound of wasm/ramified.ts on the multiplicity of a root modulo a prime q ≤ 127, for eight polynomials at once.
//
// Every lane stays below q in size, so that two products and one more lane fit: 2 · 126² + 126 < 2^15.
import {
  everyLane,
  getRow,
  isZero,
  prime,
  reciprocalRow,
  reduce,
  reduceBy,
  rowAt,
  setRow,
  useLanePrime,
  zeroRows,
} from "./rows";

let d: i32 = 0;
/** f modulo q, with zero rows on both sides. */
let residues: usize = 0;
/** The gcd so far, which is zero or has a constant term, and the witness that it meets. Both end in zero rows. */
let common: usize = 0;
let witness: usize = 0;
/** The rows of `common` that some lane uses. */
let commonRows: i32 = 0;

export function openMultiplicities(degree: i32): void {
  d = degree;
  residues = rowAt(zeroRows(d + 16), 2);
  common = zeroRows(d + 8);
  witness = zeroRows(d + 8);
}

function usedRows(array: usize, count: i32): i32 {
  while (count > 0 && !v128.any_true(getRow(array, count - 1))) count--;
  return count;
}

function sectionLength(first: i32, stride: i32): i32 {
  return (d - first + stride) / stride;
}

/** Makes section i the witness, and returns its length. */
function takeSection(i: i32, stride: i32): i32 {
  const length = sectionLength(i, stride);
  for (let j = 0; j < length; j++) setRow(witness, j, getRow(residues, i + j * stride));
  return length;
}

/** Makes u_i² − u_(i−1) u_(i+1) the witness, and returns its length. */
function takeMinor(i: i32): i32 {
  const q = everyLane(prime);
  const qReciprocal = reciprocalRow();
  const step = usize(prime) << 4;
  // u_(i−1) can have one term more than u_i, and u_(i+1) no more. Past their ends the rows are zero.
  const outer = sectionLength(i - 1, prime);
  const inner = sectionLength(i, prime);

  let left = rowAt(residues, i);
  for (let j = 0; j < outer; j++) {
    const middle = v128.load(left);
    const before = v128.load(left - 16);
    let right = rowAt(residues, i);
    for (let k = j; k < j + inner; k++) {
      const term = i16x8.sub(i16x8.mul(middle, v128.load(right)), i16x8.mul(before, v128.load(right, 16)));
      setRow(witness, k, reduceBy(i16x8.add(getRow(witness, k), term), q, qReciprocal));
      right += step;
    }
    left += step;
  }
  return outer + inner - 1;
}

/**
 * common ← gcd(common, witness) without factors y, by Bernstein and Yang's division steps; the witness ends as zero.
 * `lengths` bounds each lane of `common`. A step shortens one of the two, and `excess` is the difference of their bounds.
 */
function absorbWitness(witnessRows: i32, lengths: v128): void {
  const q = everyLane(prime);
  const qReciprocal = reciprocalRow();
  const one = everyLane(1);
  witnessRows = usedRows(witness, witnessRows);
  let excess = i16x8.sub(lengths, everyLane(witnessRows));

  while (witnessRows > 0) {
    const f0 = getRow(common, 0);
    const g0 = getRow(witness, 0);
    const idle = isZero(g0);
    const swap = v128.andnot(v128.or(i16x8.gt_s(excess, everyLane(0)), isZero(f0)), idle);
    const scale = v128.bitselect(one, f0, idle);
    excess = i16x8.add(one, v128.bitselect(i16x8.neg(excess), excess, swap));
    setRow(common, 0, v128.bitselect(g0, f0, swap));

    const rows = max(commonRows, witnessRows);
    for (let i = 1; i < rows; i++) {
      const f = getRow(common, i);
      const g = getRow(witness, i);
      setRow(witness, i - 1, reduceBy(i16x8.sub(i16x8.mul(scale, g), i16x8.mul(g0, f)), q, qReciprocal));
      setRow(common, i, v128.bitselect(g, f, swap));
    }
    setRow(witness, rows - 1, everyLane(0));
    commonRows = usedRows(common, rows);
    witnessRows = usedRows(witness, rows - 1);
  }
}

/** How many rows from `first` on, `step` apart, are zero in each lane; at most `most`. */
function zeroRun(array: usize, first: i32, step: i32, most: i32): v128 {
  let count = everyLane(0);
  let zero = everyLane(-1);
  for (let i = 0; i < most; i++) {
    zero = v128.and(zero, isZero(getRow(array, first + i * step)));
    if (!v128.any_true(zero)) break;
    count = i16x8.sub(count, zero);
  }
  return count;
}

/** The length of the gcd of all the witnesses, in each lane. */
function commonLengths(stride: i32): v128 {
  let lengths = everyLane(0);
  // The last sections are the shortest, and neighbours in a family share them.
  for (let i = stride - 1; i >= 0 && !i16x8.all_true(i16x8.eq(lengths, everyLane(1))); i--) {
    absorbWitness(prime <= 3 ? takeSection(i, stride) : takeMinor(i - 1), lengths);
    lengths = i16x8.sub(everyLane(commonRows), zeroRun(common, commonRows - 1, -1, commonRows));
  }
  for (; commonRows > 0; commonRows--) setRow(common, commonRows - 1, everyLane(0));
  return lengths;
}

/** No root of a lane of f has a higher multiplicity modulo q than that lane of the result. */
export function multiplicityBoundRow(f: usize, q: i32): v128 {
  useLanePrime(q);
  for (let i = 0; i <= d; i++) setRow(residues, i, reduce(getRow(f, i)));
  const stride = q == 2 ? 8 : q;
  const lengths = commonLengths(stride);

  const multiples = q <= 3 ? lengths : i16x8.shr_s(i16x8.add(lengths, everyLane(1)), 1);
  let inner = i16x8.sub(i16x8.mul(multiples, everyLane(stride)), everyLane(1));
  if (q > 3) inner = v128.bitselect(everyLane(q - 2), inner, i16x8.eq(lengths, everyLane(1)));

  // Where q divides f the witnesses are all zero, and the ends give the degree.
  const ends = i16x8.max_s(zeroRun(residues, 0, 1, d), zeroRun(residues, d, -1, d));
  return i16x8.min_s(i16x8.max_s(inner, ends), everyLane(d));
}
