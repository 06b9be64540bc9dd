// The one place that decides what kind of thing was given. It looks at the statements, and computes nothing.
import { quote } from "../../base/errors.ts";
import { isClauseOrList, isLoneNumber } from "../grammar/side-by-side.ts";
import {
  bare,
  type Call,
  contentsOf,
  type Group,
  isCall,
  isNumbers,
  type Item,
  namesIn,
  type Parsed,
  partsWhere,
  type Syntax,
} from "../grammar/syntax.ts";
import { type Label, refuse } from "../lexer/token.ts";
import { clausesOf, freeNames, isInitialTerm, isReference } from "./clauses.ts";
import { namesRationals } from "./functions.ts";
import { type Series, truncationOf } from "./generating.ts";
import { areGroups } from "./matrix.ts";
import { referencesIn } from "./recurrence.ts";

/** An expression, or with `right` an equation, without the `name` that it was given. */
export interface Formula {
  readonly name?: Syntax;
  readonly left: Syntax;
  readonly right?: Syntax;
}

export interface Numbers {
  readonly kind: "numbers";
  readonly items: readonly Item[];
  readonly bracket: string;
  readonly at: number;
  /** Whether they can only be terms: they trail off in dots, or have the header of a b-file. */
  readonly areTerms?: boolean;
}

export type Kind =
  | Numbers
  | { readonly kind: "nothing" }
  | { readonly kind: "entry" | "matrix" | "recurrence"; readonly items: readonly Item[] }
  | { readonly kind: "signature"; readonly signature: Numbers; readonly initial?: Numbers }
  | { readonly kind: "series"; readonly series: Series }
  | { readonly kind: "formulas"; readonly formulas: readonly Formula[] };

/** What the caller would take. Only a lone formula in a letter such as n is read differently for the two. */
export type Wanted = "polynomial" | "sequence";

export const OTHER_RING =
  "a ring other than the integers or the rationals was declared, and cyclo answers over the rationals";

const INDEX_LETTER = /^[ijkmn]$/;

function labelOf(item: Item | undefined): Label | undefined {
  return item?.syntax.kind === "label" ? item.syntax.label : undefined;
}

/** Without declarations of rings, and without the number of an equation at the end. */
function meaningful({ items, notes }: Parsed): readonly Item[] {
  const other = items.find((item) => labelOf(item) === "other ring");
  if (other) refuse(OTHER_RING, other.syntax.at);
  const kept = items.filter((item) => labelOf(item) !== "rational ring");

  const [previous, final] = kept.slice(-2);
  const isNumbered = final?.syntax.kind === "group" && isLoneNumber(final.syntax) && final.before !== "line" &&
    previous.syntax.kind !== "label" && kept.some(({ syntax }) => namesIn(syntax).length);
  if (!isNumbered) return kept;
  notes.add("a number in brackets at the end was read as the number of the equation, and not as a factor");
  return kept.slice(0, -1);
}

/** The name by which other statements would call it. */
export function spelling(syntax: Syntax): string | undefined {
  if (syntax.kind === "name") return syntax.name;
  if (syntax.kind !== "indexed") return undefined;
  const subscript = syntax.subscript && bare(syntax.subscript);
  if (subscript?.kind === "number") return `${syntax.name}_${subscript.value.numerator}`;
  return subscript?.kind === "name" ? `${syntax.name}_${subscript.name}` : syntax.name;
}

export function uses(syntax: Syntax, name: string | undefined): boolean {
  return partsWhere(syntax, (part) => spelling(part) === name).length > 0;
}

/** A left side is a name only where the right side does not use it. */
function isNameFor(written: Syntax, right: Syntax): boolean {
  const left = written.kind === "group" && written.bracket === "{" ? bare(written) : written;
  if (isCall(left, "cyclotomic")) {
    return left.args.length === 2 && left.args[1].kind === "name" && freeNames(right).length > 0;
  }
  if (left.kind === "indexed" && left.group && !contentsOf(left.group).every(({ kind }) => kind === "name")) {
    return false;
  }
  const name = spelling(left);
  // The x2 of `x2 = x + 1` may have lost its superscript.
  const isLostPower = left.kind === "name" && /\D(?!1$)\d+$/.test(left.name) &&
    uses(right, left.name.replace(/\d+$/, ""));
  return name !== undefined && !isLostPower && !uses(right, name);
}

