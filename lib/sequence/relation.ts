// A recurrence with added terms, and the homogeneous one of higher order that its solutions follow.
import { commonDenominator, type Ratio, ratioPower, ratioProduct, ratioSum } from "../arith/rational.ts";
import { sortedSet } from "../arith/words.ts";
import { last } from "../base/collections.ts";
import { guaranteed } from "../base/errors.ts";
import { checkLimit, LIMITS } from "../base/limits.ts";
import { type Dense, evaluate } from "../poly/integer/dense.ts";
import { multiplyAll, power } from "../poly/integer/kronecker.ts";

/** Σ weights[k] · a(n + k) + Σ P(n) · base^n = 0. No weight is zero, and the bases are distinct. */
export interface Relation {
  readonly weights: ReadonlyMap<number, Ratio>;
  /** P is numerator / denominator. */
  readonly added: readonly { readonly base: Ratio; readonly numerator: Dense; readonly denominator: bigint }[];
}

/** The least and the greatest k. */
export function shiftsOf({ weights }: Relation): { low: number; high: number } {
  const shifts = sortedSet(weights.keys());
  return { low: shifts[0], high: last(shifts) };
}

/** The order that the added terms add. */
export function addedOrder({ added }: Relation): number {
  return added.reduce((sum, { numerator }) => sum + numerator.length, 0);
}

/** A multiple of the characteristic polynomial: (x − b)^(deg P + 1) annihilates P(n) b^n. */
export function annihilatorOf(relation: Relation): Dense {
  const { low, high } = shiftsOf(relation);
  checkLimit("the order of the recurrence", high - low, LIMITS.lrsDegree);
  checkLimit("the order of the added terms", addedOrder(relation), LIMITS.recurrenceOrder);
  const zero = { numerator: 0, denominator: 1 };
  const weights = Array.from({ length: high - low + 1 }, (_, i) => relation.weights.get(low + i) ?? zero);
  const others = relation.added.map(({ base, numerator }) =>
    power([-base.numerator, base.denominator], numerator.length)
  );
  return multiplyAll([commonDenominator(weights)[0], ...others]);
}

/** The term at `index` that the relation gives, where terms[0] is at `offset`. */
export function termFrom(relation: Relation, terms: readonly Ratio[], offset: number, index: number): Ratio {
  const { high } = shiftsOf(relation);
  const n = index - high;
  let rest: Ratio = { numerator: 0, denominator: 1 };
  for (const [shift, weight] of relation.weights) {
    if (shift < high) rest = ratioSum(rest, ratioProduct(weight, terms[n + shift - offset]));
  }
  for (const { base, numerator, denominator } of relation.added) {
    const value = { numerator: evaluate(numerator, BigInt(n)), denominator };
    rest = ratioSum(rest, ratioProduct(value, ratioPower(base, n)));
  }
  const lead = guaranteed(relation.weights.get(high), "the leading weight");
  return ratioProduct(rest, ratioPower({ ...lead, numerator: -lead.numerator }, -1));
}
