// Reading sequences: lists of terms, OEIS b-files, and rational generating functions.
import type { Ratio } from "../arith/rational.ts";
import { CycloError } from "../base/errors.ts";
import { checkLimit, LIMITS } from "../base/limits.ts";
import { degreeOf, denseOf, mapCoefficients, stored } from "../poly/rational.ts";
import type { Generating } from "../sequence/generating.ts";
import { expandTree, type Laurent, laurentPower, laurentProduct, laurentSum, spread } from "./expand.ts";
import { parseExpression } from "./expression.ts";
import { isBlankOrComment, unframe } from "./frame.ts";
import { checkedInteger } from "./integers.ts";
import type { Line } from "./lines.ts";
import { readList } from "./lists.ts";
import { type Node, ONE } from "./tree.ts";

/** A list as text, which may trail off in dots, or an array of integers and of fractions as text. */
export function readTerms(input: string | ArrayLike<unknown>): Ratio[] {
  if (typeof input === "string") return readList(unframe(input.replace(/(?:\.\.\.|…)(?=\s?[\])}]?\s*$)/, "")));
  checkLimit("the number of terms", input.length, LIMITS.sequenceTerms);
  return Array.from(input, (value, i) => {
    if (typeof value !== "string") return { numerator: checkedInteger(value, `term ${i}`), denominator: 1 };
    const [term, ...more] = readTerms(value);
    if (!term || more.length) throw new CycloError("input", `term ${i} is not one number`);
    return term;
  });
}

function onLine<T>(line: number, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof CycloError)) throw error;
    throw new CycloError(error.code, `line ${line}${error.column ? "," : ":"} ${error.message}`);
  }
}

/** One sequence on any number of lines. Lines of two numbers are a b-file: an index and a term. */
export function readTermLines(all: readonly Line[]): { terms: Ratio[]; offset?: number } {
  const lines = all.filter(({ text }) => !isBlankOrComment(text));
  const rows = lines.map(({ line, text }) => onLine(line, () => readTerms(text)));
  if (rows.length < 2 || rows[0].length !== 2 || /,\s*$/.test(lines[0].text)) return { terms: rows.flat() };

  const offset = Number(rows[0][0].numerator);
  rows.forEach((row, i) => {
    if (row.length === 2 && row[0].numerator === offset + i && row[0].denominator === 1) return;
    throw new CycloError(
      "input",
      `line ${lines[i].line}: expected the index ${offset + i} and one term, as in a b-file`,
    );
  });
  return { terms: rows.map((row) => row[1]), offset };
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

/** As it is written, and so not yet in lowest terms. */
export function readGeneratingFunction(text: string): Generating {
  const [top, bottom] = fractionOf(
    parseExpression(unframe(
      text.replace(/^\s*(?:o\.)?g\.f\.:?/i, (label) => " ".repeat(label.length)).replace(/(?<=\))\.\s*$/, ""),
    )).tree,
  );
  const shift = stored(top.numerator).length ? top.shift - bottom.shift : 0n;
  if (shift < 0n) throw new CycloError("input", "the generating function has a pole at 0, so it is not a power series");
  checkLimit("the degree of the denominator", degreeOf(bottom.numerator), LIMITS.recurrenceOrder);
  checkLimit("the degree of the numerator", BigInt(degreeOf(top.numerator)) + shift, LIMITS.sequenceTerms);
  const numerator = spread(mapCoefficients(top.numerator, (c) => c * bottom.denominator), 1n, shift);
  return { top: denseOf(numerator), bottom: denseOf(bottom.numerator), scale: top.denominator };
}