export function formulaOf(syntax: Syntax): Formula {
  if (isCall(syntax, "equation") && syntax.args.length === 2) return { left: syntax.args[0], right: syntax.args[1] };
  if (syntax.kind !== "relation") return { left: syntax };
  const sides = [...syntax.sides];
  const signs = [...syntax.signs];
  let name: Syntax | undefined;
  const startsWithName = (): boolean => {
    if (signs[0] === "->") return sides[0].kind === "name";
    // A sign before the first side leaves no trace in it but its place.
    const isUnsigned = name !== undefined || sides[0].at === syntax.at || sides[0].kind === "indexed";
    return signs[0] === "=" && isUnsigned &&
      sides.slice(1).every((side, i) => signs[i + 1] === "->" || isNameFor(sides[0], side));
  };
  while (startsWithName()) {
    name ??= sides[0];
    sides.shift();
    signs.shift();
  }
  if (signs.some((sign) => sign !== "=")) refuse("expected an expression or an equation, but found a range", syntax.at);
  if (sides.length > 2) refuse("an equation has two sides, and this has more", syntax.at);
  return { name: name && bare(name), left: sides[0], right: sides[1] };
}

function numbers(all: readonly Item[], bracket: string, at: number): Numbers | null {
  const areTerms = all.length > 1 && all[all.length - 1].syntax.kind === "dots";
  const items = areTerms ? all.slice(0, -1) : all;
  return items.every(({ syntax }) => isNumbers(syntax)) ? { kind: "numbers", items, bracket, at, areTerms } : null;
}

/** Between commas in brackets, an entry may be any expression without a variable. */
function listIn(written: Syntax): Numbers | null {
  const own = isCall(written, "array", "vector")
    ? written.args.filter((argument) => !namesRationals(argument))
    : [written];
  const [group] = own;
  if (own.length !== 1 || group.kind !== "group" || group.bracket.length > 1) return null;
  const { items, at } = group;
  const bracket = group === written ? group.bracket : "[";
  const isConstant = ({ syntax }: Item): boolean =>
    !partsWhere(syntax, (part) => !/number|sum|product|power|group/.test(part.kind) && !isCall(part, "fraction"))
      .length;
  const computed = items.length > 1 && items.every(isConstant) && !areGroups(items);
  return numbers(items, bracket, at) ?? (computed ? { kind: "numbers", items, bracket, at } : null);
}

function listFrom(items: readonly Item[], at: number): Numbers {
  const list = items.length === 1 ? listIn(items[0].syntax) : null;
  return list ?? numbers(items, "", at) ?? refuse("expected a list of numbers", items[0]?.syntax.at ?? at);
}

/** A first line such as `n,a(n)` over lines of two numbers. */
function tableOfTerms(items: readonly Item[]): Numbers | null {
  const length = items.findIndex(({ before }) => before === "line");
  if (length < 1 || length > 2) return null;
  const hasFigure = ({ syntax }: Item): boolean =>
    partsWhere(syntax, ({ kind }) => /number|relation|sum|label/.test(kind)).length > 0;
  const rest = items.slice(length);
  const isTable = !items.slice(0, length).some(hasFigure) && rest.filter(({ before }) => before === "line").length > 1;
  const list = isTable ? numbers(rest, "", rest[0].syntax.at) : null;
  return list && { ...list, areTerms: true };
}

function isRow(syntax: Syntax): boolean {
  return syntax.kind === "group" && syntax.bracket !== "(" && !syntax.names.length;
}

function isMatrix(syntax: Syntax): boolean {
  if (isCall(syntax, "matrix", "array")) return syntax.name === "matrix" || !listIn(syntax);
  if (syntax.kind !== "group") return false;
  const inner = bare(syntax);
  if (inner.kind === "group" && inner.bracket === "matrix") return true;
  const { items, bracket } = syntax;
  if (bracket === "(" || !items.length) return false;
  const entries = contentsOf(syntax);
  if (areGroups(items) && entries.some(isRow)) return entries.every((row) => (row as Group).bracket !== "(");
  // With one entry in each row, semicolons part a list.
  const isWide = items[1]?.before !== ";" ||
    (entries[0].kind === "sum" && entries[0].terms.length > 1 && isNumbers(entries[0]));
  return bracket === "[" && items.some(({ before }) => before === ";") && isWide;
}

function ofLinearRecurrence({ args, at }: Call): Kind {
  const [signature, initial] = args.slice(0, 2).map(listIn);
  const isLength = args.length === 2 || (args.length === 3 && /number|name/.test(args[2].kind));
  if (!signature || !initial || !isLength) {
    refuse("expected LinearRecurrence[{signature}, {initial terms}, length]", at);
  }
  return { kind: "signature", signature, initial };
}

