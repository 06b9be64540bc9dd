// `cyclo plot`
import { CycloError, messageOf } from "../../base/errors.ts";
import { PHI_METHODS } from "../../cyclotomic/make/build.ts";
import { cyclotomicPlot } from "../../show/cyclotomic-plot.ts";
import { jsonLine, terminalText } from "../../show/escape.ts";
import { type Command, wrongCall } from "../command.ts";
import { common, MEMORY, memoryOf, methods } from "../flags.ts";
import { load } from "../load.ts";
import { attemptEach, watched } from "../rows.ts";
import { write } from "../terminal.ts";

const KINDS = ["coefficients", "degree-bound"] as const;

export const plot: Command = {
  usage: "N --out FILE",
  summary: "draws the coefficients of Φn, as PNG or SVG",
  examples: ["plot 255255 --out phi.png", "plot 26565 --kind degree-bound --out bounds.svg"],
  flags: {
    out: { value: "FILE", help: "the picture; its extension is .png or .svg" },
    kind: { value: KINDS, help: "what is drawn" },
    title: { value: "TEXT", help: "the title above it" },
    ...MEMORY,
    ...methods(PHI_METHODS),
    ...common("json", "progress"),
  },
  run(call): Promise<boolean> {
    call.expect(1, 1, "an index N");
    const out = call.text("out") ?? "";
    if (!/\.(?:png|svg)$/i.test(out)) throw wrongCall("give the picture's file with --out, ending in .png or .svg");
    const options = {
      kind: call.choice("kind", KINDS),
      title: call.text("title"),
      method: call.choice("method", PHI_METHODS),
      memory: memoryOf(call),
    };
    return attemptEach(call, async (n) => {
      const svg = await cyclotomicPlot(n, { ...options, ...watched(call) });
      const bytes = /png$/i.test(out) ? await (await load.png()).toPng(svg) : new TextEncoder().encode(svg);
      await Deno.writeFile(out, bytes).catch((error) => {
        throw new CycloError("environment", `cannot write the picture: ${messageOf(error)}`);
      });
      write(call.has("json") ? jsonLine({ file: out }) : `wrote ${terminalText(out)}\n`);
    });
  },
};
