// A polynomial over Q as it was read or made: dense or sparse, over one denominator.
import { bigGcd, type Integer, narrow } from "../arith/bigint.ts";
import { checkLimit, LIMITS } from "../base/limits.ts";
import { content, degree, type Dense, same } from "./integer/dense.ts";
import { type Sparse, sparseDegree, toDense, toSparse } from "./integer/sparse.ts";

export type Body = Dense | Sparse;

export interface Form {
  readonly body: Body;
  /** Positive, and prime to the body's content. */
  readonly denominator: bigint;
  readonly variable: string;
  /** What the reader did that the user may not expect. */
  readonly notes: readonly string[];
}

export function isDense(body: Body): body is Dense {
  return Array.isArray(body);
}

/** The coefficients that are stored, the leading one last. */
export function stored(body: Body): Dense {
  return isDense(body) ? body : body.coefficients;
}

export function mapCoefficients(body: Body, map: (c: bigint) => bigint): Body {
  const coefficients = stored(body).map((c) => map(BigInt(c)));
  return isDense(body) ? coefficients : { exponents: body.exponents, coefficients };
}

const NO_NOTES: readonly string[] = Object.freeze([]);

export function formOf(
  body: Body,
  denominator: bigint = 1n,
  variable: string = "x",
  notes: readonly string[] = NO_NOTES,
): Form {
  const common = denominator === 1n ? 1n : bigGcd(content(stored(body)), denominator);
  if (common === 1n) return { body, denominator, variable, notes };
  return { body: mapCoefficients(body, (c) => c / common), denominator: denominator / common, variable, notes };
}

export function degreeOf(body: Body): Integer {
  return isDense(body) ? degree(body) : narrow(sparseDegree(body));
}

export function denseOf(body: Body): Dense {
  if (isDense(body)) return body;
  checkLimit("the degree", sparseDegree(body), LIMITS.denseDegree);
  return toDense(body);
}

export function sparseOf(body: Body): Sparse {
  return isDense(body) ? toSparse(body) : body;
}

export function isMonic({ body, denominator }: Form): boolean {
  return denominator === 1n && same(stored(body).at(-1)!, 1);
}

export function hasZeroRoot(body: Body): boolean {
  return isDense(body) ? !body[0] : body.exponents[0] > 0n;
}
