// `cyclo factor-mod`
import { factorCyclotomicMod } from "../../api/finite-field.ts";
import { jsonLine } from "../../show/escape.ts";
import { modularFactorsText } from "../../show/finite-field.ts";
import type { Command } from "../command.ts";
import { common } from "../flags.ts";
import { attempt, watched } from "../rows.ts";
import { write } from "../terminal.ts";

export const factorMod: Command = {
  usage: "N P",
  summary: "the irreducible factors of Φn, or of x^n − 1, over F_p",
  examples: ["factor-mod 23 2 --binomial", 'factor-mod 5 "2^127-1"'],
  flags: { binomial: { help: "factor x^N − 1" }, ...common("json", "progress") },
  run(call): Promise<boolean> {
    call.expect(2, 2, "an index N and a prime P");
    return attempt(call, 1, async () => {
      const binomial = call.has("binomial");
      const result = await factorCyclotomicMod(call.inputs[0], call.inputs[1], { binomial, ...watched(call) });
      write(call.has("json") ? jsonLine(result) : modularFactorsText(result, binomial));
    });
  },
};
