// The meaning of a recurrence's tree: Σ w_k a(n + k) + Σ P_b(n) b^n, or the reason why it is not of that form.
import { lowestTerms, type Ratio, ratioPower, ratioProduct } from "../arith/rational.ts";
import { CycloError } from "../base/errors.ts";
import { checkLimit, LIMITS } from "../base/limits.ts";
import { same } from "../poly/integer/dense.ts";
import { degreeOf, denseOf, overDenominator, stored } from "../poly/rational.ts";
import type { Relation } from "../sequence/relation.ts";
import { MIXED_DOTS, omittedTerms } from "./ellipsis.ts";
import { expandTree, type Laurent, laurentProduct, laurentSum, spread } from "./expand.ts";
import { constant, type Dots, type Monomial, type Node, ONE } from "./tree.ts";

/** factor(n) · base^n, times a(n + shift) where there is a shift. */
interface Piece {
  readonly shift: number | null;
  readonly base: Ratio;
  readonly factor: Laurent;
  readonly column?: number;
}

const MAX_PRODUCTS = 100_000;
const UNIT: Ratio = { numerator: 1n, denominator: 1n };
const NOT_LINEAR = "the recurrence is not linear";
const NOT_CONSTANT = "the recurrence has a coefficient that depends on the index; only constant ones are read";
const NOT_EXPONENTIAL = "an added term must be a polynomial in the index, times a power such as 2^n";

function refuse(reason: string, column?: number): never {
  throw new CycloError("input", reason, column);
}

function isOne({ numerator, denominator }: Ratio): boolean {
  return same(numerator, denominator);
}

function constantOf({ numerator, shift, denominator }: Laurent): Ratio | null {
  if (shift || stored(numerator).length > 1) return null;
  return lowestTerms(BigInt(stored(numerator)[0] ?? 0), denominator);
}

function collected(pieces: readonly Piece[]): Piece[] {
  const alike = Map.groupBy(pieces, ({ shift, base }) => `${shift} ${base.numerator} ${base.denominator}`);
  const sums = [...alike.values()].map((list) => ({
    ...list[0],
    factor: laurentSum(list.map(({ factor }) => factor)),
  }));
  return sums.filter(({ factor }) => stored(factor.numerator).length);
}

function piecesProduct(left: readonly Piece[], right: readonly Piece[]): Piece[] {
  checkLimit("the number of products in the recurrence", left.length * right.length, MAX_PRODUCTS);
  return collected(left.flatMap((a) =>
    right.map((b) => {
      if (a.shift !== null && b.shift !== null) refuse(`${NOT_LINEAR}: it multiplies terms of the sequence`, b.column);
      const factor = laurentProduct(a.factor, b.factor);
      return { shift: a.shift ?? b.shift, base: ratioProduct(a.base, b.base), factor, column: a.column ?? b.column };
    })
  ));
}

/** c · b^n, if the pieces are just that. */
function asExponential(pieces: readonly Piece[]): { c: Ratio; b: Ratio } | null {
  const c = pieces.length === 1 && pieces[0].shift === null ? constantOf(pieces[0].factor) : null;
  return c && { c, b: pieces[0].base };
}

function exponential(c: Ratio, base: Ratio): Piece[] {
  return [{ shift: null, base, factor: expandTree(constant(c)) }];
}

function hasTerm(pieces: readonly Piece[]): boolean {
  return pieces.some(({ shift }) => shift !== null);
}

/** The integers of slope · n + intercept, or null. */
function asLine(node: Node, column: number): { slope: number; intercept: number } | null {
  const pieces = piecesOf(node);
  if (hasTerm(pieces)) refuse(`${NOT_LINEAR}: a term of the sequence stands in an index or an exponent`, column);
  if (!pieces.length) return { slope: 0, intercept: 0 };
  const [{ base, factor }] = pieces;
  if (pieces.length > 1 || !isOne(base) || factor.shift < 0n) return null;
  const line = overDenominator(spread(factor.numerator, 1n, factor.shift), factor.denominator);
  if (line.denominator > 1n || degreeOf(line.numerator) > 1) return null;
  const [intercept, slope = 0] = denseOf(line.numerator).map(Number);
  checkLimit("a shift of the index", Math.max(Math.abs(intercept), Math.abs(slope)), LIMITS.sequenceTerms, column);
  return { slope, intercept };
}

