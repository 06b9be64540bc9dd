// Printing polynomials: plainly for other programs, and with superscripts for people. Both can be read back.
import type { Integer } from "../arith/bigint.ts";
import { lowestTerms } from "../arith/rational.ts";
import type { CyclotomicFactor } from "../cyclotomic/factors/divisors.ts";
import { degreeOf, type Form, isDense, stored } from "./rational.ts";
import { SUPERSCRIPTS } from "../read/numbers.ts";

export function superscript(n: Integer): string {
  return String(n).replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
}

/** The digits of a long number, with the middle left out. */
export function shortDigits(n: Integer): string {
  const text = String(n);
  return text.length > 60 ? `${text.slice(0, 12)}…${text.slice(-6)} [${text.length} digits]` : text;
}

export interface Style {
  pretty?: boolean;
  /** Whether the middle of long polynomials and numbers is left out. */
  brief?: boolean;
}

/** One term with the sign before it. `c` is not zero. */
export function termText(
  c: Integer,
  exponent: Integer,
  variable: string,
  first: boolean,
  style: Style = {},
  denominator: bigint = 1n,
): string {
  const { pretty, brief } = style;
  const digits = brief ? shortDigits : String;
  const minus = pretty ? "−" : "-";
  const sign = first ? (c < 0 ? minus : "") : ` ${c < 0 ? minus : "+"} `;
  const ratio = denominator === 1n ? null : lowestTerms(BigInt(c), denominator);
  const top = ratio?.numerator ?? c;
  const whole = !ratio || ratio.denominator === 1n;
  const size = digits(top < 0 ? -top : top) + (whole ? "" : `/${digits(ratio.denominator)}`);
  if (!exponent) return sign + size;

  const power = exponent <= 1
    ? variable
    : pretty && exponent < 1e9
    ? variable + superscript(exponent)
    : `${variable}^${digits(exponent)}`;
  return sign + (size === "1" ? "" : !pretty ? `${size}*` : whole ? size : `${size}·`) + power;
}

/** A brief text shows this many terms from the top, and the last two. */
const BRIEF_TERMS = 10;

/** From the leading term down. The plain style is what PARI, Sage and Magma read. */
export function polynomialText({ body, denominator, variable }: Form, style: Style = {}): string {
  const coefficients = stored(body);
  const present: number[] = [];
  for (let i = coefficients.length - 1; i >= 0; i--) {
    if (coefficients[i]) present.push(i);
  }
  const text = (i: number): string =>
    termText(coefficients[i], isDense(body) ? i : body.exponents[i], variable, i === present[0], style, denominator);
  if (!style.brief || present.length <= 2 * BRIEF_TERMS) return present.map(text).join("") || "0";
  return `${present.slice(0, BRIEF_TERMS).map(text).join("")} + …${present.slice(-2).map(text).join("")}`;
}

/** Such as `Φ3 · Φ6² · (x² − x − 1)`. A cofactor that is not known is shown as `(…)`. */
export function factoredText(factors: readonly CyclotomicFactor[], cofactor: Form | null): string {
  const parts = factors.map(({ index, multiplicity }) =>
    `Φ${index}${multiplicity > 1 ? superscript(multiplicity) : ""}`
  );
  const rest = cofactor ? polynomialText(cofactor, { pretty: true, brief: true }) : "…";
  if (!parts.length) return rest;
  const monomial = cofactor && stored(cofactor.body).filter((c) => c).length === 1;
  if (!monomial) return `${parts.join(" · ")} · (${rest})`;
  return (degreeOf(cofactor.body) || !/^−?1$/.test(rest) ? `${rest} · ` : rest.slice(0, -1)) + parts.join(" · ");
}
