// The grammar of expressions in one variable, as people type them and as algebra systems and LaTeX print them.
import { type Integer, narrow } from "../arith/bigint.ts";
import { quote } from "../base/errors.ts";
import { checkLimit, LIMITS } from "../base/limits.ts";
import { SUPERSCRIPTS } from "../poly/text.ts";
import { MIXED_DOTS, omittedTerms } from "./ellipsis.ts";
import { skipBlanks } from "./frame.ts";
import { CLOSERS, CODE, type Cursor, isDigit } from "./numbers.ts";
import {
  Builder,
  constant,
  type Dots,
  integerOf,
  MINUS_ONE,
  type Monomial,
  type Node,
  ONE,
  OPAQUE,
  VARIABLE,
} from "./tree.ts";

const SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉";

const LATEX_SPACE = /\\(?:[,;:! ]|left|right|[bB]igg?[lr]?|q?quad)/y;
const TIMES = /[*·×⋅∙•∗]|\\cdot|\\times/y;
const SUPERSCRIPT = /([⁻⁺]?)([⁰¹²³⁴-⁹]+)/y;
const FRACTION = /\\[dt]?frac/y;
const CYCLOTOMIC =
  /(?:numtheory\[cyclotomic\]|(?:NumberTheory:-|numtheory:-|sympy\.)?(?:polcyclo|cyclotomic_?(?:polynomial|poly)?)|\\?phi|Φ|ϕ)(?![a-z])(?=\s*[([]|_|[\d₀-₉])/iy;
const WRAPPER = /(?:Poly|expand|factor)\s*(?=[([])/iy;
const WRAPPER_TAIL = /(?:,\s*\w+\s*)?(?:,\s*domain\s*=\s*['"]?(?:ZZ|QQ)['"]?\s*)?/y;
const NAME = /\$\.1|\\?_?\p{L}+(?:_?\d+|_\{\d+\}|_\p{L}|[₀-₉]+)?/uy;
const DOTS = /\.{3}|[…⋯]|\\[lc]?dots/y;
const EQUALS = /:?==?/y;
const GREEK = /^(?:alpha|beta|gamma|lambda|mu|nu|omega|rho|sigma|tau|theta|xi|zeta)$/i;

const LOOSE_SUBSCRIPT = "it is not clear where the subscript ends; write a_{n-1} or a(n-1), and a(n) - 1";

function digitsIn(text: string, alphabet: string): bigint {
  return BigInt([...text].map((char) => alphabet.indexOf(char)).join(""));
}

/** A longer name counts only where it is raised to a power, and does not look like a product of variables. */
function isLongVariable(name: string, text: string): boolean {
  if (/^(?!(.)\1)[a-cs-z]{2,3}$/i.test(name) && name !== "var") return false;
  return ["^", "**", ...SUPERSCRIPTS].some((mark) => text.includes(name + mark));
}

/** The one grammar. With the name of a sequence, it also reads that sequence's terms, and powers such as 2^n. */
export class Parser {
  variable = "";
  readonly #build: Builder;
  readonly #sequence: string;
  #depth = 0;

  constructor(readonly cursor: Cursor, sequence: string = "") {
    this.#build = new Builder(cursor.text.length);
    this.#sequence = sequence;
  }

  #skip(): void {
    do skipBlanks(this.cursor); while (this.cursor.code === CODE.backslash && this.cursor.match(LATEX_SPACE));
  }

  #enter(): void {
    checkLimit("the depth of nesting", ++this.#depth, LIMITS.nesting, this.cursor.at + 1);
  }

  /** Moves past any signs. True for an odd number of minus signs. */
  #signs(): boolean {
    for (let minus = false;;) {
      this.#skip();
      const before = this.cursor.at;
      if (this.cursor.sign()) minus = !minus;
      else if (this.cursor.at === before) return minus;
    }
  }

  #atDots(): boolean {
    const { code } = this.cursor;
    return (code === CODE.point || code === CODE.backslash || code > CODE.lastAscii) &&
      this.cursor.match(DOTS) !== null;
  }

  sum(): Node {
    const { cursor } = this;
    const monomials: Monomial[] = [];
    const others: Node[] = [];
    let dots: Dots | undefined;
    let minus = this.#signs();
    let end: number;
    do {
      const { at } = cursor;
      if (this.#atDots()) {
        if (dots) cursor.fail("a sum may have dots only once", at);
        dots = { after: monomials.length + others.length, minus, at };
        this.#skip();
      } else {
        const term = this.#product(minus);
        if (term.kind === "monomial") monomials.push(term);
        else others.push(term);
      }
      end = cursor.at;
      minus = this.#signs();
    } while (cursor.at > end);

    if (dots && this.#sequence && !monomials.length) {
      return { kind: "progression", written: others, dots, column: dots.at + 1, ...OPAQUE };
    }
    if (dots && others.length) cursor.fail(MIXED_DOTS, dots.at);
    if (dots) return this.#build.sum(monomials.concat(omittedTerms(monomials, dots)), others);
    if (monomials.length + others.length === 1) return monomials[0] ?? others[0];
    return this.#build.sum(monomials, others);
  }

  /** One sum, or several with signs of equality between them. */
  sides(): Node[] {
    const sides = [this.sum()];
    while (this.cursor.match(EQUALS)) sides.push(this.sum());
    return sides;
  }

  /** The left side less the right. */
  difference(left: Node, right: Node): Node {
    return this.#build.sum([], [left, this.#build.product([MINUS_ONE, right], [], this.cursor.at + 1)]);
  }

  /** Whether a factor follows with no sign of multiplication. */
  #juxtaposed(): boolean {
    const { cursor } = this;
    const { code } = cursor;
    if (cursor.atNumber()) {
      cursor.fail("found a number where an operator belongs; write ^ for a power, or * for a product");
    }
    if (code > CODE.lastAscii) return /\p{L}/u.test(cursor.char);
    const letter = (code >= CODE.upperA && code <= CODE.upperZ) || (code >= CODE.lowerA && code <= CODE.lowerZ);
    const bracket = code === CODE.open || code === CODE.square || code === CODE.brace;
    return letter || bracket || code === CODE.backslash || code === CODE.dollar || code === CODE.underscore;
  }

  /** Moves past what joins the next factor to a product, if one follows. */
  #joint(): "times" | "over" | "juxtaposed" | null {
    const { cursor } = this;
    const { code } = cursor;
    if (code === CODE.star || code === CODE.slash) {
      cursor.at++;
      return code === CODE.star ? "times" : "over";
    }
    if ((code > CODE.lastAscii || code === CODE.backslash) && cursor.match(TIMES)) return "times";
    return this.#juxtaposed() ? "juxtaposed" : null;
  }

  /** The monomial factors are multiplied at once, and the others are collected. */
  #product(minus: boolean): Node {
    const { cursor } = this;
    const column = cursor.at + 1;
    const factors: Node[] = [];
    const divisors: Node[] = [];
    let monomial = minus ? MINUS_ONE : ONE;

    let divide = false;
    // Where a letter stands right before a bracket.
    let letterAt = -1;
    while (true) {
      const start = cursor.at + 1;
      const bracketed = CLOSERS[cursor.char] !== undefined;
      const factor = this.#power();
      if (letterAt >= 0 && factor.kind === "monomial" && !factor.exponent) this.#refuseCall(letterAt);
      if (factor.kind !== "monomial") {
        (divide ? divisors : factors).push(factor);
      } else if (monomial === ONE && !divide) {
        monomial = factor;
      } else {
        const part = divide ? this.#build.power(factor, -1, start) as Monomial : factor;
        monomial = this.#build.multiplyMonomials(monomial, part, start);
      }

      const joint = this.#joint();
      if (!joint) break;
      const called = joint === "juxtaposed" && factor === VARIABLE && !bracketed && CLOSERS[cursor.char];
      letterAt = called ? start - 1 : -1;
      if (joint === "juxtaposed" && divide && (factor.kind !== "monomial" || factor.exponent)) {
        cursor.fail("it is not clear whether this factor is part of the divisor; write * or brackets");
      }
      if (joint !== "juxtaposed" && this.#signs()) monomial = this.#build.multiplyMonomials(monomial, MINUS_ONE, start);
      divide = joint === "over";
    }

    if (!factors.length && !divisors.length) return monomial;
    if (monomial !== ONE) factors.push(monomial);
    return factors.length === 1 && !divisors.length ? factors[0] : this.#build.product(factors, divisors, column);
  }

  #refuseCall(at: number): never {
    return this.cursor.fail(
      `${quote(this.variable)} before a number in brackets looks like a function that is not known; ` +
        "write Phi(n) for a cyclotomic polynomial, or * for a product",
      at,
    );
  }

  #integer(node: Node, what: string, at: number): Integer {
    return integerOf(node) ?? this.cursor.fail(`${what} must be an integer`, at);
  }

  /** Leaves the cursor on the next token. */
  #power(): Node {
    const { cursor } = this;
    const base = this.#atom();
    this.#skip();

    const start = cursor.at;
    const raised = cursor.code > CODE.lastAscii && cursor.match(SUPERSCRIPT);
    if (raised) {
      checkLimit("the length of a superscript", raised[2].length, 100_000, start + 1);
      this.#skip();
      return this.#build.power(
        base,
        narrow(digitsIn(raised[2], SUPERSCRIPTS) * (raised[1] === "⁻" ? -1n : 1n)),
        start + 1,
      );
    }

    if (cursor.code === CODE.caret) cursor.at++;
    else if (cursor.code === CODE.star && cursor.text[start + 1] === "*") cursor.at += 2;
    else return base;
    this.#enter();

    const minus = this.#signs();
    const at = cursor.at;
    const written = this.#power();
    this.#depth--;
    if (this.#sequence && integerOf(written) === null) {
      const exponent = minus ? this.#build.product([MINUS_ONE, written], [], at + 1) : written;
      return { kind: "exponential", base, exponent, column: start + 1, ...OPAQUE };
    }
    const exponent = this.#integer(written, "an exponent", at);
    return this.#build.power(base, minus && exponent ? -exponent : exponent, start + 1);
  }

  #open(): string {
    this.#skip();
    const closer = CLOSERS[this.cursor.char] ?? this.cursor.expected("an opening bracket");
    this.#enter();
    this.cursor.at++;
    return closer;
  }

  #close(closer: string): void {
    if (this.cursor.char !== closer) this.cursor.expected(`"${closer}"`);
    this.cursor.at++;
    this.#depth--;
  }

  #group(tail?: RegExp): Node {
    const closer = this.#open();
    const node = this.sum();
    if (tail) this.cursor.match(tail);
    this.#close(closer);
    return node;
  }

  /** A group, or one digit, as in `\frac12`. */
  #latexArgument(): Node {
    const digit = this.cursor.match(/ ?\d/y);
    return digit ? constant({ numerator: Number(digit[0]), denominator: 1 }) : this.#group();
  }

  #atom(): Node {
    const { cursor } = this;
    const { text, at } = cursor;
    if (cursor.atNumber()) return constant(cursor.number());

    // The commonest case needs no pattern: a one-letter variable that is already known, before an operator or the end.
    const next = text.charCodeAt(at + 1);
    const endsHere = next === CODE.caret || (next < CODE.zero && next !== CODE.open) || at + 1 === cursor.end;
    if (endsHere && this.variable && cursor.char === this.variable) {
      cursor.at++;
      return VARIABLE;
    }
    if (CLOSERS[cursor.char]) return this.#group();
    if (this.#sequence && text.startsWith(this.#sequence, at)) return this.#term();
    // In a recurrence, phi would be Euler's function.
    if (!this.#sequence && cursor.match(CYCLOTOMIC)) return this.#cyclotomic(at);
    if (cursor.match(WRAPPER)) return this.#group(WRAPPER_TAIL);
    if (!cursor.match(FRACTION)) return this.#name();

    const top = this.#latexArgument();
    const bottom = this.#latexArgument();
    if (bottom.kind !== "monomial") return this.#build.product([top], [bottom], at + 1);
    const inverse = this.#build.power(bottom, -1, at + 1) as Monomial;
    return top.kind === "monomial"
      ? this.#build.multiplyMonomials(top, inverse, at + 1)
      : this.#build.product([top, inverse], [], at + 1);
  }

  /** `a(n - 1)`, `a[n - 1]`, `a_{n - 1}`, `a_n` or `a_0`. */
  #term(): Node {
    const { cursor } = this;
    const column = cursor.at + 1;
    cursor.at += this.#sequence.length;
    const term = (index: Node): Node => ({ kind: "term", index, column, ...OPAQUE });

    const small = cursor.match(/[₀-₉]{1,15}/y);
    if (small) return term(constant({ numerator: digitsIn(small[0], SUBSCRIPTS), denominator: 1 }));
    if (!cursor.match(/_(?![([{])/y)) {
      cursor.match(/_/y);
      return term(this.#group());
    }

    const index = isDigit(cursor.code) ? constant(cursor.number()) : this.#name();
    if (index === VARIABLE && cursor.match(/[-−+]\d+(?![\d*^\p{L}(])/uy)) cursor.fail(LOOSE_SUBSCRIPT, column - 1);
    return term(index);
  }

  #name(): Node {
    const { cursor } = this;
    const { at } = cursor;
    const name = (cursor.match(NAME) ?? cursor.expected("a number, a variable or a bracket"))[0].replace("\\", "");
    if (name === this.variable) return VARIABLE;
    if (name.toLowerCase() === this.variable.toLowerCase()) {
      cursor.notes.add("the variable's upper and lower case were read as one");
      return VARIABLE;
    }

    if (this.#sequence && (this.variable || name.length > 1)) {
      cursor.fail(`found ${quote(name)}; only a linear recurrence whose coefficients are numbers is read`, at);
    }

    const [, letters = "", digits] = /^_?(\p{L}*)(\d*)/u.exec(name) ?? [];
    if (Number(digits) > 1) cursor.fail(`found ${quote(name)}; for a power write ${quote(`${letters}^${digits}`)}`, at);
    if (letters.length > 1 && !GREEK.test(letters) && !isLongVariable(name, cursor.text)) {
      cursor.fail(`${quote(name)} is neither a variable nor a known name for Φn`, at);
    }

    if (this.variable) {
      cursor.fail(
        `found a second variable ${quote(name)} after ${quote(this.variable)}; a polynomial has one variable`,
        at,
      );
    }
    this.variable = name;
    return VARIABLE;
  }

  /** `Phi(n)`, `Phi(n, x)`, `Phi_n`, `Φn` or `\Phi_{n}(x)`, from after the name. */
  #cyclotomic(at: number): Node {
    const { cursor } = this;
    const subscript = cursor.match(/[₀-₉]{1,1000}/y);
    let n: Integer;
    let argument: Node = VARIABLE;
    if (subscript || cursor.match(/_/y) || isDigit(cursor.code)) {
      if (subscript) n = digitsIn(subscript[0], SUBSCRIPTS);
      else n = this.#integer(isDigit(cursor.code) ? constant(cursor.number()) : this.#group(), "the index of Φn", at);
      if (cursor.match(/(?:\\left)?(?=\()/y)) argument = this.#group();
    } else {
      const closer = this.#open();
      n = this.#integer(this.sum(), "the index of Φn", at);
      const quoted = cursor.match(/,\s*(['"]?)/y);
      if (quoted) {
        argument = this.sum();
        cursor.match(/['"]?\s*/y);
      }
      this.#close(closer);
    }
    if (n < 1) cursor.fail("the index of Φn must be at least 1", at);
    return this.#build.cyclotomic(BigInt(n), argument, at + 1);
  }
}

function expectEnd(cursor: Cursor): void {
  if (cursor.char === ",") cursor.fail("found a comma in an expression; for one column of a table use --column");
  if (cursor.char) cursor.expected("an operator or the end");
}

/** The tree of the text under the cursor. */
export function parseExpression(cursor: Cursor): Node {
  const tree = new Parser(cursor).sum();
  expectEnd(cursor);
  return tree;
}

/** The same with its variable, if it has one. An equation gives its left side less its right. */
export function parseEquation(cursor: Cursor): { tree: Node; variable: string } {
  const start = cursor.at;
  const parser = new Parser(cursor);
  const [left, right, third] = parser.sides();
  expectEnd(cursor);
  if (third) cursor.fail("an equation has two sides, and this has more", start);
  if (right && /_\p{L}$/u.test(parser.variable)) cursor.fail(LOOSE_SUBSCRIPT, start);
  return { tree: right ? parser.difference(left, right) : left, variable: parser.variable };
}
