// The rules from a product down:
//
//   product = power { ("*" | "/" | "mod") [signs] power | power }
//   power   = atom ["!"] ["^" [signs] power]
//   atom    = number | dots | group | name { "_" script } [group] | function …
import { checkLimit, LIMITS } from "../../base/limits.ts";
import type { FunctionName } from "../lexer/spellings.ts";
import { GAP, refuse, type Token } from "../lexer/token.ts";
import type { Level } from "./level.ts";
import { isClauseOrList, isFactorBeside } from "./side-by-side.ts";
import { bare, type Call, contentsOf, type Factor, type Group, type Indexed, namesIn, type Syntax } from "./syntax.ts";

export const OVER_RATIONALS =
  "cyclo answers over the rationals, and not modulo a number; for Φn modulo p use factor-mod";

/** Moves past any signs. True for an odd number of minus signs. */
export function signs(level: Level): boolean {
  for (let minus = false;;) {
    if (level.take("-")) minus = !minus;
    else if (!level.take("+")) return minus;
  }
}

function call(name: FunctionName, at: number, ...args: Syntax[]): Call {
  return { kind: "call", at, name, args };
}

export function product(level: Level, depth: number = 0): Syntax {
  const { at } = level;
  const first = power(level, depth);
  let factors: Factor[] | undefined;
  while (true) {
    const kind = level.peek()?.kind;
    const written = kind === "*" || kind === "/" || kind === "mod";
    if (!written && !isFactorBeside(level)) return factors ? { kind: "product", at, factors } : first;
    if (written) level.position++;
    const minus = written && signs(level);
    factors ??= [{ joint: "*", minus: false, syntax: first }];
    factors.push({ joint: written ? kind : "beside", minus, syntax: power(level, depth) });
  }
}

function exponent(level: Level, depth: number): Syntax {
  const { at } = level;
  const minus = signs(level);
  const syntax = power(level, depth + 1, true);
  return minus ? { kind: "sum", at, terms: [{ minus, detached: GAP.none, syntax }] } : syntax;
}

/** In an exponent, a bracket after a name is the next factor, as in 2^n(n + 1). */
function power(level: Level, depth: number, inExponent: boolean = false): Syntax {
  checkLimit("the depth of nesting", depth, LIMITS.nesting, level.at + 1);
  let base = atom(level, depth, inExponent);
  if (level.take("!")) {
    const isAnalogue = base.kind === "call" && base.name === "q-integer";
    base = isAnalogue ? { ...base as Call, name: "q-factorial" } : call("factorial", base.at, base);
  }
  const { at } = level;
  return level.take("^") ? { kind: "power", at, base, exponent: exponent(level, depth) } : base;
}

/** A number, a name or a group, with nothing attached to it. */
function script(level: Level): Syntax {
  const symbol = level.peek();
  if (symbol?.kind === "number" && symbol.value) {
    level.position++;
    return { kind: "number", at: symbol.at, value: symbol.value, text: symbol.text };
  }
  if (symbol?.kind === "name") {
    level.position++;
    level.mention(symbol.text);
    return { kind: "name", at: symbol.at, name: symbol.text };
  }
  if (symbol?.kind === "mod") refuse(OVER_RATIONALS, symbol.at);
  return level.takeGroup() ?? level.expected("a number, a variable or a bracket");
}

function atom(level: Level, depth: number, inExponent: boolean): Syntax {
  const symbol = level.peek();
  if (symbol?.kind === "name" || symbol?.kind === "function" || symbol?.kind === "dots" || symbol?.kind === "lmfdb") {
    level.position++;
    if (symbol.kind === "name") return named(level, symbol.text, symbol.at, inExponent);
    if (symbol.kind === "function") return applied(level, symbol, depth);
    return symbol.kind === "dots"
      ? { kind: "dots", at: symbol.at }
      : { kind: "lmfdb", at: symbol.at, text: symbol.text };
  }

  const syntax = script(level);
  if (syntax.kind !== "group" || level.peek()?.kind !== "_") return syntax;
  // MathType puts every name in braces, and [5]_q is a q-integer.
  const inner = bare(syntax);
  if (syntax.bracket === "{" && inner.kind === "name") return named(level, inner.name, inner.at, inExponent);
  if (syntax.bracket !== "[") level.expected("an operator");
  level.position++;
  return call("q-integer", syntax.at, inner, script(level));
}

/** Whether a sign and an integer follow, which may have been meant as part of the subscript. */
function loosenessOf(level: Level): Indexed["loose"] {
  const [sign, number, after] = [level.peek(), level.peek(1), level.peek(2)];
  if ((sign?.kind !== "+" && sign?.kind !== "-") || number?.kind !== "number") return undefined;
  const isFactor = after?.kind === "*" || after?.kind === "^" || (!after?.gap && /name|group/.test(after?.kind ?? ""));
  if (isFactor) return undefined;
  return sign.gap || number.gap ? "spaced" : "tight";
}

