// Whole sweeps, beside the first release and PARI.
import { findAdapter } from "../../lib/backend/gpu/device.ts";
import { last } from "../../lib/base/collections.ts";
import { CLI, withFile } from "../support/inputs.ts";
import { command, commandOf, expect, heading, report, type Run, time } from "../support/measure.ts";
import { firstRelease, type Peer } from "../support/peers.ts";

const SIGNS = ["--degree=23", "--coefficients=-1,1"];
const BITS = ["--degree=33", "--coefficients=0,1"];

const WORK: [name: string, flags: string[]][] = [
  ["`--count`, ±1, degree 23, 2^21 of them", [...SIGNS, "--shard=3/8", "--count"]],
  ["`--count`, 0,1, degree 33, 2^21 of them", [...BITS, "--shard=700/2048", "--count"]],
  ["listing, 0,1, degree 21", ["--degree=21", "--coefficients=0,1"]],
  ["listing, palindromic −1,0,1, degree 24", ["--degree=24", "--coefficients=-1,0,1", "--palindromic"]],
];

function sweepArgs(flags: string[], threads: number = 1): string[] {
  return ["sweep", ...flags, "--json", `--threads=${threads}`];
}

/**
 * Its row says what the host had to do, and how much quicker a back end that took no time would make it. It writes to
 * a file, since waiting for a pipe's reader would count as the host's time.
 */
async function reportHost(name: string, flags: string[]): Promise<Run> {
  const run = await withFile("", (file) => commandOf(CLI, [...sweepArgs(flags), "--stats"], file));
  const { candidates, onHost, backendSeconds, hostSeconds } = JSON.parse(last(run.errors));
  const share = (100 * onHost / candidates).toPrecision(2);
  const gain = ((backendSeconds + hostSeconds) / hostSeconds).toFixed(0);
  report(`${name}: ${share}% on the host; a free device gains ${gain} ×`, run);
  return run;
}

export async function sweeps(pari: Peer): Promise<void> {
  heading("Sweeps, on one thread unless it says otherwise");
  const first = firstRelease();
  for (const [name, flags] of WORK) {
    const ours = await command(...sweepArgs(flags));
    const theirs = first ? await commandOf(first, sweepArgs(flags)) : undefined;
    if (theirs) expect(ours.output === theirs.output, true);
    report(name, ours, theirs ? "version 0.1.0" : "", theirs?.milliseconds);
  }

  const long = [...BITS, "--shard=130/384", "--count"];
  const one = await reportHost("`--count`, 0,1, degree 33, 11 million", long);
  report("the same on two threads", await command(...sweepArgs(long, 2)), "one thread", one.milliseconds);
  await reportHost("listing, 0,1, degree 33, 2^22", [...BITS, "--shard=350/1024"]);
  await reportHost("`--count`, ±1, degree 29, 2^21", [
    "--degree=29",
    "--coefficients=-1,1",
    "--shard=200/512",
    "--count",
  ]);

  const monic = ["--degree=19", "--coefficients=-1,1", "--monic", "--count"];
  const sample = 2 ** 14;
  const loop = `for(i = 1, ${sample}, f = x^19 + Pol(vector(19, j, 2 * random(2) - 1)); polcyclofactors(f); screen(f))`;
  const theirs = await time(() => pari.ask(`setrand(1); ${loop}; print(1)`)) * 2 ** 19 / sample;
  const ours = await command(...sweepArgs(monic));
  report("`--count`, monic ±1, degree 19", ours, "PARI `polcyclofactors` and `screen`, from a sample", theirs);
  if (!await findAdapter()) return;
  report(
    "the same with `--backend gpu`",
    await command(...sweepArgs(monic), "--backend=gpu"),
    "the CPU",
    ours.milliseconds,
  );
}
