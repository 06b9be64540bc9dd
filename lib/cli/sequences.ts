// The sequences of a call, and their rows. `sequence` and `zeros` take the same.
import type { SequenceLike, SequenceOptions } from "../api/sequence-results.ts";
import { isFormula } from "../api/sequence-source.ts";
import { readOffset } from "../api/sequence.ts";
import { CycloError } from "../base/errors.ts";
import { isBlankOrComment } from "../read/frame.ts";
import { readInteger } from "../read/integers.ts";
import type { Cell, Line } from "../read/lines.ts";
import { bareSignature, looksLikeRecurrence, twoLines } from "../read/recurrence.ts";
import { DATA_LINE } from "../read/sequences.ts";
import { readStatements } from "../read/statements.ts";
import { jsonLine, terminalText } from "../show/escape.ts";
import { asOption, type Call, type Command } from "./command.ts";
import { COLUMNS, common, machineOf } from "./flags.ts";
import { attempt, watched } from "./rows.ts";
import { hintTwoLines, Source } from "./source.ts";
import { note, say, write } from "./terminal.ts";

const SEQUENCE_FORMATS = ["auto", "gf", "signature", "two-line"] as const;

export const SEQUENCE_FLAGS: Command["flags"] = {
  file: { value: "FILE", help: "read a b-file, a list of terms, or one sequence a line; - is standard input" },
  signature: { value: "LIST", help: "c1,…,cd in a(n) = c1 a(n−1) + … + cd a(n−d)" },
  initial: { value: "LIST", help: "the terms before the signature, or a written recurrence, takes over" },
  gf: { value: "FRACTION", help: "a rational generating function" },
  offset: { value: "N", help: "the index of the first term (default: as the input says, or 0)" },
  format: { value: SEQUENCE_FORMATS, help: "how a sequence is written" },
  ...COLUMNS,
  ...common("json", "backend", "progress"),
};

/** One sequence of the call. */
interface Given extends Omit<Cell, "text"> {
  readonly text: SequenceLike;
}

const INITIAL_TERM = /^\s*\p{L}+(?:[([]|_\{?)-?\d/u;

function asOne(lines: readonly Line[], line: number): Line[] {
  return [{ line, text: `${lines.map(({ text }) => text).join("\n")}\n` }];
}

/** The entries in the OEIS's own format: each is one sequence if it has terms, and else its formulas are. */
function entries(lines: readonly Line[]): Line[] {
  const tagged = lines.filter(({ text }) => /^%\w +A\d{6}/.test(text));
  return [...Map.groupBy(tagged, ({ text }) => /A\d{6}/.exec(text)?.[0]).values()].flatMap((entry) =>
    entry.some(({ text }) => DATA_LINE.test(text)) ? asOne(entry, entry[0].line) : entry
  );
}

/** A file holds one sequence, unless its lines are formulas, or each is a whole list of at least three terms. */
async function fromFile(source: Source): Promise<Line[]> {
  const blocks = await Array.fromAsync(source.lines());
  const lines = blocks.flat();
  const broken = lines.find(({ error }) => error);
  if (broken) return [broken];

  const filled = lines.filter(({ text }) => !isBlankOrComment(text));
  const tagged = filled.length ? [] : entries(lines);
  if (tagged.length) return tagged;
  const whole = asOne(lines, filled[0]?.line ?? 1);
  if (filled.some(({ text }) => isFormula(text))) {
    const formulas = filled.filter(({ text }) => !INITIAL_TERM.test(text) || looksLikeRecurrence(text));
    const spread = formulas.length === 1 && looksLikeRecurrence(formulas[0].text);
    return spread ? whole : (await Array.fromAsync(readStatements(blocks))).flat();
  }

  hintTwoLines(filled);
  const lists = filled.every(({ text }) => text.trim().split(/[\s,;]+/, 3).length === 3);
  const continues = filled.length > 0 && /,\s*$/.test(filled[0].text) && !DATA_LINE.test(filled[0].text);
  return filled.length > 1 && lists && !continues ? filled : whole;
}

/** Terms that the shell has split at spaces are one sequence. */
function fromArguments(inputs: readonly string[]): Line[] {
  const split = inputs.every((text) => !/,./.test(text) && !isFormula(text));
  return (split ? [inputs.join(" ")] : inputs).map((text, i) => ({ line: i + 1, text }));
}

async function* givenSequences(call: Call): AsyncGenerator<Given[]> {
  if (call.has("gf")) return yield [{ line: 1, text: { gf: call.required("gf") } }];
  if (call.has("signature")) {
    return yield [{ line: 1, text: { signature: call.required("signature"), initial: call.required("initial") } }];
  }
  if (call.inputs.length) return yield fromArguments(call.inputs);

  const source = new Source(call);
  if (call.has("column") || call.choice("format", SEQUENCE_FORMATS) !== "auto") return yield* source.inputs();
  yield await fromFile(source);
}

/** The text as the flags say to read it. */
function asStated(call: Call, input: SequenceLike): SequenceLike {
  if (typeof input !== "string") return input;
  const format = call.choice("format", SEQUENCE_FORMATS);
  if (format === "gf") return { gf: input };
  if (format === "two-line") return twoLines(input);

  const recurrence = format === "signature" ? `signature ${bareSignature(input)}` : input;
  return call.has("initial") ? { recurrence, initial: call.required("initial") } : recurrence;
}

function checkCall(call: Call): void {
  call.atMostOne("file", "signature", "gf");
  call.atMostOne("column", "signature", "gf");
  call.atMostOne("initial", "gf");
  call.needs("initial", "signature");
  call.needs("column", "id");
  if (call.has("initial") && !call.has("format") && !call.inputs.some(looksLikeRecurrence)) {
    call.needs("signature", "initial");
  }
  if (["file", "signature", "gf", "column"].some((name) => call.has(name))) {
    call.expect(0, 0, "one kind of input, and so no terms");
  }
}

/** Answers each sequence of the call. The rows of a table carry their line and id. */
export async function answerSequences<T extends { readonly notes?: readonly string[] }>(
  call: Call,
  answer: (input: SequenceLike, options: SequenceOptions) => Promise<T>,
  describe: (result: T) => string,
): Promise<boolean> {
  checkCall(call);
  const offset = call.has("offset")
    ? asOption(() => readOffset(Number(readInteger(call.text("offset"), "--offset"))))
    : undefined;
  const options = { offset, backend: machineOf(call).backend };
  let answered = true;
  let gap = "";
  for await (const inputs of givenSequences(call)) {
    for (const { line, id, text, error } of inputs) {
      const label = call.has("column") ? { line, id } : {};
      const row = async (): Promise<void> => {
        if (error) throw new CycloError("input", error);
        const result = await answer(asStated(call, text), { ...options, ...watched(call) });
        for (const warning of result.notes ?? []) note(line, warning);
        const heading = call.has("column") ? `${terminalText(id || `line ${line}`)}\n` : "";
        write(call.has("json") ? jsonLine({ ...label, ...result }) : gap + heading + describe(result));
        gap = "\n";
      };
      if (!await attempt(call, line, row, id)) answered = false;
    }
  }
  if (answered && !gap) say("the input holds no sequence");
  return answered;
}
