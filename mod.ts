/**
 * Proved answers about cyclotomic polynomials and degenerate linear recurrences.
 *
 * @example
 * ```ts
 * import assert from "#assert";
 * import { analyze } from "@cyclo/cyclo";
 * const { index, orders, proved } = await analyze("x^6 + x^3 + 1");
 * assert.deepEqual([index, orders, proved], [9, [3, 9], true]);
 * ```
 *
 * @module
 */
export {
  analyze,
  cyclotomicFactors,
  cyclotomicIndex,
  degeneracy,
  hasDegeneracyOrder,
  isDegenerate,
  leastDegeneracyOrder,
} from "./lib/api/analyze.ts";
export type { AnalysisMethod } from "./lib/api/answers.ts";
export { parsePolynomial, type Polynomial, type PolynomialLike } from "./lib/api/polynomial.ts";
export type { Analysis, Degeneracy, Factors, Options } from "./lib/api/results.ts";
export {
  candidateOrders,
  cyclotomicIndexFromPrefix,
  graeffeTransform,
  inverseTotient,
  reduceCoefficients,
  squareFreePart,
} from "./lib/api/transforms.ts";
export type { BackendName } from "./lib/backend/select.ts";
export type { ControlOptions } from "./lib/base/control.ts";
export { CycloError, type ErrorCode } from "./lib/base/errors.ts";
export type { CyclotomicFactor } from "./lib/cyclotomic/factors/divisors.ts";
export type { FactorsMethod } from "./lib/cyclotomic/factors/factors.ts";
export type { IndexMethod } from "./lib/cyclotomic/recognize/recognize.ts";
export type { Format, ParseOptions } from "./lib/read/polynomial.ts";
export type { DegeneracyMethod } from "./lib/degeneracy/analyzer.ts";
export {
  cyclotomicHeight,
  cyclotomicPlot,
  cyclotomicPolynomial,
  cyclotomicValue,
  type Height,
  type IntegerLike,
  inverseCyclotomicPolynomial,
  type MakeOptions,
  measureCyclotomic,
  type PlotOptions,
} from "./lib/api/cyclotomic-polynomials.ts";
export type { PhiMethod } from "./lib/cyclotomic/make/build.ts";
export type { HeightMethod } from "./lib/cyclotomic/make/height.ts";
export { type Irreducibility, type IrreducibilityOptions, lacunaryIrreducibility } from "./lib/api/lacunary.ts";
export {
  type Cyclotomy,
  cyclotomy,
  type CyclotomyTables,
  cyclotomyTables,
  factorCyclotomicMod,
  factorsFromTraces,
  type ModularFactors,
} from "./lib/api/finite-field.ts";
export { analyzeSequence } from "./lib/api/sequence.ts";
export type {
  Rational,
  Recurrence,
  SequenceAnalysis,
  SequenceLike,
  SequenceOptions,
  TermsLike,
} from "./lib/api/sequence-results.ts";
export type { Family } from "./lib/sweep/family.ts";
export { sweep, type SweepOptions, type SweepResult } from "./lib/sweep/sweep.ts";
export type { Where } from "./lib/batch/task.ts";
