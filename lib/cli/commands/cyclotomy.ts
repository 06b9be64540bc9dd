// `cyclo cyclotomy`
import { type Cyclotomy, describeClasses, readClasses, tablesOf } from "../../api/finite-field.ts";
import { follow } from "../../base/control.ts";
import { integerTable, type Row } from "../../finite-field/tables.ts";
import { jsonLine } from "../../show/escape.ts";
import { polynomialText, superscript } from "../../poly/text.ts";
import { trim } from "../../poly/integer/dense.ts";
import { formOf } from "../../poly/rational.ts";
import type { Command } from "../command.ts";
import { common } from "../flags.ts";
import { attempt, watched } from "../rows.ts";
import { write } from "../terminal.ts";

/** g_u in terms of the periods, as in Stein's Example 3.6. */
function factorText(rows: readonly Row[], u: number): string {
  return rows.map(({ beta, alpha }, s) => {
    const periods = alpha.flatMap((a, t) => a ? [`${a > 1n ? a : ""}t${(t + u) % alpha.length}`] : []);
    const parts = beta ? [String(beta), ...periods] : periods;
    const power = s ? `x${s > 1 ? superscript(s) : ""}` : "";
    const sum = parts.length > 1
      ? `(${parts.join(" + ")})`
      : s && parts[0] === "1"
      ? ""
      : parts[0] + (s && !beta ? "·" : "");
    return (s === rows.length - 1 ? "" : (rows.length - s) % 2 ? " + " : " − ") + sum + power;
  }).reverse().join("");
}

function grid(rows: readonly (readonly unknown[])[]): string {
  const width = rows.flat().reduce<number>((most, cell) => Math.max(most, String(cell).length), 0);
  return rows.map((row) => `  ${row.map((cell) => String(cell).padStart(width)).join(" ")}\n`).join("");
}

function print(
  r: number,
  p: bigint,
  { generator, classes, numbers, periods, sumOfFactors }: Cyclotomy,
  rows: readonly Row[],
): void {
  write(
    `Φ${r} modulo ${p}: ${classes.length} factor${classes.length === 1 ? "" : "s"} of degree ${
      classes[0].length
    }; generator ${generator}\n`,
  );
  write(`classes\n${classes.map((members, i) => `  H${i} = {${members.join(", ")}}\n`).join("")}`);
  write(
    `cyclotomic numbers (i, j)\n${grid(numbers)}periods\n  ${
      periods.map((t, i) => `t${i} = ${t}`).join(", ")
    }\nfactors\n`,
  );
  classes.forEach((_, u) => write(`  g${u} = ${factorText(rows, u)}\n`));
  write(`sum of the factors\n  ${polynomialText(formOf(trim(sumOfFactors.slice())), { pretty: true })}\n`);
}

export const cyclotomy: Command = {
  usage: "R P",
  summary: "the cyclotomy classes, numbers and periods of two distinct primes",
  examples: ["cyclotomy 19 31"],
  flags: {
    tables: { value: ["integer", "reduced"], help: "also give the tables α, β and δ, over Z or modulo P" },
    ...common("json", "progress"),
  },
  run(call): Promise<boolean> {
    call.expect(2, 2, "two primes R and P");
    return attempt(call, 1, async () => {
      const classes = readClasses(call.inputs[0], call.inputs[1]);
      const rows = await follow(integerTable(classes), watched(call));
      const result = await describeClasses(classes, rows, watched(call));
      const tables = call.has("tables")
        ? tablesOf(rows, call.text("tables") === "reduced" ? classes.p : undefined)
        : null;
      if (call.has("json")) return write(jsonLine({ ...result, ...tables }));
      print(classes.r, classes.p, result, rows);
      if (tables) {
        write(
          `for each power s of x in g0: s, β, α, δ\n${
            grid(tables.beta.map((beta, s) => [s, "|", beta, "|", ...tables.alpha[s], "|", ...tables.delta[s]]))
          }`,
        );
      }
    });
  },
};
