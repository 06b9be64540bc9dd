// `cyclo height`
import { type Height, heightOf, resourcesOf } from "../../api/cyclotomic-polynomials.ts";
import { bigProduct, log2 } from "../../arith/bigint.ts";
import { CycloError, quote } from "../../base/errors.ts";
import { checkLimit, LIMITS } from "../../base/limits.ts";
import { heightBoundBits } from "../../cyclotomic/make/fourier.ts";
import { HEIGHT_METHODS } from "../../cyclotomic/make/height.ts";
import { phiShape } from "../../cyclotomic/make/shape.ts";
import { readPositive } from "../../read/integers.ts";
import { csvLine, jsonLine } from "../../show/escape.ts";
import type { Call, Command } from "../command.ts";
import { common, CSV, MEMORY, memoryOf, methods } from "../flags.ts";
import { attempt, watched } from "../rows.ts";
import type { ScratchFile } from "../scratch.ts";
import { Progress, write } from "../terminal.ts";

async function measure(call: Call, n: bigint, alone: boolean): Promise<Height> {
  let scratch: ScratchFile | undefined;
  const openScratch = async (bytes: number): Promise<ScratchFile> =>
    scratch = new (await import("../scratch.ts")).ScratchFile(bytes, call.text("temp-dir"));
  try {
    return await heightOf(n, call.text("method"), {
      ...resourcesOf({ memory: memoryOf(call), ...alone ? watched(call) : {} }),
      openScratch,
    });
  } finally {
    scratch?.close();
  }
}

/** Whether A(n) may pass `best`, which covers the indexes from `first` up to n. */
function mayBeRecord(n: bigint, first: bigint, best: bigint): boolean {
  const { primes } = phiShape(n);
  const core = bigProduct(primes);
  return !best ||
    ((core === n || core < first) && primes.length > 2 && heightBoundBits(primes.map(Number)) + 1e-6 > log2(best));
}

function rowText(call: Call, row: Height): string {
  if (call.has("json")) return jsonLine(row);
  return call.has("csv")
    ? csvLine(Object.values(row))
    : `A(${row.n}) = ${row.height}, first at x^${row.position}; length ${row.length}\n`;
}

function rangeOf(input: string): [first: bigint, last: bigint] {
  const [first, last = first, extra] = input.split("..").map((end) => readPositive(end, "n"));
  if (last < first || extra) throw new CycloError("input", `a range is A..B with A ≤ B; received ${quote(input)}`);
  checkLimit("the length of the range", last - first + 1n, LIMITS.heightRange);
  return [first, last];
}

/** Writes the rows of one argument. `best` is the largest height so far, over all arguments. */
async function answerRange(call: Call, line: number, best: { height: bigint }): Promise<boolean> {
  let [first, last] = [1n, 0n];
  let answered = await attempt(call, line, () => {
    [first, last] = rangeOf(call.inputs[line - 1]);
  });

  const answer = async (n: bigint): Promise<void> => {
    if (call.has("records") && !mayBeRecord(n, first, best.height)) return;
    const row = await measure(call, n, first === last);
    if (row.height > best.height || !call.has("records")) write(rowText(call, row));
    if (row.height > best.height) best.height = row.height;
  };

  const progress = new Progress("indexes", call.has("progress"));
  for (let n = first; n <= last; n++) {
    if (!await attempt(call, line, () => answer(n))) answered = false;
    if (first < last) progress.update(Number(n - first), Number(last - first));
  }
  return answered;
}

export const height: Command = {
  usage: "N… | A..B",
  summary: "the height of Φn, where it is reached, and the length",
  examples: ["height 1181895", 'height "3*5*29*1741*1514671"', "height 1..10000 --records"],
  flags: {
    "records": { help: "list only heights above all before them" },
    "temp-dir": { value: "FOLDER", help: "where the low-memory method keeps its pieces (default: the system's)" },
    ...MEMORY,
    ...CSV,
    ...methods(HEIGHT_METHODS),
    ...common("json", "progress"),
  },
  async run(call): Promise<boolean> {
    call.expect(1, Infinity, "an index N or a range A..B");
    call.atMostOne("json", "csv");
    memoryOf(call);
    if (call.has("csv")) write(csvLine(["n", "height", "length", "position"]));

    const best = { height: 0n };
    let answered = true;
    for (let line = 1; line <= call.inputs.length; line++) {
      if (!await answerRange(call, line, best)) answered = false;
    }
    return answered;
  },
};
