// The answers of the main job for a polynomial that has been read. The public functions and the tables share them.
import { bigLcm, type Integer } from "../arith/bigint.ts";
import type { Context } from "../backend/select.ts";
import { choose } from "../base/errors.ts";
import { checkLimit, LIMITS } from "../base/limits.ts";
import { cofactorOf, type CyclotomicFactor, totalDegree } from "../cyclotomic/factors/divisors.ts";
import { denseFactors, FACTORS_METHODS, type FactorsMethod, sparseFactors } from "../cyclotomic/factors/factors.ts";
import { denseIndex, INDEX_METHODS, type IndexMethod, sparseIndex } from "../cyclotomic/recognize/recognize.ts";
import type { Orders } from "../degeneracy/orders.ts";
import { DEGENERACY_METHODS, type DegeneracyMethod, Study } from "../degeneracy/analyzer.ts";
import { degreeOf, denseOf, type Form, formOf, hasZeroRoot, isDense, isMonic } from "../poly/rational.ts";
import { sparseDeflate, sparseDegree } from "../poly/integer/sparse.ts";
import type { Analysis, Degeneracy, Factors } from "./results.ts";

/**
 * Any method of the three parts of `analyze`. It applies to its own part.
 *
 * @example
 * ```ts
 * import { analyze, type AnalysisMethod } from "@cyclo/cyclo";
 * const method: AnalysisMethod = "zsigmondy";
 * await analyze("x^4 - 1", { method });
 * ```
 */
export type AnalysisMethod = IndexMethod | FactorsMethod | DegeneracyMethod;
export const ANALYSIS_METHODS: readonly AnalysisMethod[] = [
  ...new Set([...INDEX_METHODS, ...FACTORS_METHODS, ...DEGENERACY_METHODS]),
];

export function answerIndex({ body, denominator }: Form, verify: boolean, name?: string): Integer | null {
  const method = choose("method", name, INDEX_METHODS);
  if (denominator > 1n) return null;
  return isDense(body) ? denseIndex(body, method, verify) : sparseIndex(body, method, verify);
}

export function isCyclotomicProduct(form: Form, factors: readonly CyclotomicFactor[]): boolean {
  return factors.length > 0 && isMonic(form) && totalDegree(factors) === degreeOf(form.body);
}

export async function answerFactors(form: Form, context: Context, name?: string): Promise<Factors> {
  const method = choose("method", name, FACTORS_METHODS);
  const { body } = form;
  if (isDense(body)) {
    const factors = await denseFactors(body, context, method);
    return { factors, cyclotomicProduct: isCyclotomicProduct(form, factors), proved: true };
  }
  const { factors, complete, pure } = await sparseFactors(body, context, method);
  const cyclotomicProduct = pure && isMonic(form) && !hasZeroRoot(body) && body.exponents.length > 1;
  return { factors, cyclotomicProduct, proved: complete, ...(complete ? {} : { searchedUpTo: LIMITS.sparseIndex }) };
}

/** `passes` is the outcome of a batched power test, where there was one. */
export function studyOf({ body }: Form, context: Context, passes?: boolean): Study {
  if (!isDense(body)) {
    checkLimit("the degree for the degeneracy orders", sparseDegree(sparseDeflate(body)[0]), LIMITS.lrsDegree);
  }
  return new Study(denseOf(body), context, passes);
}

function summarize({ orders, proved }: Orders): Degeneracy {
  return { degenerate: orders.length > 0, orders, period: bigLcm(orders), proved };
}

export async function answerDegeneracy(study: Study, name?: string): Promise<Degeneracy> {
  return summarize(await study.orders(choose("method", name, DEGENERACY_METHODS)));
}

export async function answerAnalysis(form: Form, study: Study, name?: string): Promise<Omit<Analysis, "cofactor">> {
  const method = choose("method", name, ANALYSIS_METHODS);
  const among = <T extends string>(methods: readonly T[]): T =>
    methods.includes(method as T) ? method as T : methods[0];
  await study.screen();

  const factors = await study.factors(among(FACTORS_METHODS));
  const cyclotomicProduct = isCyclotomicProduct(form, factors);
  const single = cyclotomicProduct && factors.length === 1 && factors[0].multiplicity === 1;
  const index = among(INDEX_METHODS) !== "auto"
    ? answerIndex(form, true, method) as number | null
    : single
    ? factors[0].index
    : null;
  const { degenerate, orders, period, proved } = summarize(await study.orders(among(DEGENERACY_METHODS)));
  return {
    degree: degreeOf(form.body) as number,
    index,
    factors,
    cyclotomicProduct,
    degenerate,
    orders,
    period,
    proved,
  };
}

export function cofactorForm(form: Form, factors: readonly CyclotomicFactor[]): Form {
  return factors.length ? formOf(cofactorOf(denseOf(form.body), factors), form.denominator, form.variable) : form;
}
