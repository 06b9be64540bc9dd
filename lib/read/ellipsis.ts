// The terms that dots stand for in a sum, where only one pattern fits those that are written.
import { abs, narrow } from "../arith/bigint.ts";
import { CycloError } from "../base/errors.ts";
import { checkLimit } from "../base/limits.ts";
import type { Dots, Monomial } from "./tree.ts";

export const MIXED_DOTS =
  "dots are read only in a sum of single powers, or of a sequence's terms; put that in brackets";

const MAX_OMITTED = 1_000_000;

function sameSize(a: Monomial, b: Monomial): boolean {
  return abs(BigInt(a.numerator) * BigInt(b.denominator)) === abs(BigInt(b.numerator) * BigInt(a.denominator));
}

/** Whether a, b, …, c may also be a, ar, ar², …, as in x + x² + … + x¹⁶. */
function mayBeGeometric(exponents: readonly bigint[], dots: Dots): boolean {
  if (exponents.length > 3) return false;
  const [a, b, c] = dots.after === 2 ? exponents : exponents.toReversed();
  if (a <= 0n || b <= 0n || c <= 0n) return false;
  let next = b;
  while (next * b % a === 0n && next > 0n && (a < b ? next < c : next > c)) next = next * b / a;
  return next === c;
}

/**
 * The exponents must step evenly, and the coefficients must be equal, or equal but for alternating signs. The first
 * term of the sum may break the signs, as in 1 − x − x² − … − x⁹, and after three terms also the size.
 */
export function omittedTerms(written: readonly Monomial[], dots: Dots): Monomial[] {
  const doubt = (why: string): never => {
    throw new CycloError("input", `the dots leave doubt: ${why}; write out more terms`, dots.at + 1);
  };
  const { after } = dots;
  if (!after || after === written.length) doubt("they need a term on each side");
  if (written.length < 3) doubt("two terms do not show a step");

  // The place of each written term in the whole progression.
  const exponents = written.map(({ exponent }) => BigInt(exponent));
  const step = after > 1 ? exponents[1] - exponents[0] : exponents[2] - exponents[1];
  if (!step || exponents.some((e) => (e - exponents[0]) % step)) doubt("the exponents do not step evenly");
  const places = exponents.map((e) => Number((e - exponents[0]) / step));
  const omitted = places[after] - after;
  checkLimit("the number of terms that the dots stand for", omitted, MAX_OMITTED, dots.at + 1);
  const even = places.every((place, i) => place === (i < after ? i : i + omitted));
  if (!even || omitted < 1) doubt("the exponents do not step evenly");
  if (mayBeGeometric(exponents, dots)) doubt("the exponents may also grow by a factor");

  const model = written[1];
  if (!written.slice(after > 2 ? 1 : 0).every((term) => sameSize(term, model))) doubt("the coefficients differ");
  const minusAt = (place: number, alternating: boolean): boolean =>
    dots.minus !== (alternating && (place - after) % 2 !== 0);
  const fitsFrom = (first: number): boolean[] =>
    [false, true].filter((alternating) =>
      written.every((term, i) => i < first || term.numerator < 0 === minusAt(places[i], alternating))
    );
  const patterns = fitsFrom(0).length ? fitsFrom(0) : fitsFrom(1);
  if (patterns.length !== 1) doubt("the signs show no pattern");

  const size = abs(BigInt(model.numerator));
  return Array.from({ length: omitted }, (_, i) => ({
    ...model,
    numerator: narrow(minusAt(after + i, patterns[0]) ? -size : size),
    exponent: narrow(exponents[0] + BigInt(after + i) * step),
  }));
}
