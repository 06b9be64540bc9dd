// From the lines of a file to its statements, where one runs over several lines or bears on those after it.
import { drain } from "../base/control.ts";
import { CycloError } from "../base/errors.ts";
import { parse } from "./grammar/parse.ts";
import { contentsOf } from "./grammar/syntax.ts";
import { leadOf, raisedExponents } from "./lexer/layout.ts";
import { Lexer } from "./lexer/lexer.ts";
import type { Token } from "./lexer/token.ts";
import type { Line } from "./lines.ts";
import { formulaOf, OTHER_RING, usedName, uses } from "./meaning/kind.ts";

const MAX_LINES = 50_000;
/** Declarations and definitions are sought in lines up to this long, and in the start of longer ones. */
const SHORT_LINE = 2000;
const LATE = "this line goes on with the one before it, which came so much earlier that it was answered alone";

/** What the reader gives, or `otherwise` where it refuses. The refusal comes again when the line is answered. */
export function attempted<T>(read: () => T, otherwise: T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof CycloError) return otherwise;
    throw error;
  }
}

function tokensOf(text: string): Token[] | null {
  return attempted(() => {
    const lexer = new Lexer(text);
    const tokens: Token[] = [];
    for (let token = lexer.next(); token; token = lexer.next()) tokens.push(token);
    return tokens;
  }, null);
}

/** A line as it is seen: with the line of exponents above it, if it has one. */
interface Row {
  readonly upper?: Line;
  readonly base: Line;
}

function isIndented({ text }: Line): boolean {
  return text[0] === " " || text[0] === "\t";
}

export class Wrapped {
  /** The rows of the statement that may still go on, and a line of digits that may be exponents. */
  #rows: Row[] = [];
  #digits?: Line;
  /** The brackets that the rows before the last have left open. */
  #depth = 0;
  /** The start of the last statement, where a pause has ended it. */
  #answered?: Line;
  #otherRing = false;
  readonly #defined = new Set<string>();
  #inputs: Line[] = [];

  /** Whether the last line ends in a backslash or an operator, or leaves a list open. */
  #asksForMore(next: Line): boolean {
    const { text } = this.#rows[this.#rows.length - 1].base;
    const ending = text.trimEnd().slice(-1);
    if (ending === "\\") return !text.trimEnd().endsWith("\\\\");
    const mayBeOpen = ",([{".includes(ending) || isIndented(next) || ")]}".includes(next.text[0]);
    if (!mayBeOpen && !"+-−*=".includes(ending)) return false;

    const tokens = tokensOf(text) ?? [];
    const count = (...kinds: Token["kind"][]): number => tokens.filter(({ kind }) => kinds.includes(kind)).length;
    // A lone term before an operator is a broken row, and no wrapped one.
    if (/^[-+*=]$/.test(tokens.at(-1)?.kind ?? "")) return isIndented(next) || count("+", "-", "*", "=") > 1;
    const depth = this.#depth + count("open") - count("close");
    this.#depth = mayBeOpen ? depth : 0;
    return this.#depth > 0;
  }

  #goesOn(next: Line): boolean {
    if (!this.#rows.length || this.#rows.length >= MAX_LINES) return false;
    if (/^\s*\\\\/.test(next.text) || this.#asksForMore(next)) return true;
    return leadOf(this.#rows[0].base.text, next.text) !== "new";
  }

  /** Notes the names that the text defines, and says which earlier one it uses. */
  #checkNames(text: string): string | undefined {
    if (text.length > SHORT_LINE || !(text.includes("=") || [...this.#defined].some((name) => text.includes(name)))) {
      return;
    }
    const formulas = attempted(() => contentsOf(drain(parse(text))).map(formulaOf), []);
    const used = [...this.#defined].find((name) =>
      text.includes(name) && formulas.some(({ left }) => uses(left, name))
    );
    for (const { name } of formulas) {
      if (name?.kind === "name" && this.#defined.size < 64) this.#defined.add(name.name);
    }
    return used && usedName(used);
  }

  #end(): void {
    const rows = this.#rows;
    if (!rows.length) return;
    this.#rows = [];
    this.#depth = 0;
    const lines = rows.flatMap(({ upper, base }) => upper ? [upper, base] : [base]);
    // Blank lines keep the count of lines right.
    const breaksBefore = (i: number): string => i ? "\n".repeat(Math.min(100, lines[i].line - lines[i - 1].line)) : "";
    const text = lines.length > 1 ? lines.map((line, i) => breaksBefore(i) + line.text).join("") : lines[0].text;

    const mayBeIdle = lines[0].uncounted || /[=:]|^\W*(?:var|GF|[sS]ymbols)/.test(text.slice(0, 100));
    const tokens = mayBeIdle && text.length < SHORT_LINE ? tokensOf(text) : null;
    const rings = tokens?.filter((token) => token.kind === "label" && token.text.endsWith("ring")) ?? [];
    if (rings.length) this.#otherRing = rings.some((ring) => ring.text === "other ring");
    if (tokens?.every((token) => rings.includes(token) || /^(?:[;:]|line)$/.test(token.kind))) return;

    const error = this.#otherRing ? OTHER_RING : this.#checkNames(text);
    this.#inputs.push(error ? { line: lines[0].line, text: "", error } : { line: lines[0].line, text });
  }

  #add(row: Row): void {
    const { base } = row;
    const isLate = this.#answered && isIndented(base) && leadOf(this.#answered.text, base.text) === "goes on";
    if (isLate) {
      this.#inputs.push({ line: base.line, text: "", error: LATE });
      return;
    }
    this.#answered = undefined;
    if (!this.#goesOn(base)) this.#end();
    this.#rows.push(row);
  }

  #release(): void {
    const digits = this.#digits;
    this.#digits = undefined;
    if (digits) this.#add({ base: digits });
  }

  #read(line: Line): void {
    const upper = this.#digits;
    if (upper && line.line === upper.line + 1 && raisedExponents(upper.text, line.text)) {
      this.#digits = undefined;
      return this.#add({ upper, base: line });
    }
    this.#release();
    if (line.error) {
      this.#end();
      this.#inputs.push(line);
    } else if (line.text.length < SHORT_LINE && /^[ \d-]+$/.test(line.text)) this.#digits = line;
    else this.#add({ base: line });
  }

  /** The statements that these lines complete. After a `pause`, or at the end, none is held back. */
  read(lines: readonly Line[], pause: boolean): Line[] {
    for (const line of lines) this.#read(line);
    if (pause) {
      this.#release();
      this.#answered = this.#rows[0]?.base ?? this.#answered;
      this.#end();
    }
    const inputs = this.#inputs;
    this.#inputs = [];
    return inputs;
  }
}
