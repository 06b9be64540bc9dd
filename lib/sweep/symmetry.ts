// The symmetries of a family: the compositions of reversal, x → −x and negation that map it onto itself.
import type { Integer } from "../arith/bigint.ts";
import { SYMMETRY } from "../backend/backend.ts";
import { type Dense, equal, same } from "../poly/integer/dense.ts";

const ALL_BUT_IDENTITY = [1, 2, 3, 4, 5, 6, 7];

/** The coefficient of x^i in the image is this sign times that of x^source. */
function actionAt(symmetry: number, i: number, d: number): { sign: bigint; source: number } {
  const negates = (symmetry & SYMMETRY.negates) !== 0;
  const alternates = (symmetry & SYMMETRY.alternates) !== 0 && i % 2 === 1;
  return { sign: negates === alternates ? 1n : -1n, source: symmetry & SYMMETRY.reverses ? d - i : i };
}

function keeps(symmetry: number, values: readonly (readonly Integer[])[], d: number): boolean {
  const palindromic = values.length <= d;
  // At an odd degree, x → −x gives the two ends opposite signs.
  if (palindromic && d % 2 === 1 && symmetry & SYMMETRY.alternates) return false;

  return values.every((own, i) => {
    const { sign, source } = actionAt(symmetry, i, d);
    const others = values[palindromic ? i : source];
    const images = (sign < 0 ? others.toReversed() : others).map((c) => sign * BigInt(c));
    return equal(own, images);
  });
}

/** Bit s is set where symmetry s keeps the family whose digits have these ascending values. */
export function symmetriesOf(values: readonly (readonly Integer[])[], d: number): number {
  return ALL_BUT_IDENTITY.reduce((set, symmetry) => keeps(symmetry, values, d) ? set | 1 << symmetry : set, 0);
}

function isBelowImage(f: Dense, symmetry: number): boolean {
  for (let i = f.length - 1; i >= 0; i--) {
    const { sign, source } = actionAt(symmetry, i, f.length - 1);
    const image = sign * BigInt(f[source]);
    if (!same(image, f[i])) return image > f[i];
  }
  return false;
}

/** Whether no image of f is greater, from the leading coefficient down. The kernels have the same test. */
export function isGreatestOfClass(f: Dense, symmetries: number): boolean {
  return ALL_BUT_IDENTITY.every((symmetry) => !(symmetries & 1 << symmetry) || !isBelowImage(f, symmetry));
}
