// Factors over a finite field, and Stein's cyclotomy, as text for people.
import { trim } from "../poly/integer/dense.ts";
import type { Cyclotomy, CyclotomyTables, ModularFactors } from "../api/finite-field.ts";
import type { Row } from "../finite-field/tables.ts";
import { overDenominator } from "../poly/rational.ts";
import { polynomialText, powerText, superscript } from "../poly/text.ts";

const PRETTY = { pretty: true };

export function modularFactorsText({ n, p, factors }: ModularFactors, binomial: boolean): string {
  const lines = factors.map(({ coefficients, multiplicity }) => {
    const factor = polynomialText(overDenominator(coefficients), PRETTY);
    return multiplicity > 1 ? `  (${factor})${superscript(multiplicity)}\n` : `  ${factor}\n`;
  });
  const factored = binomial ? `x${superscript(n)} − 1` : `Φ${n}`;
  const plural = factors.length === 1 ? "" : "s";
  return `${factored} modulo ${p}: ${factors.length} irreducible factor${plural}\n${lines.join("")}`;
}

/** The term of x^s in g_u, without its sign. */
function periodTerm({ beta, alpha }: Row, s: number, u: number): string {
  const parts = beta ? [String(beta)] : [];
  alpha.forEach((a, t) => {
    if (a) parts.push(`${a > 1n ? a : ""}t${(t + u) % alpha.length}`);
  });

  const sum = parts.length > 1 ? `(${parts.join(" + ")})` : parts[0];
  if (!s) return sum;
  const power = powerText("x", s, PRETTY);
  if (sum === "1") return power;
  return parts.length === 1 && !beta ? `${sum}·${power}` : sum + power;
}

/** g_u in terms of the periods, as in Stein's Example 3.6. The signs alternate. */
function factorByPeriods(rows: readonly Row[], u: number): string {
  const d = rows.length - 1;
  let text = periodTerm(rows[d], d, u);
  for (let s = d - 1; s >= 0; s--) text += ((d - s) % 2 ? " − " : " + ") + periodTerm(rows[s], s, u);
  return text;
}

function grid(rows: readonly (readonly unknown[])[]): string {
  const width = rows.flat().reduce<number>((most, cell) => Math.max(most, String(cell).length), 0);
  return rows.map((row) => `  ${row.map((cell) => String(cell).padStart(width)).join(" ")}\n`).join("");
}

/** A part at a time, since the factors can be long. */
export function* cyclotomyText(r: number, p: bigint, result: Cyclotomy, rows: readonly Row[]): Generator<string> {
  const { generator, classes, numbers, periods, sumOfFactors } = result;
  const plural = classes.length === 1 ? "" : "s";
  yield `Φ${r} modulo ${p}: ${classes.length} factor${plural} of degree ${classes[0].length}; generator ${generator}\n`;
  yield `classes\n${classes.map((members, i) => `  H${i} = {${members.join(", ")}}\n`).join("")}`;
  yield `cyclotomic numbers (i, j)\n${grid(numbers)}`;
  yield `periods\n  ${periods.map((t, i) => `t${i} = ${t}`).join(", ")}\n`;
  yield "factors\n";
  for (let u = 0; u < classes.length; u++) yield `  g${u} = ${factorByPeriods(rows, u)}\n`;
  yield `sum of the factors\n  ${polynomialText(overDenominator(trim(sumOfFactors.slice())), PRETTY)}\n`;
}

export function tablesText({ alpha, beta, delta }: CyclotomyTables): string {
  const rows = beta.map((constant, s) => [s, "|", constant, "|", ...alpha[s], "|", ...delta[s]]);
  return `for each power s of x in g0: s, β, α, δ\n${grid(rows)}`;
}
