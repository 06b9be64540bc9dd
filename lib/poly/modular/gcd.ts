// Greatest common divisors over F_p, and what follows from them: square-free factors and shortest recurrences.
import { invMod } from "../../arith/words.ts";
import { fresh } from "../../base/bytes.ts";
import { begin, put, take } from "../../simd/kernels.ts";
import { addMultiple, derivative, divide, type Fp, monic, multiply, ONE, reversed, scale, trim, ZERO } from "./fp.ts";

/** Two consecutive remainders, or one column of their cofactors. */
type Pair = readonly [Fp, Fp];

/** The remainders are columns[0] · a + columns[1] · b. */
interface Reduction {
  remainders: Pair;
  columns: readonly [Pair, Pair];
}

/** Measured crossovers: the length up to which Euclid's kernel wins, within the recursion and for a whole gcd. */
const RECURSION_BASE = 256;
const FAST_GCD = 6000;

/** Euclid's algorithm until the later remainder has at most `stop` coefficients. Gives the kernel's two rows. */
function euclid(a: Fp, b: Fp, stop: number, p: number, cofactors: boolean): [Uint32Array, Uint32Array] {
  const kernels = begin(p);
  const room = 2 * Math.max(a.length, b.length) + 2;
  const [first, second] = [a, b].map((f, i) => put([put(f), f.length, cofactors ? put([1 - i, i], room) : 0, 2]));
  const earlier = kernels.euclid(first, second, stop) >>> 0;
  return [take(earlier, 4), take(first + second - earlier, 4)];
}

function schoolbook(a: Fp, b: Fp, stop: number, p: number): Reduction {
  const [first, second] = euclid(a, b, stop, p, true);
  const column = (row: Uint32Array, offset: number): Fp => {
    const both = take(row[2], row[3]);
    const one = fresh(Uint32Array, row[3] / 2);
    for (let i = 0; i < one.length; i++) one[i] = both[2 * i + offset];
    return trim(one);
  };
  return {
    remainders: [take(first[0], first[1]), take(second[0], second[1])],
    columns: [[column(first, 0), column(second, 0)], [column(first, 1), column(second, 1)]],
  };
}

function apply([left, right]: Reduction["columns"], [a, b]: Pair, p: number): Pair {
  const entry = (i: number): Fp => trim(addMultiple(multiply(left[i], a, p), multiply(right[i], b, p), 1, p));
  return [entry(0), entry(1)];
}

/**
 * The half-gcd, for deg a > deg b: Euclid's algorithm until the later remainder has at most `stop` coefficients. The
 * quotients that lower the degree by k depend on the top 2k coefficients alone.
 */
function reduce(a: Fp, b: Fp, stop: number, p: number): Reduction {
  if (b.length <= stop) return { remainders: [a, b], columns: [[ONE, ZERO], [ZERO, ONE]] };
  const cut = 2 * stop - (a.length - 1);
  if (cut > 1) {
    const { remainders, columns } = reduce(a.subarray(cut), b.subarray(cut), stop - cut, p);
    const low = apply(columns, [trim(a.subarray(0, cut)), trim(b.subarray(0, cut))], p);
    const join = (i: number): Fp => trim(addMultiple(low[i], remainders[i], 1, p, cut));
    return { remainders: [join(0), join(1)], columns };
  }
  if (a.length <= RECURSION_BASE) return schoolbook(a, b, stop, p);

  const first = reduce(a, b, (a.length + stop) >> 1, p);
  const [c, d] = first.remainders;
  if (d.length <= stop) return first;
  const [quotient, rest] = divide(c, d, p);
  const second = reduce(d, rest, stop, p);
  const onward = ([u, v]: Pair): Pair =>
    apply(second.columns, [v, trim(addMultiple(u, multiply(quotient, v, p), p - 1, p))], p);
  return { remainders: second.remainders, columns: [onward(first.columns[0]), onward(first.columns[1])] };
}

/** Monic. */
export function gcd(a: Fp, b: Fp, p: number): Fp {
  a = trim(a);
  b = trim(b);
  while (b.length && Math.max(a.length, b.length) > FAST_GCD) {
    [a, b] = [b, divide(a, b, p)[1]];
    if (b.length > FAST_GCD) [a, b] = reduce(a, b, a.length >> 1, p).remainders;
  }
  const [row] = euclid(a, b, 0, p, false);
  return row[1] === 1 ? ONE : monic(take(row[0], row[1]), p);
}

/** 1 / a modulo f, for a reduced a; or null if they share a factor. */
export function inverseModulo(a: Fp, f: Fp, p: number): Fp | null {
  const { remainders: [, last], columns } = schoolbook(f, trim(a), 1, p);
  return last.length ? scale(columns[1][1], invMod(last[0], p), p) : null;
}

/** Yun's algorithm, for 0 < degree < p: entry i is the monic product of the factors of multiplicity i + 1. */
export function squareFreeFactors(f: Fp, p: number): Fp[] {
  let slope = derivative(f, p);
  let common = gcd(f, slope, p);
  if (common.length === 1) return [monic(f, p)];
  const factors: Fp[] = [];
  for (f = divide(f, common, p)[0]; f.length > 1; f = divide(f, common, p)[0]) {
    slope = trim(addMultiple(divide(slope, common, p)[0], derivative(f, p), p - 1, p));
    common = gcd(f, slope, p);
    factors.push(common);
  }
  return factors;
}

/**
 * The monic polynomial of least degree L whose recurrence all the terms follow, if 2L is at most their number, and
 * otherwise null. It is the denominator of a Padé approximant, as in Berlekamp and Massey's algorithm.
 */
export function minimalPolynomial(terms: Fp, p: number): Fp | null {
  const n = terms.length;
  const top = new Uint32Array(n + 1);
  top[n] = 1;
  const { remainders, columns } = reduce(top, trim(reversed(terms)), (n + 1) >> 1, p);
  const found = columns[1][1];
  return remainders[1].length < found.length ? monic(found, p) : null;
}
