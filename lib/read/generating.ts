// Rational generating functions: bare, on a line of the OEIS, or in the calls of PARI and Mathematica that expand them.
import { CycloError } from "../base/errors.ts";
import { checkLimit, LIMITS } from "../base/limits.ts";
import { degreeOf, denseOf, mapCoefficients, stored } from "../poly/rational.ts";
import type { Generating } from "../sequence/generating.ts";
import { expandTree, type Laurent, laurentPower, laurentProduct, laurentSum, spread } from "./expand.ts";
import { parseExpression } from "./expression.ts";
import { unframe } from "./frame.ts";
import { blank, withoutRemarks } from "./remarks.ts";
import { type Node, ONE } from "./tree.ts";

const LABEL =
  /^\s*(?:expansion of\s+)?(?:the\s+)?(?:(?:o\.)?g\.f\b\.?|(?:ordinary )?generating function\b)(?::|\s*=)?|^\s*expansion of\b/i;
const OTHER_KIND = /^\s*(?:expansion of\s+)?(?:[edl]\.g\.f\b|(?:exponential|dirichlet) g)/i;
/** With `x = 'x + O('x^99);` before it, and `concat` with the zeros that `Vec` leaves out. */
const PARI_HEAD =
  /^\s*(?:(?:my\()?\w ?= ?'\w ?\+ ?O\('\w\^\d+\)\)?;\s*)?(?:concat\(\s*(0|\[0(?:, ?0)*\]|vector\((\d{1,6})\))\s*,\s*)?Vec\(/;
const PARI_ORDER = /\+\s*O\('?\w\^\d+\)\s*$/;
const MATHEMATICA_HEAD = /^\s*CoefficientList\s*\[\s*Series\s*\[/;
const MATHEMATICA_TAIL = /,\s*\{\s*(\w+)\s*,\s*0\s*,\s*\w+\s*\}\s*\]\s*,\s*\1\s*\]\s*$/;

/** Whether the text says that it is a generating function. */
export function looksLikeGenerating(line: string): boolean {
  const { text } = withoutRemarks(line);
  return [LABEL, OTHER_KIND, PARI_HEAD, MATHEMATICA_HEAD].some((pattern) => pattern.test(text));
}

type Fraction = readonly [top: Laurent, bottom: Laurent];

function times([a, b]: Fraction, [c, d]: Fraction): Fraction {
  return [laurentProduct(a, c), laurentProduct(b, d)];
}

function fractionOf(node: Node): Fraction {
  const one = expandTree(ONE);
  if (node.kind === "power") {
    return fractionOf(node.base).map((part) => laurentPower(part, node.exponent)) as [Laurent, Laurent];
  }
  if (node.kind === "product") {
    const inverses = node.divisors.map(fractionOf).map(([top, bottom]): Fraction => [bottom, top]);
    if (inverses.some(([, bottom]) => !stored(bottom.numerator).length)) {
      throw new CycloError("input", "division by zero", node.column);
    }
    return [...node.factors.map(fractionOf), ...inverses].reduce(times);
  }
  if (node.kind !== "sum") return [expandTree(node), one];
  return node.others.map(fractionOf).reduce<Fraction>(([a, b], [c, d]) => {
    checkLimit(
      "the degree of the denominator",
      BigInt(degreeOf(b.numerator)) + BigInt(degreeOf(d.numerator)),
      LIMITS.recurrenceOrder,
    );
    return [laurentSum([laurentProduct(a, d), laurentProduct(c, b)]), laurentProduct(b, d)];
  }, [laurentSum([], node.monomials), one]);
}

/** The formula inside a call. `zeros` is given where the terms start with just so many zeros. */
function unwrap(text: string): { formula: string; zeros?: bigint } {
  const pari = PARI_HEAD.exec(text);
  const head = pari ?? MATHEMATICA_HEAD.exec(text);
  if (!head) return { formula: text.replace(LABEL, blank) };

  const inner = text.replace(head[0], blank);
  const body = inner.slice(0, unframe(inner).end);
  const [, prefix, count] = head;
  const tail = pari ? new RegExp(String.raw`(?:\)\s*){${prefix ? 2 : 1}}$`) : MATHEMATICA_TAIL;
  if (!tail.test(body)) {
    throw new CycloError("input", "expected the end of the call that expands the series", body.length);
  }
  if (!pari) return { formula: body.replace(tail, "") };

  const series = body.replace(tail, "");
  if (!PARI_ORDER.test(series) && !head[0].includes("O(")) {
    throw new CycloError("input", "expected + O(x^n): without it, Vec does not give a series", series.length + 1);
  }
  const zeros = count ?? prefix?.split(",").length ?? 0;
  return { formula: series.replace(PARI_ORDER, ""), zeros: BigInt(zeros) };
}

/** As it is written, and so not yet in lowest terms. */
export function readGeneratingFunction(line: string): Generating & { notes: string[] } {
  const { text, notes } = withoutRemarks(line);
  if (OTHER_KIND.test(text)) throw new CycloError("input", "only an ordinary generating function is read");
  const { formula, zeros } = unwrap(text);
  const [top, bottom] = fractionOf(parseExpression(unframe(formula)));

  const valuation = stored(top.numerator).length ? top.shift - bottom.shift : 0n;
  const shift = zeros ?? valuation;
  if (shift !== valuation) notes.push("Vec starts at the first term that is not zero, and so does this sequence");
  if (shift < 0n) throw new CycloError("input", "the generating function has a pole at 0, so it is not a power series");
  checkLimit("the degree of the denominator", degreeOf(bottom.numerator), LIMITS.recurrenceOrder);
  checkLimit("the degree of the numerator", BigInt(degreeOf(top.numerator)) + shift, LIMITS.sequenceTerms);
  const numerator = spread(mapCoefficients(top.numerator, (c) => c * bottom.denominator), 1n, shift);
  return { top: denseOf(numerator), bottom: denseOf(bottom.numerator), scale: top.denominator, notes };
}
