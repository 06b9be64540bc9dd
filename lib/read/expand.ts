// Expanding an expression into a Laurent polynomial over Q.
import { balanced, type Integer } from "../arith/bigint.ts";
import { commonDenominator } from "../arith/rational.ts";
import { CycloError } from "../base/errors.ts";
import { LIMITS } from "../base/limits.ts";
import { compressedCyclotomic } from "../cyclotomic/make/shape.ts";
import { alternate, type Dense, inflate, primitivePart, trim } from "../poly/integer/dense.ts";
import { exactQuotient, multiply } from "../poly/integer/kronecker.ts";
import { collect, sparseMultiply, toSparse } from "../poly/integer/sparse.ts";
import {
  degreeOf,
  denseOf,
  type IntegerPolynomial,
  isDense,
  mapCoefficients,
  sparseOf,
  stored,
} from "../poly/rational.ts";
import { isSignedPower, MAX_TERM_PAIRS, type Monomial, type Node, ONE } from "./tree.ts";

/** x^shift · numerator / denominator, where numerator(0) ≠ 0 unless it is zero. */
export interface Laurent {
  readonly numerator: IntegerPolynomial;
  readonly shift: bigint;
  readonly denominator: bigint;
}

const ZERO: Laurent = { numerator: [], shift: 0n, denominator: 1n };

/** Whether so few terms are better kept as a list than among so many coefficients. */
function isScattered(terms: number, degree: Integer): boolean {
  return degree > Math.min(16 * terms + 1024, LIMITS.denseDegree);
}

function addUp(terms: readonly Omit<Monomial, "kind">[]): Laurent {
  const [numerators, denominator] = commonDenominator(terms);
  let low = Infinity;
  let high = -Infinity;
  for (const { exponent } of terms) {
    low = Math.min(low, Number(exponent));
    high = Math.max(high, Number(exponent));
  }

  if (Math.max(-low, high) >= 2 ** 52 || isScattered(terms.length, high - low)) {
    const { exponents, coefficients } = collect(terms.map(({ exponent }) => exponent), numerators);
    const [shift] = exponents;
    return exponents.length
      ? { numerator: { exponents: exponents.map((e) => e - shift), coefficients }, shift, denominator }
      : ZERO;
  }

  const numerator = new Array<Integer>(Math.max(0, high - low + 1)).fill(0);
  terms.forEach(({ exponent }, i) => {
    const at = Number(exponent) - low;
    numerator[at] = numerator[at] ? BigInt(numerator[at]) + BigInt(numerators[i]) : numerators[i];
  });
  const first = trim(numerator).findIndex((c) => c);
  if (first < 0) return ZERO;
  return { numerator: first ? numerator.slice(first) : numerator, shift: BigInt(low + first), denominator };
}

function termsOf({ numerator, shift, denominator }: Laurent): Omit<Monomial, "kind">[] {
  const { exponents, coefficients } = sparseOf(numerator);
  return exponents.map((e, i) => ({ exponent: e + shift, numerator: coefficients[i], denominator }));
}

/** For f with no more stored coefficients than g, and at least one. */
function productOf(f: IntegerPolynomial, g: IntegerPolynomial): IntegerPolynomial {
  if (stored(f).length === 1) return mapCoefficients(g, (c) => c * BigInt(stored(f)[0]));
  const pairs = stored(f).length * stored(g).length;
  const degree = BigInt(degreeOf(f)) + BigInt(degreeOf(g));
  const crowded = (isDense(f) && isDense(g)) || pairs > MAX_TERM_PAIRS || pairs > 4n * degree;
  return crowded ? multiply(denseOf(f), denseOf(g)) : sparseMultiply(sparseOf(f), sparseOf(g));
}

export function laurentProduct(a: Laurent, b: Laurent): Laurent {
  const [f, g] = [a.numerator, b.numerator].sort((f, g) => stored(f).length - stored(g).length);
  if (!stored(f).length) return ZERO;
  return { numerator: productOf(f, g), shift: a.shift + b.shift, denominator: a.denominator * b.denominator };
}

export function laurentSum(values: readonly Laurent[], monomials: readonly Monomial[] = []): Laurent {
  return addUp(values.length ? [...monomials, ...values.flatMap(termsOf)] : monomials);
}

export function laurentPower(base: Laurent, n: number): Laurent {
  if (n === 1) return base;
  const half = laurentPower(base, n >> 1);
  const square = laurentProduct(half, half);
  return n % 2 ? laurentProduct(square, base) : square;
}

function quotient(a: Laurent, b: Laurent, column: number): Laurent {
  if (!stored(b.numerator).length) throw new CycloError("input", "division by zero", column);
  const whole = denseOf(b.numerator);
  const divisor = primitivePart(whole);
  const factor = BigInt(whole[0]) / BigInt(divisor[0]);
  const numerator = exactQuotient(denseOf(a.numerator), divisor);
  const sign = factor < 0n ? -1n : 1n;
  if (!numerator) throw new CycloError("input", "the division leaves a remainder, so this is not a polynomial", column);
  return {
    numerator: numerator.map((c) => sign * c * b.denominator),
    shift: a.shift - b.shift,
    denominator: sign * a.denominator * factor,
  };
}

/** f(x^r) · x^shift. */
export function spread(f: IntegerPolynomial, r: bigint, shift: bigint = 0n): IntegerPolynomial {
  if (r === 1n && !shift) return f;
  if (isDense(f) && f.length && !isScattered(f.length, BigInt(f.length - 1) * r + shift)) {
    return new Array<Integer>(Number(shift)).fill(0).concat(inflate(f, Number(r)));
  }
  const { exponents, coefficients } = isDense(f) ? toSparse(f) : f;
  return { exponents: exponents.map((e) => e * r + shift), coefficients };
}

/** f(argument), by halves: f = low + x^h · high for a power of two h. */
function composed(f: Dense, argument: Laurent): Laurent {
  let parts = f.map((numerator) => addUp([{ numerator, denominator: 1, exponent: 0 }]));
  let power = argument;
  while (parts.length > 1) {
    const joined: Laurent[] = [];
    for (let i = 0; i < parts.length; i += 2) {
      joined.push(laurentSum([parts[i], laurentProduct(parts[i + 1] ?? ZERO, power)]));
    }
    parts = joined;
    if (parts.length > 1) power = laurentProduct(power, power);
  }
  return parts[0];
}

export function expandTree(node: Node): Laurent {
  switch (node.kind) {
    case "monomial":
      return addUp([node]);
    case "sum":
      return laurentSum(node.others.map(expandTree), node.monomials);
    case "power":
      return laurentPower(expandTree(node.base), node.exponent);
    case "product": {
      const product = (nodes: readonly Node[]): Laurent =>
        balanced((nodes.length ? nodes : [ONE]).map(expandTree), laurentProduct);
      return node.divisors.length
        ? quotient(product(node.factors), product(node.divisors), node.column)
        : product(node.factors);
    }
    case "cyclotomic": {
      const { shape, argument } = node;
      const core: Dense = compressedCyclotomic(shape);
      if (!isSignedPower(argument)) return composed(inflate(core, Number(shape.stretch)), expandTree(argument));
      const numerator = argument.numerator < 0 && shape.stretch % 2n ? alternate(core) : core;
      return { numerator: spread(numerator, shape.stretch * BigInt(argument.exponent)), shift: 0n, denominator: 1n };
    }
    default:
      throw new CycloError("input", "this must be a polynomial in the index", node.column);
  }
}
