// The tokens between one pair of brackets, in which each inner pair already stands as one group.
import { quote } from "../../base/errors.ts";
import { refuse, type Token } from "../lexer/token.ts";
import type { Group } from "./syntax.ts";

export interface Grouped {
  readonly kind: "group";
  readonly at: number;
  readonly gap: number;
  readonly group: Group;
}

export type Symbol = Token | Grouped;

const REMEMBERED_NAMES = 32;

export class Level {
  readonly names: string[] = [];
  position = 0;
  /** Where the current statement began, and whether it has a sign of relation so far. */
  start = 0;
  related = false;

  constructor(
    readonly symbols: readonly Symbol[],
    readonly text: string,
    readonly end: number,
    readonly notes: Set<string>,
    readonly isOutermost: boolean,
  ) {}

  peek(ahead: number = 0): Symbol | undefined {
    const position = this.position + ahead;
    return position >= 0 && position < this.symbols.length ? this.symbols[position] : undefined;
  }

  get at(): number {
    return this.peek()?.at ?? this.end;
  }

  /** Moves past a token of this kind, if one is next. */
  take(kind: Symbol["kind"]): boolean {
    if (this.peek()?.kind !== kind) return false;
    this.position++;
    return true;
  }

  /** Moves past a group, if one is next. */
  takeGroup(): Group | undefined {
    const symbol = this.peek();
    if (symbol?.kind !== "group") return undefined;
    this.position++;
    for (const name of symbol.group.names) this.mention(name);
    return symbol.group;
  }

  mention(name: string): void {
    if (this.names.length < REMEMBERED_NAMES && !this.names.includes(name)) this.names.push(name);
  }

  expected(what: string): never {
    const [character] = this.text.slice(this.at, this.at + 2).trim();
    return refuse(`expected ${what}, but found ${character ? quote(character) : "the end"}`, this.at);
  }
}
