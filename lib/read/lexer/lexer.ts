// From text to tokens, in one pass. Prompts, dollars, comments and signatures are passed over here, and nowhere else.
import type { Ratio } from "../../arith/rational.ts";
import { quote } from "../../base/errors.ts";
import { checkLimit, LIMITS } from "../../base/limits.ts";
import { leadOf, type Raised, raisedExponents } from "./layout.ts";
import { integerFrom, isDigit, scanNumber, TRUSTED_DIGITS, ZERO_CODE } from "./numbers.ts";
import { remarksStart, Sequel } from "./remarks.ts";
import {
  CALLED,
  CLOSERS,
  DECLARATION,
  FUNCTIONS,
  LATEX,
  LETTER,
  LINE_STARTS,
  OTHER_SERIES,
  PHRASES,
  RATIONAL_WORDS,
  SIGNS,
  SPACES,
  type Spelling,
} from "./spellings.ts";
import { GAP, refuse, type Token, type TokenKind } from "./token.ts";

const SPACE = new RegExp(`[${SPACES}]`);
const LINE_END = /[\r\n]|$/g;
const NAME = new RegExp(`\\\\?_?${LETTER}(?:${LETTER}|\\d){0,100}`, "uy");
const LMFDB_LABEL = /\d{1,5}\.\d{1,100}\.[a-z_]+/iy;
const SUPERSCRIPT = /[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿⁱᵏᵐʲ]+/y;
const SUBSCRIPT = /[₀-₉₊₋₍₎ₙₖₘₜᵢⱼ]+/y;
const ENVIRONMENT = /\\(begin|end)\{(\w{1,20})\*?\}(?:(?<=array\})\{[lcr| ]{1,200}\})?/y;
const FRACTION = /\\[dt]?frac(?: ?(\d)(?: ?(\d))?)?/y;
const TEXT = /\\(?:text(?:rm|it)?|mbox|math(?:rm|bb|bf|it)|operatorname) ?\{/y;
const LATEX_SPACE = /\\(?:([,;:! ])|q?quad|[([])/y;

/** After one of these a statement cannot end. */
const UNFINISHED: ReadonlySet<TokenKind | undefined> = new Set(["+", "-", "*", "/", "^", "="] as const);
/** The characters that are tokens whatever follows them. */
const SIMPLE: Readonly<Record<string, TokenKind>> = {
  "+": "+",
  "^": "^",
  ",": ",",
  ";": ";",
  "{": "open",
  ")": "close",
  "]": "close",
  "}": "close",
};
/** So many names are remembered, to tell comments from mathematics. */
const KNOWN_NAMES = 64;

/** An open bracket whose closer gives no token, such as that of `\text{`. */
const SILENT = "silent";

/** Whether a declaration makes a ring within Q[x]: nothing but its variable may be left of it. */
function isRationalRing(declaration: string): boolean {
  const rest = declaration.replace(/\/\/.*/, "").replace(/^[^=(]*=/, "").replace(RATIONAL_WORDS, " ");
  const unquoted = rest.replace(/['"][\w ,]*['"]|\w{1,20} ?= ?True|:\w/g, " ");
  return /^[\s()[\],]*(?:[a-z]\w?[\s()[\],]*)?$/.test(unquoted);
}

export class Lexer {
  readonly notes = new Set<string>();
  #at = 0;
  #gap: number = GAP.none;
  #queue: Token[] = [];
  #taken = 0;
  #last: TokenKind | undefined;
  readonly #open: string[] = [];
  readonly #known = new Set<string>();
  #inMath = false;
  /** How many environments such as `aligned` are open. */
  #aligned = 0;

  /** The current line, where its remarks begin, and the exponents above it that are still to come. */
  #lineStart = 0;
  #lineEnd = -1;
  #end = -1;
  #raised: Raised[] = [];
  /** The line on which the statement began, and whether a backslash has joined the next line to this one. */
  #firstLine = "";
  #joined = false;
  /** Whether the text has lines of terms from the OEIS, beside which its other lines carry no meaning. */
  readonly #isEntry: boolean;

  constructor(readonly text: string) {
    checkLimit("the length of the line", text.length, LIMITS.lineLength);
    this.#isEntry = text.includes("%") && /^ {0,9}%[STU] +A\d{6}/m.test(text);
  }

  /** Undefined at the end. */
  next(): Token | undefined {
    if (this.#taken === this.#queue.length) {
      this.#queue = [];
      this.#taken = 0;
    }
    while (!this.#queue.length) {
      if (this.#raised.length) this.#lower();
      if (this.#at < this.#end) this.#scan();
      else if (this.#lineEnd < this.text.length) this.#startLine(Math.max(this.#at, this.#lineEnd + 1));
      else if (!this.#queue.length) return undefined;
    }
    return this.#queue[this.#taken++];
  }

  #emit(kind: TokenKind, at: number, text: string = "", value?: Ratio): void {
    if (kind === "open") this.#open.push(text);
    if (kind === "close" && this.#open.pop() === SILENT) {
      if (text !== "}") refuse(`expected "}", but found ${quote(text)}`, at);
      return;
    }
    this.#queue.push({ kind, text, at, gap: this.#gap, value });
    this.#gap = GAP.none;
    this.#last = kind;
  }

  #emitInteger(digits: string, at: number): void {
    this.#emit("number", at, "", { numerator: integerFrom(digits, at), denominator: 1 });
  }

  #widen(gap: number): void {
    this.#gap = Math.max(this.#gap, gap);
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.text);
    if (found) this.#at = pattern.lastIndex;
    return found;
  }

  #spell(spellings: readonly Spelling[]): boolean {
    const at = this.#at;
    const spelling = spellings.find(([pattern]) => this.#match(pattern));
    if (!spelling) return false;
    const [, ...tokens] = spelling;
    for (const [kind, text] of tokens) this.#emit(kind, at, text);
    return true;
  }

  // Lines.

  #endOfLine(from: number): number {
    LINE_END.lastIndex = from;
    return LINE_END.exec(this.text)?.index ?? this.text.length;
  }

  /** Makes the line that holds `from` the current one, from there on. */
  #moveTo(from: number): string {
    this.#at = from;
    this.#lineStart = from;
    this.#lineEnd = this.#endOfLine(from);
    const line = this.text.slice(from, this.#lineEnd);
    this.#end = from + remarksStart(line);
    if (/conjectur|empirical/i.test(line)) {
      this.notes.add("the line calls its formula a conjecture; the answer is proved for the formula");
    }
    return line;
  }

  #startLine(from: number): void {
    // A number or a comment that ran over the end of its line leaves us in the middle of another.
    const inside = from > 0 && !/[\r\n]/.test(this.text[from - 1]);
    let line = this.#moveTo(Math.min(from, this.text.length));
    if (inside || !line.trim()) return;

    const below = this.#lineEnd + (this.text.startsWith("\r\n", this.#lineEnd) ? 2 : 1);
    const raised = below < this.text.length && raisedExponents(line, this.text.slice(below, this.#endOfLine(below)));
    if (raised === "misplaced") refuse("these numbers look like exponents, but do not stand over their places", from);
    if (raised) {
      line = this.#moveTo(below);
      this.#raised = raised.reverse();
    }
    this.#breakBefore(line);
    this.#skipPrompts(line);
  }

  #breakBefore(line: string): void {
    const joined = this.#joined;
    this.#joined = false;
    if (joined) return;
    if (this.#last && (this.#open.length || this.#aligned || UNFINISHED.has(this.#last))) return this.#widen(GAP.apart);

    const lead = this.#last && this.#last !== "line" ? leadOf(this.#firstLine, line) : "new";
    if (lead === "doubtful") {
      refuse(
        "this line may go on with the one before, or stand alone; indent it, or write its sign without a space",
        this.#at,
      );
    }
    if (lead === "goes on") return this.#widen(GAP.apart);
    this.#firstLine = line.slice(0, 200);
    if (this.#last) this.#emit("line", this.#at);
  }

  #skipPrompts(line: string): void {
    if (this.#isEntry && /^\s*%[^STUVWXO]/.test(line)) this.#at = this.#lineEnd;
    for (let prompts = 0; prompts < 3; prompts++) {
      while (this.#at < this.#end && SPACE.test(this.text[this.#at])) this.#at++;
      if (this.#at >= this.#end || !this.#spell(LINE_STARTS)) return;
    }
  }

  /** Brings down the next exponent of the line above, if its place has come. */
  #lower(): void {
    const { column, digits } = this.#raised[this.#raised.length - 1];
    const at = this.#lineStart + column;
    if (this.#at < at && this.#at < this.#end) return;
    if (this.#at !== at) refuse("the exponent on the line above has no base", at);
    this.#raised.pop();
    this.#emit("^", at);
    if (digits[0] === "-") this.#emit("-", at);
    this.#emitInteger(digits.replace("-", ""), at);
    this.#at += digits.length;
  }

  // Tokens.

  #scan(): void {
    const { text } = this;
    const at = this.#at;
    const char = text[at];
    const following = text[at + 1];
    if (char === " ") {
      this.#at++;
      return this.#widen(this.#gap ? GAP.wide : GAP.space);
    }
    if (isDigit(text.charCodeAt(at))) return this.#number();

    let kind: TokenKind | undefined = SIMPLE[char];
    if (char === "(" && following !== "*") kind = "open";
    if (char === "-" && following !== ">") kind = "-";
    if (char === "*" && following !== "*" && following !== "]") kind = "*";
    if (kind) {
      this.#at++;
      return this.#emit(kind, at, char);
    }

    // The commonest name needs no pattern: one letter that is known, before an operator.
    if (this.#known.has(char) && (following === "^" || following === "+" || following === ")")) {
      this.#at++;
      return this.#emit("name", at, char);
    }
    if (!this.#markOrSpace(char) && !this.#word() && !this.#script() && !this.#spell(SIGNS)) {
      refuse(`found ${quote(String.fromCodePoint(text.codePointAt(at) ?? 0))}, which has no meaning here`, at);
    }
  }

  #number(): void {
    const { text } = this;
    const at = this.#at;
    let end = at;
    let value = 0;
    for (; isDigit(text.charCodeAt(end)); end++) value = 10 * value + text.charCodeAt(end) - ZERO_CODE;
    const padded = text[at] === "0" && end - at === 3 ? text.slice(at, end) : "";
    const after = text[end];
    const goesOn = after === "." || after === "e" || after === "E" || after === "\\" || text.startsWith("*^", end);
    if (!goesOn && end - at <= TRUSTED_DIGITS) {
      this.#at = end;
      return this.#emit("number", at, padded, { numerator: value, denominator: 1 });
    }

    const label = this.#match(LMFDB_LABEL);
    if (label) return this.#emit("lmfdb", at, label[0]);
    const literal = scanNumber(text, at);
    if (literal.decimal) this.notes.add("a decimal was read as the exact fraction that it shows");
    this.#at = literal.end;
    this.#emit("number", at, text[literal.end - 1] === "." ? "." : padded, literal.value);
  }

  #name(name: string, at: number): void {
    if (this.#known.size < KNOWN_NAMES) this.#known.add(name);
    this.#emit("name", at, name);
  }

  #word(): boolean {
    const at = this.#at;
    const startsStatement = !this.#open.length && (!this.#last || this.#last === "line" || this.#last === ";");
    NAME.lastIndex = at;
    const name = NAME.exec(this.text)?.[0];
    // After a name, an underscore begins a subscript.
    if (!name || (name[0] === "_" && !this.#gap && /name|function|close/.test(this.#last ?? ""))) return false;

    const declaration = startsStatement && this.#match(DECLARATION);
    if (declaration) {
      this.#emit("label", at, isRationalRing(declaration[0]) ? "rational ring" : "other ring");
      return true;
    }
    if (this.#match(OTHER_SERIES)) refuse("only an ordinary generating function is read", at);
    if (this.#spell(PHRASES) || this.#called()) return true;
    if (/^A\d{6}$/.test(name)) {
      refuse(
        `cyclo has no copy of the OEIS; paste the line of ${name} that starts with "G.f.:" or "a(n) =", or its terms`,
        at,
      );
    }

    this.#at += name.length;
    const primes = this.#open.includes("'") ? "" : this.#match(/'{1,3}/y)?.[0] ?? "";
    this.#name(name.replace("\\", "") + primes, at);
    return true;
  }

  #called(): boolean {
    const at = this.#at;
    const [spelt, name = ""] = this.#match(CALLED) ?? [];
    // NumPy's `poly` takes roots, and is not SymPy's `Poly`.
    const meaning = /^n\w+\.poly$/.test(spelt ?? "")
      ? undefined
      : FUNCTIONS.get(name.toLowerCase().replaceAll("_", ""));
    if (meaning) this.#emit("function", at, meaning);
    else this.#at = at;
    return meaning !== undefined;
  }

  /** A superscript or a subscript becomes its operator and a group in braces. */
  #script(): boolean {
    const at = this.#at;
    const raised = this.#match(SUPERSCRIPT);
    const run = raised ?? this.#match(SUBSCRIPT);
    if (!run) return false;
    checkLimit("the length of a superscript", run[0].length, 100_000, at + 1);
    if (raised && this.text[this.#at] === "^") refuse("a power of a power needs brackets", this.#at);

    this.#emit(raised ? "^" : "_", at);
    this.#emit("open", at, "{");
    for (const [part] of run[0].normalize("NFKC").matchAll(/\d+|./g)) {
      if (isDigit(part.charCodeAt(0))) this.#emitInteger(part, at);
      else if (part === "(" || part === ")") this.#emit(part === "(" ? "open" : "close", at, part);
      else if (part === "+" || part === "−") this.#emit(part === "+" ? "+" : "-", at);
      else this.#name(part, at);
    }
    this.#emit("close", at, "}");
    return true;
  }

  // Marks whose meaning depends on what follows.

  #markOrSpace(char: string): boolean {
    const at = this.#at;
    if (SPACE.test(char)) {
      this.#at++;
      this.#widen(char === "\t" ? GAP.apart : GAP.space);
    } else if (char === "." && isDigit(this.text.charCodeAt(at + 1))) this.#number();
    else if (this.#match(/[(/]\*/y)) this.#closedComment(at);
    else if (this.#match(/\/\//y)) this.#slashes(at);
    else if (this.#match(/#/y)) this.#hash(at);
    else if (this.#match(/\$\.1/y)) this.#name("$.1", at);
    else if (this.#match(/\$\$?/y)) this.#dollar(at);
    else if (this.#match(/['"]/y)) this.#quote(char, at);
    else if (this.#match(/&(?!&|[*+] ?\[)/y)) this.#ampersand(at);
    else return char === "\\" && this.#backslash(at);
    return true;
  }

  #sequel(): Sequel {
    return new Sequel(this.text, this.#at, this.#lineEnd, this.#known);
  }

  #closedComment(at: number): void {
    const end = this.text.indexOf(this.text[at] === "(" ? "*)" : "*/", this.#at);
    if (end < 0) refuse("this comment is not closed", at);
    this.#at = end + 2;
    this.#widen(GAP.space);
    if (this.#at > this.#end && this.#at <= this.#lineEnd) this.#end = this.#lineEnd;
  }

  #slashes(at: number): void {
    const hasDividend = this.#last === "number" || this.#last === "name" || this.#last === "close";
    const spaced = this.#gap > GAP.none;
    if (hasDividend && this.#sequel().isDivisor(spaced)) {
      if (spaced) this.notes.add("// was read as a division, and not as the start of a comment");
      return this.#emit("/", at);
    }
    this.#at = this.#lineEnd;
  }

  #hash(at: number): void {
    const glued = UNFINISHED.has(this.#last) && !this.#known.size && this.text[this.#at] !== " ";
    if (this.#known.has("#") || glued || this.#sequel().followsSlot()) {
      this.#match(/1(?!\d)/y);
      return this.#name("#", at);
    }
    this.#at = this.#lineEnd;
  }

  /** Two formulas in dollars are two statements, unless an operator stands between them. */
  #dollar(at: number): void {
    this.#inMath = !this.#inMath;
    const afterValue = this.#last === "number" || this.#last === "name" || this.#last === "close";
    if (this.#inMath && afterValue && !this.#open.length) this.#emit("and", at);
    this.#widen(GAP.apart);
  }

  /** Quotation marks are brackets. One that is never closed is PARI's mark of a variable. */
  #quote(char: string, at: number): void {
    if (this.#open[this.#open.length - 1] === char) return this.#emit("close", at, char);
    if (this.text.includes(char, this.#at)) return this.#emit("open", at, char);
    if (char !== "'" || !/\p{L}/u.test(this.text[this.#at] ?? "")) refuse("this quotation mark is not closed", at);
  }

  get #inRows(): boolean {
    const innermost = this.#open[this.#open.length - 1];
    return innermost !== undefined && !Object.hasOwn(CLOSERS, innermost) && innermost.length > 1 &&
      innermost !== SILENT;
  }

  /** Outside a matrix or a list of cases it only aligns, or ends a pure function. */
  #ampersand(at: number): void {
    const aligns = UNFINISHED.has(this.#last) || /^ {0,9}=/.test(this.text.slice(this.#at, this.#at + 10));
    if (this.#inRows && !aligns) this.#emit("&", at);
    else this.#widen(GAP.apart);
  }

  #lineBreak(at: number): void {
    this.#match(/\[\d{1,3}(?:pt|mm|ex|em)\]/y);
    if (this.#inRows) return this.#emit(";", at);
    const sequel = this.#sequel();
    const unfinished = UNFINISHED.has(this.#last);
    if (!this.#aligned && !(this.#last && sequel.isNextLine())) {
      this.#at = this.#lineEnd;
      return;
    }
    const next = this.text.slice(this.#at, this.#at + 100);
    const leadingOperator = /^(?:[\s&]|\{\}|\\q?quad)*(?:[-−+*=]|\\cdot|\\times)/.test(next);
    if (unfinished || leadingOperator || this.#open.length) this.#widen(GAP.apart);
    else this.#emit("line", at);
  }

  #environment(opens: boolean, name: string, at: number): void {
    if (/^(?:[pbB]?matrix|smallmatrix|array)$/.test(name)) return this.#emit(opens ? "open" : "close", at, "matrix");
    if (/^d?cases$/.test(name)) return this.#emit(opens ? "open" : "close", at, "cases");
    if (!/^(?:align(?:ed)?|equation|eqnarray|gather(?:ed)?|split|multline|displaymath)$/.test(name)) {
      refuse(`the environment ${quote(name)} is not read`, at);
    }
    this.#aligned = Math.max(0, this.#aligned + (opens ? 1 : -1));
  }

  #backslash(at: number): boolean {
    if (this.#match(/\\\\/y)) this.#lineBreak(at);
    else if (this.#match(/\\ {0,9}(?=[\r\n]|$)/y)) this.#joined = true;
    else if (this.#match(/\\[)\]]/y)) this.#widen(GAP.apart);
    else if (this.#match(TEXT)) this.#open.push(SILENT);
    else return this.#command(at);
    return true;
  }

  #command(at: number): boolean {
    const space = this.#match(LATEX_SPACE);
    if (space) this.#widen(space[1] ? GAP.space : GAP.apart);
    const environment = !space && this.#match(ENVIRONMENT);
    if (environment) this.#environment(environment[1] === "begin", environment[2], at);
    if (space || environment) return true;

    const fraction = this.#match(FRACTION);
    if (!fraction) return this.#spell(LATEX);
    this.#emit("function", at, "fraction");
    for (const digit of fraction.slice(1)) {
      if (digit) this.#emitInteger(digit, at);
    }
    return true;
  }
}
