// From a text to its statements. Brackets are closed from the inside out, so their depth costs no stack.
import type { Steps } from "../../base/control.ts";
import { quote } from "../../base/errors.ts";
import { checkLimit, LIMITS } from "../../base/limits.ts";
import { Lexer } from "../lexer/lexer.ts";
import { CLOSERS } from "../lexer/spellings.ts";
import { refuse, type Token } from "../lexer/token.ts";
import { Level, type Symbol } from "./level.ts";
import { statements } from "./statements.ts";
import type { Group, Parsed } from "./syntax.ts";

const TOKENS_PER_PAUSE = 2 ** 14;

function closerOf({ text }: Token): string {
  return CLOSERS[text] ?? text;
}

/** Refuses too long a list before any of it is stored. Each entry takes two characters or more. */
function* checkEntries(text: string, limit: number): Steps<void> {
  if (text.length < 2 * limit) return;
  const lexer = new Lexer(text);
  let entries = 0;
  let isList = true;
  let afterSlash = false;
  for (let token = lexer.next(); token && isList; token = lexer.next()) {
    if (token.kind === "number" && !afterSlash) {
      entries++;
      if (entries % TOKENS_PER_PAUSE === 0) yield [token.at, text.length];
    }
    afterSlash = token.kind === "/";
    isList = entries < 2 || (token.kind !== "name" && token.kind !== "*" && token.kind !== "^");
  }
  if (isList) checkLimit("the number of entries", entries, limit);
}

/** Consumes every token, or refuses at the one that it cannot place. */
export function* parse(text: string, entryLimit: number = LIMITS.denseDegree + 1): Steps<Parsed> {
  yield* checkEntries(text, entryLimit);
  const lexer = new Lexer(text);
  const { notes } = lexer;
  const outer: { opener: Token; symbols: Symbol[] }[] = [];
  let symbols: Symbol[] = [];
  let count = 0;
  let depth = 0;

  for (let token = lexer.next(); token; token = lexer.next()) {
    count++;
    if (count % TOKENS_PER_PAUSE === 0) yield [token.at, text.length];
    if (token.kind === "open") {
      outer.push({ opener: token, symbols });
      checkLimit("the depth of nesting", outer.length, LIMITS.nesting, token.at + 1);
      depth = Math.max(depth, outer.length);
      symbols = [];
    } else if (token.kind === "close") {
      const { opener, symbols: around } = outer.pop() ??
        refuse(`found ${quote(token.text)}, which closes nothing`, token.at);
      if (token.text !== closerOf(opener)) {
        refuse(`expected ${quote(closerOf(opener))}, but found ${quote(token.text)}`, token.at);
      }
      const level = new Level(symbols, text, token.at, notes, false);
      const items = yield* statements(level);
      const group: Group = { kind: "group", at: opener.at, bracket: opener.text, items, names: level.names };
      around.push({ kind: "group", at: opener.at, gap: opener.gap, group });
      symbols = around;
    } else {
      symbols.push(token);
    }
  }

  const unclosed = outer.pop();
  if (unclosed) refuse(`expected ${quote(closerOf(unclosed.opener))}, but found the end`, text.length);
  return { text, items: yield* statements(new Level(symbols, text, text.trimEnd().length, notes, true)), depth, notes };
}
