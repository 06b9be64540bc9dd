// Whole commands on tables and families, with start-up and peak memory, beside PARI.
import { parsePolynomial, readArgument } from "../../lib/api/polynomial.ts";
import { seeded } from "../../lib/base/random.ts";
import { linesOf, plain, publicTable } from "../support/inputs.ts";
import { command, heading, report, type Run, time } from "../support/measure.ts";
import { define, type Peer } from "../support/peers.ts";

const BOTH = "PARI `polcyclofactors` and `screen`";

/** The median of five. */
async function typical(...args: string[]): Promise<Run> {
  const runs: Run[] = [];
  for (let i = 0; i < 5; i++) runs.push(await command(...args));
  return runs.sort((a, b) => a.milliseconds - b.milliseconds)[2];
}

export async function tables(pari: Peer): Promise<void> {
  heading("Tables: `cyclo analyze --json` on both cores");
  const real = [
    ["weil-labels.txt", ["--format=lmfdb"], (line: string) => plain(line, "lmfdb")],
    [
      "oeis-recurrences.csv",
      ["--column=signature", "--format=signature"],
      (line: string) => plain(line.split('"')[1], "signature"),
    ],
    // PARI 2.15's polcyclofactors overflows its stack on some of these, such as 2t⁶ − 2t⁵ − t⁴ + 3t³ − t² − 2t + 2.
    ["knots.csv", ["--column=alexander_polynomial"], null],
    ["small-mahler-measure.txt", [], (line: string) => plain(line)],
  ] as const;
  for (const [name, flags, read] of real) {
    const path = publicTable(name);
    if (!path) continue;
    const ours = await typical("analyze", "--json", "--file", path, ...flags);
    if (!read) {
      report(name, ours);
      continue;
    }
    await define(pari, "W", linesOf(path).slice(Number(name.endsWith(".csv"))).map(read));
    const loop = "foreach(W, f, polcyclofactors(f); screen(radical(f))); print(1)";
    report(name, ours, BOTH, await time(() => pari.ask(loop)));
  }
}

export async function reading(): Promise<void> {
  heading("Reading one expression");
  for (const megabytes of [10, 100]) {
    const count = megabytes * 40_000;
    const text = Array.from({ length: count }, (_, i) => `${1e12 + 7919 * i}*x^${i}`.padEnd(24)).join("+");
    report(`${text.length / 1e6 + 0.5 | 0} MB`, await time(() => readArgument(text)));
  }
  const random = seeded(15);
  const matrix = JSON.stringify(Array.from({ length: 200 }, () => Array.from({ length: 200 }, () => random(19) - 9)));
  report("a 200 × 200 matrix of digits, to its polynomial", await time(() => parsePolynomial(matrix)));
}