/** A name takes the bracket after it, unless that holds the name itself, as in x(x + 1). */
function named(level: Level, stem: string, at: number, inExponent: boolean): Syntax {
  let name = stem;
  let subscript: Syntax | undefined;
  while (level.take("_")) {
    if (subscript) name += subscript.kind === "name" ? `_${subscript.name}` : "_";
    subscript = script(level);
  }

  const next = level.peek();
  const isArgument = next?.kind === "group" && !inExponent && next.gap < GAP.wide &&
    (next.group.bracket === "(" || next.group.bracket === "[") &&
    !next.group.names.some((inner) => inner.toLowerCase() === name.toLowerCase()) &&
    !(next.gap && (subscript || isClauseOrList(next.group)));
  const ofItself = subscript && next?.kind === "group" && next.group.names.includes(`${name}_`);
  const group = isArgument && !ofItself ? level.takeGroup() : undefined;
  if (subscript) level.mention(`${name}_`);
  if (subscript || group) {
    const loose = subscript?.kind === "name" && !group ? loosenessOf(level) : undefined;
    return { kind: "indexed", at, name, subscript, group, loose };
  }
  level.mention(name);
  return { kind: "name", at, name };
}

function argumentsOf(level: Level): Syntax[] {
  return contentsOf(level.takeGroup() ?? level.expected("an opening bracket"));
}

/** An argument of a LaTeX command is a group, or one digit. */
function latexArgument(level: Level): Syntax {
  const syntax = script(level);
  if (syntax.kind === "number" && syntax.value.numerator > 9) refuse("write this argument in braces", syntax.at);
  return syntax;
}

function applied(level: Level, token: Token, depth: number): Syntax {
  const name = token.text as FunctionName;
  const { at } = token;
  if (name === "cyclotomic") return cyclotomic(level, at, depth);
  if ((name === "sum" || name === "product") && level.take("_")) return overIndex(level, name, at, depth);
  if (name !== "fraction" && name !== "choose") return { kind: "call", at, name, args: argumentsOf(level) };

  const top = latexArgument(level);
  const bottom = latexArgument(level);
  if (name === "fraction") return call(name, at, top, bottom);
  return level.take("_") ? call("q-binomial", at, top, bottom, script(level)) : call("binomial", at, top, bottom);
}

/** `Sum_{k=1..3} …` and `\prod_{k=1}^3 …` reach to the end of the product that follows. */
function overIndex(level: Level, name: FunctionName, at: number, depth: number): Syntax {
  const limits = script(level);
  const upper = level.take("^") ? [script(level)] : [];
  const body = product(level, depth + 1);
  const range = limits.kind === "group" ? contentsOf(limits) : [limits];

  const [index] = namesIn(limits);
  const final = body.kind === "product" ? body.factors[body.factors.length - 1].syntax : undefined;
  if (name === "product" && final && !namesIn(final).includes(index)) {
    refuse("it is not clear whether this factor is part of the product; write brackets", final.at);
  }
  return call(name, at, ...range, ...upper, body);
}

function isPowerOfName(group: Group): boolean {
  const inner = bare(group);
  const size = inner.kind === "sum" && inner.terms.length === 1 ? inner.terms[0].syntax : inner;
  return (size.kind === "power" ? size.base : size).kind === "name";
}

/** `Phi(n)`, `Phi(n, x)`, `Phi_n`, `Φn`, `\Phi_{n}(x)` or `\Phi_n^2(x)`. */
function cyclotomic(level: Level, at: number, depth: number): Syntax {
  const subscripted = level.take("_") || level.peek()?.kind === "number";
  const args = subscripted ? [script(level)] : argumentsOf(level);
  const raisedAt = level.at;
  const raised = subscripted && level.take("^") ? exponent(level, depth) : undefined;

  const next = level.peek();
  if (next?.kind === "group" && next.group.bracket !== "{" && args.length === 1 && next.gap < GAP.apart) {
    const attached = subscripted && !next.gap && next.group.bracket === "(";
    if (isPowerOfName(next.group) || (attached && !raised)) args.push(...argumentsOf(level));
    else if (attached) refuse("this bracket may be the argument of Φn, or a factor; write Phi(n, …)^k, or *", next.at);
    else if (subscripted) {
      level.notes.add("a bracket after Φn and a space was read as a factor, and not as its argument");
    }
  }
  const base = call("cyclotomic", at, ...args);
  return raised ? { kind: "power", at: raisedAt, base, exponent: raised } : base;
}
