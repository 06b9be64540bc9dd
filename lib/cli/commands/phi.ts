// `cyclo phi` and `cyclo psi`
import { cyclotomicValue, makeCore } from "../../api/cyclotomic-polynomials.ts";
import { narrow } from "../../arith/bigint.ts";
import { checkLimit, LIMITS } from "../../base/limits.ts";
import { PHI_METHODS } from "../../cyclotomic/make/build.ts";
import { phiShape, psiShape, type Shape } from "../../cyclotomic/make/shape.ts";
import type { Half } from "../../cyclotomic/make/sps.ts";
import { jsonLine } from "../../show/escape.ts";
import { readInteger, readPositive } from "../../read/polynomial.ts";
import { expressionText, listText, termBlocks } from "../../show/stream.ts";
import { asOption, type Call, type Command } from "../command.ts";
import { common, MEMORY, memoryOf, methods } from "../flags.ts";
import { attemptEach, watched } from "../rows.ts";
import { write } from "../terminal.ts";

/** Whether the list of all coefficients would be mostly a great many zeros. */
function isSparse({ degree, stretch }: Shape): boolean {
  return stretch > 16n && degree * stretch > LIMITS.denseDegree;
}

function* jsonText(n: bigint, shape: Shape, core: Half): Generator<string> {
  yield jsonLine({ n, degree: narrow(shape.degree * shape.stretch) }).slice(0, -2);
  if (!isSparse(shape)) {
    yield ',"coefficients":[';
    yield* listText(shape, core, ",", '"');
    return yield "]}";
  }
  let before = ',"coefficients":null,"terms":[';
  for (const terms of termBlocks(shape, core, false)) {
    yield before + terms.map(([exponent, c]) => `{"exponent":"${exponent}","coefficient":"${c}"}`).join(",");
    before = ",";
  }
  yield "]}";
}

async function print(call: Call, kind: "phi" | "psi", n: bigint): Promise<void> {
  const shape = kind === "phi" ? phiShape(n) : psiShape(n);
  const list = call.text("format") === "list" && !call.has("json");
  if (list && isSparse(shape)) {
    checkLimit("the degree for a list that is nearly all zeros", shape.degree * shape.stretch, LIMITS.denseDegree);
  }

  const core = await makeCore(kind, shape, { method: call.text("method"), memory: memoryOf(call), ...watched(call) });
  if (list) write("[");
  for (
    const text of call.has("json")
      ? jsonText(n, shape, core)
      : list
      ? listText(shape, core, ", ")
      : expressionText(shape, core)
  ) write(text);
  write(list ? "]\n" : "\n");
  core.dispose();
}

function run(call: Call, kind: "phi" | "psi"): Promise<boolean> {
  call.expect(1, Infinity, "an index N");
  memoryOf(call);
  const at = call.has("at") ? asOption(() => readInteger(call.text("at"), "--at")) : null;
  return attemptEach(call, async (input) => {
    const n = readPositive(input, "n");
    if (at === null) return await print(call, kind, n);
    const value = cyclotomicValue(n, at);
    write(call.has("json") ? jsonLine({ n, at, value }) : `${value}\n`);
  });
}

const FLAGS = {
  format: { value: ["expression", "list"], help: "how it is written; a list has the constant term first" },
  ...MEMORY,
  ...common("json", "progress"),
};

export const phi: Command = {
  usage: "N…",
  summary: "the cyclotomic polynomial Φn",
  examples: ["phi 105", 'phi "2^40" --json', "phi 101 --at 10"],
  flags: { at: { value: "X", help: "give the value at the integer X" }, ...FLAGS, ...methods(PHI_METHODS) },
  run: (call) => run(call, "phi"),
};

export const psi: Command = {
  usage: "N…",
  summary: "the inverse cyclotomic polynomial Ψn = (x^n − 1) / Φn",
  examples: ["psi 105 --format list"],
  flags: FLAGS,
  run: (call) => run(call, "psi"),
};