function ofLabel(label: Label, items: readonly Item[]): Kind | null {
  const [{ syntax: { at } }, ...rest] = items;
  if (label === "terms" || label === "signed terms" || label === "offset") return { kind: "entry", items };
  if (label === "signature") {
    const split = rest.findIndex((item) => labelOf(item) === "initial terms");
    if (split < 0) return { kind: "signature", signature: listFrom(rest, at) };
    return {
      kind: "signature",
      signature: listFrom(rest.slice(0, split), at),
      initial: listFrom(rest.slice(split + 1), at),
    };
  }
  if (label !== "generating function" && label !== "series variable") return null;
  return seriesKind(rest, at, label === "series variable");
}

/** For statements that are known to be a generating function. */
export function seriesKind(items: readonly Item[], at: number, hasSeriesVariable: boolean = false): Kind {
  if (items.length !== 1) refuse("expected one generating function", items[1]?.syntax.at ?? at);
  const { left, right } = formulaOf(items[0].syntax);
  if (right) refuse("expected a generating function, but found an equation", right.at);
  return { kind: "series", series: { syntax: left, declared: true, hasSeriesVariable } };
}

/** A recurrence is an equation in which a name takes an index, and another term stands beside that one. */
function isRecurrence(clauses: readonly Item[]): boolean {
  const all = contentsOf({ items: clauses });
  const hasTwoTerms = (syntax: Syntax): boolean => {
    const references = referencesIn(syntax);
    const areVariables = references.every(({ subscript }) => subscript && bare(subscript).kind === "name");
    const isSum = references.length === 1 &&
      partsWhere(syntax, (part) => isCall(part, "sum") && referencesIn(part).length > 0).length > 0;
    return isSum || (references.length > 1 && (syntax.kind === "relation" || !areVariables));
  };
  const isSideClause = (syntax: Syntax): boolean =>
    isInitialTerm(syntax) || syntax.kind === "label" ||
    (syntax.kind === "relation" && !/=|->/.test(syntax.signs[0].replace(/[<>]=/, "")));
  return all.some(hasTwoTerms) ||
    (all.length > 1 && all.some(isSideClause) && all.some((syntax) => referencesIn(syntax).length));
}

/** Whether the variable stands where a polynomial cannot have it: in an exponent, under a floor or before mod. */
function hasIndexUse(syntax: Syntax): boolean {
  const isFree = (part: Syntax): boolean => freeNames(part, syntax).length > 0;
  const places = partsWhere(syntax, (part) => {
    if (part.kind === "power") return part.exponent.kind !== "number" && isFree(part.exponent);
    if (part.kind === "product") return part.factors.some(({ joint }) => joint === "mod");
    if (isCall(part, "floor", "ceiling", "round", "mod")) return isFree(part);
    return isCall(part, "q-binomial") && part.args.slice(0, 2).some(isFree);
  });
  return places.length > 0;
}

function divisorsIn(syntax: Syntax): Syntax[] {
  return partsWhere(syntax, ({ kind }) => kind === "product" || kind === "call" || kind === "power").flatMap((part) => {
    if (part.kind === "product") {
      return part.factors.filter(({ joint }) => joint === "/").map((factor) => factor.syntax);
    }
    if (isCall(part, "fraction")) return [part.args[1]];
    const exponent = part.kind === "power" ? bare(part.exponent) : undefined;
    return part.kind === "power" && exponent?.kind === "sum" && exponent.terms[0].minus ? [part.base] : [];
  });
}

function closedForm({ name, left }: Formula, letter: string): Kind {
  const { at } = left;
  const term: Syntax = name && isReference(name)
    ? name
    : { kind: "indexed", at, name: "term", subscript: { kind: "name", at, name: letter } };
  const syntax: Syntax = { kind: "relation", at, sides: [term, left], signs: ["="] };
  return { kind: "recurrence", items: [{ before: "start", gap: 0, syntax }] };
}

/** One formula may be a polynomial, a closed form for the terms, or a generating function. */
function ofFormula(formula: Formula, wanted: Wanted, { notes }: Parsed): Kind {
  const { name, left, right } = formula;
  const asPolynomial: Kind = { kind: "formulas", formulas: [formula] };
  const tail = truncationOf(left)?.tail;
  const isCut = tail && (wanted === "sequence" || tail.kind !== "dots");
  const isCalled = isCall(left, "vec", "concat", "coefficients", "series", "c-finite");
  if (right || (wanted === "polynomial" && !name && !isCalled && !isCut)) return asPolynomial;
  const series: Kind = {
    kind: "series",
    series: { syntax: left, name: name?.kind === "indexed" ? name.name : undefined, declared: isCalled },
  };
  if (isCalled || isCut) return series;

  const index = name && isReference(name) ? bare(name.subscript ?? name.group ?? name) : undefined;
  const letter = index?.kind === "name" ? index.name : undefined;
  if (wanted === "polynomial") {
    if (letter && INDEX_LETTER.test(letter) && freeNames(left).every((used) => used === letter)) {
      if (hasIndexUse(left)) return closedForm(formula, letter);
      notes.add(
        `this was read as a polynomial in ${letter}; for the sequence that it is a closed form of, use the command sequence`,
      );
    }
    return asPolynomial;
  }

  const [variable = letter ?? ""] = freeNames(left);
  const divisors = divisorsIn(left);
  const isFraction = divisors.some((divisor) =>
    freeNames(divisor, left).length || partsWhere(divisor, (part) => isCall(part, "cyclotomic")).length
  );
  const isIndex = INDEX_LETTER.test(variable) && (letter !== undefined || (variable === "n" && !isFraction));
  if (isIndex || hasIndexUse(left)) return closedForm(formula, variable);
  return divisors.length ? series : asPolynomial;
}

