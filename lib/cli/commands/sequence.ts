// `cyclo sequence`
import type { SequenceLike } from "../../api/sequence-results.ts";
import { analyzeSequence } from "../../api/sequence.ts";
import { CycloError } from "../../base/errors.ts";
import { isBlankOrComment } from "../../read/frame.ts";
import { checkedInteger, readInteger } from "../../read/integers.ts";
import type { Line } from "../../read/lines.ts";
import { jsonLine } from "../../show/escape.ts";
import { sequenceText } from "../../show/sequence.ts";
import { asOption, type Call, type Command } from "../command.ts";
import { common, machineOf } from "../flags.ts";
import { attempt, watched } from "../rows.ts";
import { Source } from "../source.ts";
import { write } from "../terminal.ts";

/** A file holds one sequence, unless each of its lines is a whole list of at least three terms. */
async function fromFile(call: Call): Promise<Line[]> {
  const lines = (await Array.fromAsync(new Source(call).lines())).flat();
  const broken = lines.find(({ error }) => error);
  const filled = lines.filter(({ text }) => !isBlankOrComment(text));
  if (broken) return [broken];
  if (
    filled.length > 1 && filled.every(({ text }) => text.trim().split(/[\s,;]+/, 3).length === 3) &&
    !/,\s*$/.test(filled[0].text)
  ) return filled;
  return [{ line: filled[0]?.line ?? 1, text: `${lines.map(({ text }) => text).join("\n")}\n` }];
}

/** One sequence of the call. */
interface Given {
  readonly line: number;
  readonly text: SequenceLike;
  readonly error?: string;
}

function givenSequences(call: Call): Given[] | Promise<Given[]> {
  if (call.has("gf")) return [{ line: 1, text: { gf: call.required("gf") } }];
  if (call.has("signature")) {
    return [{ line: 1, text: { signature: call.required("signature"), initial: call.required("initial") } }];
  }
  if (!call.inputs.length) return fromFile(call);

  // Terms that the shell has split at spaces are one sequence.
  const split = call.inputs.every((text) => !/,./.test(text));
  const texts = split ? [call.inputs.join(" ")] : call.inputs;
  return texts.map((text, i) => ({ line: i + 1, text }));
}

export const sequence: Command = {
  usage: "TERMS | --file FILE | --signature LIST --initial LIST | --gf FRACTION",
  summary: "the minimal recurrence of a sequence, its period, and the terms that are always zero",
  examples: ["sequence 0,1,1,2,3,5,8,13", "sequence --signature 0,2 --initial 0,1", 'sequence --gf "x/(1-2*x^2)"'],
  flags: {
    "file": { value: "FILE", help: "read an OEIS b-file or a list of terms; - is standard input" },
    "signature": { value: "LIST", help: "c1,…,cd in a(n) = c1 a(n−1) + … + cd a(n−d)" },
    "initial": { value: "LIST", help: "the terms before that recurrence takes over" },
    "gf": { value: "FRACTION", help: "a rational generating function" },
    "offset": { value: "N", help: "the index of the first term (default: that of a b-file, or 0)" },
    "max-classes": { value: "N", help: "list the subsequences up to this period (default: 1,000)" },
    ...common("json", "backend", "progress"),
  },
  async run(call): Promise<boolean> {
    call.atMostOne("file", "signature", "gf");
    call.needs("signature", "initial");
    call.needs("initial", "signature");
    if (["file", "signature", "gf"].some((name) => call.has(name))) {
      call.expect(0, 0, "one kind of input, and so no terms");
    }

    const offset = call.has("offset")
      ? asOption(() => Number(checkedInteger(Number(readInteger(call.text("offset"), "--offset")), "--offset")))
      : undefined;
    const options = { offset, maxClasses: call.count("max-classes"), backend: machineOf(call).backend };
    const inputs = await givenSequences(call);
    let answered = true;
    for (const [i, input] of inputs.entries()) {
      answered = await attempt(call, input.line, async () => {
        if (input.error) throw new CycloError("limit", input.error);
        const result = await analyzeSequence(input.text, { ...options, ...watched(call) });
        const gap = i ? "\n" : "";
        write(call.has("json") ? jsonLine(result) : gap + sequenceText(result));
      }) && answered;
    }
    return answered;
  },
};
