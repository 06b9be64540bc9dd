// Graeffe's steps: from a polynomial to the one whose roots are the powers of its roots, up to a constant factor.
import { repeat } from "../generator/loops.ts";
import type { Num, Word } from "../generator/program.ts";
import { type Residues, resized, sections, type Symbolic, zeros } from "../generator/residues.ts";
import { hasBit, number, plus, select, shiftDown, toNumber, word } from "../generator/values.ts";

/** With f = e(x²) + x · o(x²), the squares of its roots are the roots of e² − x · o². */
export function squareRoots(f: Symbolic, residues: Residues): Num[] {
  const [even, odd] = sections(f, 2);
  return residues.combine([1, even, even, 0], [-1, odd, odd, 1]);
}

/** With f = a(x³) + x · b(x³) + x² · c(x³), the cubes are the roots of a (a² − 3x · bc) + x · b³ + x² · c³. */
export function cubeRoots(f: Symbolic, residues: Residues): Num[] {
  const [a, b, c] = sections(f, 3);
  const thrice = b.map((coefficient) => residues.reduce(residues.sum([[3, coefficient]])));
  const first = residues.combine([1, a, a, 0], [-1, thrice, c, 1]);
  const second = residues.combine([1, b, b, 0]);
  const third = residues.combine([1, c, c, 0]);
  return resized(residues.combine([1, a, first, 0], [1, b, second, 1], [1, c, third, 2]), f.length);
}

/** x^(p − 2), which is 0 for 0. */
function inverse(x: Num, residues: Residues, prime: Word): Num {
  const [base, result] = residues.held([x, number(1)]);
  const turns = Math.ceil(Math.log2(residues.largest));
  return repeat(turns, { base, result, exponent: plus(prime, -2) }, ({ base, result, exponent }) => ({
    base: residues.times(base, base),
    result: select(hasBit(exponent, 0), residues.times(result, base), result),
    exponent: shiftDown(exponent, 1),
  })).result;
}

/** A series over x, plus a multiple of some terms. */
function advanced(series: Symbolic, factor: Num, terms: Symbolic, residues: Residues): Num[] {
  return terms.map((term, i) => residues.reduce(residues.sum([[1, series[i + 1] ?? number(0)], [-1, factor, term]])));
}

/**
 * For any q: by Newton's identities to the power sums, and from every q-th of those back. Where the leading coefficient
 * vanishes, the result is x^d.
 */
export function raisedRoots(f: Symbolic, q: Word, residues: Residues, prime: Word): Num[] {
  const degree = f.length - 1;
  const scale = inverse(f[degree], residues, prime);
  const monic = f.slice(0, -1).reverse().map((c) => residues.times(c, scale));

  // With the reverse r = 1 + monic[0] x + …, the power sums are the coefficients of −r′/r.
  const rest = residues.held(monic.map((c, i) => residues.sum([[-(i + 1), c]])));
  const { sums } = repeat(degree, { rest, sums: residues.held(zeros(degree)) }, (outer) => {
    const inner = repeat(q, { rest: outer.rest, latest: outer.rest[0] }, ({ rest }) => ({
      rest: advanced(rest, rest[0], monic, residues),
      latest: rest[0],
    }));
    return { rest: inner.rest, sums: [...outer.sums.slice(1), inner.latest] };
  });

  // k · g_k = −Σ s_i g_(k−i), for the coefficients g from the top.
  const start = { pending: sums, lower: residues.held(zeros(degree)), k: word(1) };
  const { lower } = repeat(degree, start, ({ pending, lower, k }) => {
    const negated = residues.times(pending[0], inverse(toNumber(k, degree), residues, prime));
    const coefficient = residues.sum([[-1, negated]]);
    return {
      pending: advanced(pending, negated, sums, residues),
      lower: [coefficient, ...lower.slice(0, -1)],
      k: plus(k, 1),
    };
  });
  return [...lower, number(1)];
}
