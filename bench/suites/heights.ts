// Heights beside FLINT and the times on Arnold's slides.
import { cyclotomicHeight } from "../../mod.ts";
import { command, expect, heading, report, time } from "../support/measure.ts";
import { startFlint } from "../support/peers.ts";

/** Each index, with the milliseconds on the slides. */
const BIG_PRIME = [
  [746443728915, 270],
  [1147113361785, 510],
  [36654908721735, 1900],
  [117714212390685, 1970],
  [1349266102959585, 4920],
];
const SPS4 = [
  [1073741829, 2200],
  [1073741837, 4320],
  [1073741835, 2690],
  [1073742117, 3370],
  [1073746605, 4270],
  [1074800265, 6650],
];

function label(n: number, flags: string[]): string {
  return `\`${["cyclo height", n, ...flags].join(" ")}\``;
}

export async function heights(): Promise<void> {
  heading("Heights");
  const flint = startFlint();
  for (const n of [4849845, 15069565, 43730115]) {
    const height = await cyclotomicHeight(n);
    const ours = await time(() => cyclotomicHeight(n));
    report(`A(${n})`, ours, "FLINT", await time(async () => expect(await flint.ask(`h ${n}`), height)));
  }
  flint.close();
  for (const [n, slides] of BIG_PRIME) {
    const ours = await time(() => cyclotomicHeight(n, { method: "big-prime" }));
    report(`A(${n}), \`big-prime\``, ours, "the slides", slides);
  }

  for (const flags of [[], ["--method", "sps4"]]) {
    for (const [n, slides] of SPS4) {
      report(label(n, flags), await command("height", String(n), ...flags), "the slides", slides);
    }
  }
  await check(169828113, "31484567640915734941");
  await check(416690995, "80103182105128365570406901971");
  await check(416690995, "80103182105128365570406901971", "--method", "low-memory", "--memory", "1G");
}

async function check(n: number, height: string, ...flags: string[]): Promise<void> {
  const run = await command("height", "--json", String(n), ...flags);
  expect(JSON.parse(run.output).height, height);
  report(label(n, flags), run);
}

export async function largest(): Promise<void> {
  heading("The least n with A(n) > n⁴");
  await check(1880394945, "64540997036010911566826446181523888971563");
}
