// From text to tokens, in one pass. Prompts, dollars, comments and signatures are passed over in this folder alone.
import { quote } from "../../base/errors.ts";
import { checkLimit, LIMITS } from "../../base/limits.ts";
import { LineStarts } from "./line-starts.ts";
import { readMarkOrSpace } from "./marks.ts";
import { isDigit } from "./numbers.ts";
import { SIGNS } from "./spellings.ts";
import { Stream } from "./stream.ts";
import { GAP, refuse, type Token, type TokenKind } from "./token.ts";
import { readNumber, readScript, readWord } from "./words.ts";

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

function scan(stream: Stream): void {
  const { text } = stream;
  const at = stream.at;
  const char = text[at];
  const following = text[at + 1];
  if (char === " ") {
    stream.at++;
    return stream.widen(stream.gap ? GAP.wide : GAP.space);
  }
  if (isDigit(text.charCodeAt(at))) return readNumber(stream);

  let kind: TokenKind | undefined = SIMPLE[char];
  if (char === "(" && following !== "*") kind = "open";
  if (char === "-" && following !== ">") kind = "-";
  if (char === "*" && following !== "*" && following !== "]") kind = "*";
  if (kind) {
    stream.at++;
    return stream.emit(kind, at, char);
  }

  // The commonest name needs no pattern: one letter that is known, before an operator.
  if (stream.known.has(char) && (following === "^" || following === "+" || following === ")")) {
    stream.at++;
    return stream.emit("name", at, char);
  }
  if (!readMarkOrSpace(stream, char) && !readWord(stream) && !readScript(stream) && !stream.spell(SIGNS)) {
    refuse(`found ${quote(String.fromCodePoint(text.codePointAt(at) ?? 0))}, which has no meaning here`, at);
  }
}

export class Lexer {
  readonly #stream: Stream;
  readonly #lines: LineStarts;

  constructor(readonly text: string) {
    checkLimit("the length of the line", text.length, LIMITS.lineLength);
    this.#stream = new Stream(text);
    this.#lines = new LineStarts(this.#stream);
  }

  get notes(): Set<string> {
    return this.#stream.notes;
  }

  /** Undefined at the end. */
  next(): Token | undefined {
    const stream = this.#stream;
    while (!stream.hasToken) {
      this.#lines.lower();
      if (stream.at < stream.end) scan(stream);
      else if (stream.lineEnd < this.text.length) this.#lines.startLine(Math.max(stream.at, stream.lineEnd + 1));
      else if (!stream.hasToken) return undefined;
    }
    return stream.take();
  }
}
