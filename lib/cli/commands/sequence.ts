// `cyclo sequence`
import { analyzeSequence } from "../../api/sequence.ts";
import type { Recurrence, SequenceAnalysis, SequenceLike } from "../../api/sequence-results.ts";
import { CycloError } from "../../base/errors.ts";
import { jsonLine } from "../../show/escape.ts";
import { isBlankOrComment } from "../../read/frame.ts";
import type { Line } from "../../read/lines.ts";
import { shortDigits } from "../../poly/text.ts";
import { checkedInteger, readInteger } from "../../read/polynomial.ts";
import { asOption, type Call, type Command } from "../command.ts";
import { common, machineOf } from "../flags.ts";
import { attempt, watched } from "../rows.ts";
import { Source } from "../source.ts";
import { write } from "../terminal.ts";

/** The text shows this many entries of a list, and this many subsequences; JSON has them all. */
const SHOWN = 24;

function list(values: readonly (bigint | number | string)[]): string {
  const texts = values.slice(0, SHOWN).map((value) => typeof value === "string" ? value : shortDigits(value));
  return texts.join(", ") + (values.length > SHOWN ? `, … (${values.length} in all)` : "");
}

function formula({ signature }: Recurrence): string {
  const terms = signature.flatMap((c, i) => {
    const size = String(c).replace("-", "");
    const minus = String(c).startsWith("-");
    return c ? [`${minus ? "−" : "+"} ${size === "1" ? "" : `${size}·`}a(n−${i + 1})`] : [];
  });
  return terms.length > SHOWN
    ? `of order ${signature.length}`
    : `a(n) = ${terms.join(" ").replace(/^\+ /, "").replace(/^− /, "−") || "0"}`;
}

function zerosText({ infinitelyManyZeros, eventuallyZeroClasses, zeroClasses, period }: SequenceAnalysis): string {
  if (infinitelyManyZeros === null) return "not decided: the period is too large to examine every class";
  if (!infinitelyManyZeros) return "finitely many, if any";
  const late = eventuallyZeroClasses!.length > zeroClasses!.length ? " from some term on," : "";
  return `infinitely many:${late} every term at a position ≡ ${
    list(eventuallyZeroClasses!)
  } (mod ${period}), counting the first as 0`;
}

function text(result: SequenceAnalysis): string {
  const { offset, start, signature, spareTerms, orders, period, leastPeriod, quasiPolynomial, subsequences } = result;
  const rows = [
    ["recurrence", `${formula(result)} for n ≥ ${offset + start + signature.length}`],
    ["signature", `(${list(signature)})`],
    [
      "basis",
      spareTerms === null
        ? "given, and reduced to the minimal recurrence"
        : `fitted to the terms; ${spareTerms} spare ${spareTerms === 1 ? "term confirms" : "terms confirm"} it`,
    ],
    ["start", start ? `the terms follow it from a(${offset + start}) on` : ""],
    ["orders", orders.length ? list(orders) : "none: not degenerate"],
    ["period", String(period)],
    ["periodic", leastPeriod ? `${start ? "eventually, " : ""}with least period ${leastPeriod}` : ""],
    [
      "form",
      quasiPolynomial && !leastPeriod
        ? `${quasiPolynomial.period > 1n ? "a quasi-" : "a "}polynomial of degree ${quasiPolynomial.degree}${
          quasiPolynomial.period > 1n ? ` and period ${quasiPolynomial.period}` : ""
        }`
        : "",
    ],
    ["zeros", zerosText(result)],
    [
      "left out",
      subsequences ? "" : "the subsequences: there are more than --max-classes, or their terms are too large",
    ],
  ].filter(([, value]) => value).map(([name, value]) => `${name.padEnd(11)} ${value}\n`);
  const parts = (period > 1n && subsequences || []).map((part, r) => {
    const index = r + offset;
    const name = `a(${period}n${index ? ` ${index < 0 ? "−" : "+"} ${Math.abs(index)}` : ""})`;
    return `  ${name}: ${
      part.initial.length ? `signature (${list(part.signature)}), starting ${list(part.initial)}` : "always 0"
    }\n`;
  });
  const more = parts.length > SHOWN ? `  … and ${parts.length - SHOWN} more, which --json lists\n` : "";
  return rows.join("") + (parts.length ? `subsequences\n${parts.slice(0, SHOWN).join("")}${more}` : "");
}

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
    const gf = call.text("gf");
    const signature = call.text("signature");
    // Terms that the shell has split at spaces are one sequence.
    const texts = call.inputs.every((text) => !/,./.test(text)) && call.inputs.length
      ? [call.inputs.join(" ")]
      : call.inputs;

    const inputs: { line: number; text: SequenceLike; error?: string }[] = gf !== undefined || signature !== undefined
      ? [{ line: 1, text: gf !== undefined ? { gf } : { signature: signature!, initial: call.text("initial")! } }]
      : texts.length
      ? texts.map((text, i) => ({ line: i + 1, text }))
      : await fromFile(call);
    let answered = true;
    for (const [i, input] of inputs.entries()) {
      answered = await attempt(call, input.line, async () => {
        if (input.error) throw new CycloError("limit", input.error);
        const result = await analyzeSequence(input.text, { ...options, ...watched(call) });
        write(call.has("json") ? jsonLine(result) : (i ? "\n" : "") + text(result));
      }) && answered;
    }
    return answered;
  },
};
