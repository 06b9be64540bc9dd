// An expression with parameters, and the lists of their values. Each is parsed once.
import { type Integer, narrow } from "../arith/bigint.ts";
import { drain, withinEngine } from "../base/control.ts";
import { CycloError, quote } from "../base/errors.ts";
import type { RationalPolynomial } from "../poly/rational.ts";
import { parse } from "./grammar/parse.ts";
import { bare, contentsOf, isCall, type Parsed, partsWhere, type Syntax } from "./grammar/syntax.ts";
import { evaluate } from "./meaning/evaluate.ts";
import { iterationOf } from "./meaning/iteration.ts";
import { type Formula, formulaOf, spelling } from "./meaning/kind.ts";
import { Scope } from "./meaning/scope.ts";
import { wholeNumber } from "./meaning/tree.ts";
import { ofFormula } from "./polynomial.ts";
import { quickNumber, type QuickTerm, quickTerms, type Values } from "./quick-template.ts";

function wrongCall(reason: string): CycloError {
  return new CycloError("option", reason);
}

/** The names that it uses, apart from the indexes of its sums and products. */
function usedNames(root: Syntax): string[] {
  const loops = partsWhere(root, (part) => isCall(part, "sum", "product"));
  const subscripts = partsWhere(root, (part) => part.kind === "indexed").map(({ subscript }) =>
    subscript && bare(subscript)
  );
  const bound = loops.map((loop) => isCall(loop, "sum", "product") && iterationOf(loop)?.index);
  const named = partsWhere(root, (part) => spelling(part) !== undefined && !subscripts.includes(part));
  return named.map((part) => spelling(part) ?? "").filter((name) => !bound.includes(name));
}

function scopeOf(parsed: Parsed, names: readonly string[], values: Values): Scope {
  const scope = new Scope({ ...parsed, notes: new Set(parsed.notes) }, evaluate);
  names.forEach((name, i) => scope.bound.set(name, wholeNumber(values[i])));
  return scope;
}

/** The integers from one up to another. */
export type Run = readonly [first: Integer, last: Integer];

/** A list such as `1, 3, 5..n-1`, which may use the parameters before it. */
export class ValueList {
  /** The positions of those that it uses. */
  readonly uses: readonly number[];
  readonly #ends: ((values: Values) => Integer)[][];

  constructor(readonly name: string, text: string, earlier: readonly string[]) {
    const parsed = drain(parse(text));
    const [only] = contentsOf(parsed);
    const { items } = parsed.items.length === 1 && only.kind === "group" && only.bracket !== "(" ? only : parsed;
    if (!items.length || items.some(({ before }) => before !== "start" && before !== ",")) {
      throw wrongCall(`the values of ${name} are integers and ranges A..B between commas; received ${quote(text)}`);
    }

    const used = contentsOf({ items }).flatMap(usedNames);
    const unknown = used.find((other) => !earlier.includes(other));
    if (unknown) throw wrongCall(`the values of ${name} use ${quote(unknown)}, which is no parameter before it`);
    this.uses = [...new Set(used)].map((other) => earlier.indexOf(other));

    const integerOf = (syntax: Syntax): (values: Values) => Integer => {
      const quick = quickNumber(syntax, earlier);
      return (values) => {
        const value = quick ? quick(values) : NaN;
        if (!Number.isNaN(value)) return value;
        return narrow(BigInt(scopeOf(parsed, earlier, values).integer(syntax, `each value of ${name}`)));
      };
    };
    this.#ends = items.map(({ syntax }) =>
      syntax.kind === "relation" && String(syntax.signs) === ".." ? syntax.sides.map(integerOf) : [integerOf(syntax)]
    );
    if (!used.length && this.runs([]).length < items.length) {
      throw wrongCall(`a range of ${name} is A..B with A ≤ B; received ${quote(text)}`);
    }
  }

  /** Those that are not empty. */
  runs(values: Values): Run[] {
    return this.#ends.map(([first, last = first]): Run => [first(values), last(values)]).filter(([first, last]) =>
      first <= last
    );
  }
}

export class Template {
  readonly names: string[] = [];
  readonly lists: ValueList[] = [];
  /** Where it is a sum of single powers. */
  readonly terms: readonly QuickTerm[] | null;
  readonly variable: string;
  readonly #parsed: Parsed;
  readonly #formula: Formula;

  constructor(expression: string, parameters: readonly (readonly [name: string, values: string])[]) {
    for (const [name, values] of parameters) {
      if (this.names.includes(name)) throw wrongCall(`the parameter ${quote(name)} is given twice`);
      this.lists.push(new ValueList(name, values, [...this.names]));
      this.names.push(name);
    }

    this.#parsed = drain(parse(expression));
    const [first, second] = contentsOf(this.#parsed);
    if (!first || second) throw wrongCall(`a family is one expression; received ${quote(expression)}`);
    this.#formula = formulaOf(first);
    const { left, right } = this.#formula;
    const sides = right ? [left, right] : [left];
    const used = sides.flatMap(usedNames);
    this.variable = this.#checkedVariable(sides, used);

    const unused = this.names.find((name, i) =>
      !used.includes(name) && !this.lists.some(({ uses }) => uses.includes(i))
    );
    if (unused) throw wrongCall(`the parameter ${quote(unused)} is not used in the expression`);
    this.terms = right || this.#parsed.notes.size ? null : quickTerms(left, this.names, this.variable);
  }

  /** Just one name is no parameter. It cannot be in an exponent or an index, and Φn without an argument is in x. */
  #checkedVariable(sides: readonly Syntax[], used: readonly string[]): string {
    const parts = sides.flatMap((side) => partsWhere(side, ({ kind }) => kind === "power" || kind === "call"));
    const numeric = parts.flatMap((part) => {
      if (part.kind === "power") return usedNames(part.exponent);
      return isCall(part, "cyclotomic") ? part.args.slice(0, 1).flatMap(usedNames) : [];
    });
    const hasOwnX = parts.some((part) => isCall(part, "cyclotomic") && part.args.length === 1);
    const free = [...new Set(used)].filter((name) => !this.names.includes(name));
    const possible = free.filter((name) => !numeric.includes(name));
    const variable = hasOwnX || possible.includes("x") ? "x" : possible[0] ?? "x";
    const unknown = free.find((name) => name !== variable || !possible.includes(name));
    if (unknown) throw wrongCall(`${quote(unknown)} is neither the variable nor a parameter with a list of values`);
    return variable;
  }

  polynomialAt(values: Values): RationalPolynomial {
    return drain(withinEngine(ofFormula(this.#formula, scopeOf(this.#parsed, this.names, values))));
  }
}
