// `cyclo analyze`
import { ANALYSIS_METHODS } from "../../api/answers.ts";
import type { Command } from "../command.ts";
import { COFACTOR, common, methods, TABLE } from "../flags.ts";
import { answerTable, queryOf } from "../rows.ts";

export const analyze: Command = {
  usage: "[POLY…]",
  summary: "the cyclotomic index, the cyclotomic factors and the degeneracy orders",
  examples: [
    'analyze "x^8 - 2x^7 + 2x^6 - 2x^5 + x^4 - 2x^3 - 1"',
    "analyze --file examples/recurrences.csv --column signature --format signature --id name",
  ],
  flags: { ...COFACTOR, ...TABLE, ...methods(ANALYSIS_METHODS), ...common("backend", "unverified") },
  run: (call) => answerTable(call, queryOf(call, "analyze")),
};