function quotientPieces(top: readonly Piece[], bottom: readonly Piece[], column: number): Piece[] {
  if (!bottom.length) refuse("division by zero", column);
  if (hasTerm(bottom)) refuse(`${NOT_LINEAR}: it divides by a term of the sequence`, column);
  const { c, b } = asExponential(bottom) ?? refuse(hasTerm(top) ? NOT_CONSTANT : NOT_EXPONENTIAL, column);
  return piecesProduct(top, exponential(ratioPower(c, -1), ratioPower(b, -1)));
}

/** The dots in a sum of c · a(n + k) stand for what they would in a sum of c · x^k. */
function progressionPieces(written: readonly Node[], dots: Dots, column: number): Piece[] {
  const monomials = written.map(piecesOf).map(([piece, another]): Monomial => {
    const weight = piece && !another && isOne(piece.base) ? constantOf(piece.factor) : null;
    if (!weight || piece.shift === null) refuse(MIXED_DOTS, column);
    return { ...constant(weight), exponent: piece.shift };
  });
  const terms = monomials.concat(omittedTerms(monomials, dots));
  checkLimit("the order of the recurrence", terms.length - 1, LIMITS.recurrenceOrder, column);
  return terms.map((term) => ({
    shift: Number(term.exponent),
    base: UNIT,
    factor: expandTree(constant(term)),
    column,
  }));
}

function piecesOf(node: Node): Piece[] {
  switch (node.kind) {
    case "sum":
      return collected([...node.monomials, ...node.others].flatMap(piecesOf));
    case "product": {
      const product = node.factors.map(piecesOf).reduce(piecesProduct, exponential(UNIT, UNIT));
      return node.divisors.reduce((top, divisor) => quotientPieces(top, piecesOf(divisor), node.column), product);
    }
    case "power":
      checkLimit("an exponent in a recurrence", node.exponent, 1000);
      return new Array<Piece[]>(node.exponent).fill(piecesOf(node.base)).reduce(piecesProduct);
    case "term": {
      const index = asLine(node.index, node.column);
      if (index?.slope !== 1) refuse("each index in a recurrence must be n plus or minus an integer", node.column);
      return [{ shift: index.intercept, base: UNIT, factor: expandTree(ONE), column: node.column }];
    }
    case "progression":
      return progressionPieces(node.written, node.dots, node.column);
    case "exponential": {
      const pieces = piecesOf(node.base);
      if (hasTerm(pieces)) refuse(`${NOT_LINEAR}: it has a power of a term of the sequence`, node.column);
      const base = asExponential(pieces);
      const line = asLine(node.exponent, node.column);
      if (!base || !isOne(base.b) || !line) refuse(NOT_EXPONENTIAL, node.column);
      return exponential(ratioPower(base.c, line.intercept), ratioPower(base.c, line.slope));
    }
    default:
      return collected([{ shift: null, base: UNIT, factor: expandTree(node) }]);
  }
}

/** The relation that says that the tree is zero. */
export function relationOf(tree: Node): Relation {
  const weights = new Map<number, Ratio>();
  const added: Relation["added"][number][] = [];
  for (const { shift, base, factor, column } of piecesOf(tree)) {
    if (shift !== null) {
      const weight = isOne(base) ? constantOf(factor) : null;
      weights.set(shift, weight ?? refuse(NOT_CONSTANT, column));
      continue;
    }
    if (factor.shift < 0n) refuse(NOT_EXPONENTIAL);
    const numerator = spread(factor.numerator, 1n, factor.shift);
    checkLimit("the degree of an added term", degreeOf(numerator), 1000);
    added.push({ base, numerator: denseOf(numerator), denominator: factor.denominator });
  }
  if (!weights.size) refuse("the terms of the sequence cancel, so this is no recurrence");
  return { weights, added };
}