/** A number beside polynomials is more likely a column, a count or a multiplicity than one of them. */
function ofFormulas(items: readonly Item[], bracket: string): Kind {
  const formulas = items.map(({ syntax }) => formulaOf(syntax));
  const named = new Set<string | undefined>();
  items.forEach(({ before, syntax }, i) => {
    if (before === "space" || before === ":" || before === "&") {
      refuse("expected an operator or a comma; for one column of a table use --column", syntax.at);
    }
    const isNumber = isNumbers(syntax) || (syntax.kind === "name" && !formulas[i].name && syntax.name.length > 1);
    if (isNumber && (bracket === "" || bracket === "(")) {
      refuse("found a number or a word beside a polynomial; for one column of a table use --column", syntax.at);
    }
    const earlier = named.size && partsWhere(formulas[i].left, (part) => named.has(spelling(part)))[0];
    if (earlier) refuse(usedName(spelling(earlier) ?? ""), earlier.at);
    const { name } = formulas[i];
    if (name && spelling(name)) named.add(spelling(name));
  });
  return { kind: "formulas", formulas };
}

export function usedName(name: string): string {
  return `${quote(name)} was given a value before, and such names are not filled in; write the polynomial out`;
}

function ofValue(formula: Formula, wanted: Wanted, parsed: Parsed): Kind {
  const { left, right } = formula;
  if (right) return ofFormula(formula, wanted, parsed);
  const item: Item = { before: "start", gap: 0, syntax: left };
  if (isCall(left, "linear recurrence")) return ofLinearRecurrence(left);
  if (isMatrix(left)) return { kind: "matrix", items: [item] };
  const isClosedForm = wanted === "sequence" && formula.name && isReference(formula.name) && left.kind !== "group";
  const list = isClosedForm ? null : listIn(left) ?? numbers([item], "", left.at);
  if (list) return list;
  const isList = left.kind === "group" && left.bracket.length === 1 && left.items.length > 1 && isClauseOrList(left);
  return isList ? ofFormulas(left.items, left.bracket) : ofFormula(formula, wanted, parsed);
}

export function kindOf(parsed: Parsed, wanted: Wanted): Kind {
  const items = meaningful(parsed);
  if (!items.length) return { kind: "nothing" };
  const label = labelOf(items[0]);
  const labelled = label && ofLabel(label, items);
  if (labelled) return labelled;

  const list = numbers(items, "", items[0].syntax.at) ?? tableOfTerms(items);
  if (list) return list;
  const clauses = clausesOf(items);
  if (isRecurrence(clauses)) return { kind: "recurrence", items: clauses };

  const [first, ...others] = items;
  const head = formulaOf(first.syntax);
  if (!others.length) return ofValue(head, wanted, parsed);
  // A name may stand before a list, or before rows under each other.
  const values = [{ ...first, syntax: head.right ? first.syntax : head.left }, ...others];
  const areRows = values.every(({ before, syntax }) =>
    isRow(syntax) && (before === "start" || before === "line" || before === "space")
  );
  if (areRows) return { kind: "matrix", items: values };
  return numbers(values, "", head.left.at) ?? ofFormulas(items, "");
}

/** The kind that `--format` or an option has said it is. */
export function listKind(parsed: Parsed, allowed?: Label): Numbers {
  const all = meaningful(parsed);
  const [first, ...others] = labelOf(all[0]) === allowed && allowed ? all.slice(1) : all;
  if (!first) return { kind: "numbers", items: [], bracket: "", at: 0 };
  const { left, right } = formulaOf(first.syntax);
  return listFrom([right ? first : { ...first, syntax: left }, ...others], left.at);
}

export function declaredSeries(parsed: Parsed): Kind {
  const items = meaningful(parsed);
  const label = labelOf(items[0]);
  return label && label !== "initial terms" && ofLabel(label, items) || seriesKind(items, 0);
}
