// Degeneracy, factors and the index, beside PARI, FLINT and the published times of CoCoALib.
import { seeded } from "../../lib/base/random.ts";
import { analyze, cyclotomicFactors, cyclotomicIndex, cyclotomicIndexFromPrefix, degeneracy } from "../../mod.ts";
import { lines, plain, randomText, SHARED, workload } from "../support/inputs.ts";
import { command, expect, heading, report, time, timeEach } from "../support/measure.ts";
import { define, type Peer, startFlint } from "../support/peers.ts";

const cpu = { backend: "cpu" } as const;

async function timePari(pari: Peer, name: string, call: string): Promise<number> {
  const polynomials = workload(name);
  const repeats = Math.ceil(2000 / polynomials.flat().length);
  await define(pari, "W", polynomials);
  return await time(() => pari.ask(`for(i = 1, ${repeats}, foreach(W, f, ${call}(f))); print(1)`)) / repeats /
    polynomials.length;
}

export async function lrs(pari: Peer): Promise<void> {
  heading("Degeneracy");
  const ours = (name: string): Promise<number> => timeEach(workload(name), (f) => degeneracy(f, cpu));
  let scale = 1;
  for (const degree of [25, 50, 100, 200, 400, 1000]) {
    const name = `lrs-random-${degree}`;
    const screen = await timePari(pari, name, "screen");
    // CoCoALib's times were taken where this took 26 ms.
    if (degree === 200) scale = screen / 26;
    report(name, await ours(name), "PARI `screen`", screen);
  }
  report("lrs-twisted", await ours("lrs-twisted"), "CoCoALib unverified, scaled", 124 * scale);
  report("lrs-cyclotomic", await ours("lrs-cyclotomic"), "CoCoALib unverified, scaled", 2311 * scale);
  report("lrs-cyclotomic-1236", await ours("lrs-cyclotomic-1236"), "the paper, unverified", 3_243_000);
}

/** ∏ Φk(3x/2) times a random factor, with its denominator cleared. */
function hidden(indexes: number[], degree: number): string {
  const rescaled = plain(indexes.map((k) => `Phi(${k})`).join("*")).map((c, i) => `${c}*(3x/2)^${i}`).join("+");
  return `(${rescaled})*${randomText(degree)}`;
}

export async function growth(): Promise<void> {
  heading("Growth, and hidden structure");
  const timeText = async (work: string, text: string, run: (f: ReturnType<typeof plain>) => unknown): Promise<void> => {
    const f = plain(text);
    report(`${work}, degree ${(f.length - 1).toLocaleString("en-US")}`, await time(() => run(f)));
  };

  for (const degree of [100, 1000, 4000]) {
    await timeText("orders, random", randomText(degree), (f) => degeneracy(f, cpu));
  }
  await timeText("orders, Φ51 Φ65 Φ77 at 3x/2 times random", hidden([51, 65, 77], 100), (f) => degeneracy(f, cpu));
  await timeText(
    "orders, Φ123 Φ185 Φ217 Φ299 at 3x/2 times random",
    hidden([123, 185, 217, 299], 332),
    (f) => degeneracy(f, cpu),
  );

  const random = seeded(5);
  for (const count of [10, 100]) {
    const product = Array.from({ length: count }, () => `Phi(${1 + random(1000)})`).join("*");
    const rest = 600 * count - plain(product).length + 1;
    await timeText(
      `factors, ${count} of them times random`,
      `${product}*${randomText(rest)}`,
      (f) => cyclotomicFactors(f, cpu),
    );
  }
  report("`cyclo lrs`, random, degree 4,000", await command("lrs", randomText(4000)));
  report(
    "`cyclo factors`, factors-1000-200",
    await command("factors", "--json", "--threads=1", "--file", `${SHARED}workloads/factors-1000-200.txt`),
  );
}

export async function factors(pari: Peer): Promise<void> {
  heading("Cyclotomic factors");
  for (const kind of ["500-100", "1000-50", "1000-100", "1000-200", "random-cofactor", "palindromic-cofactor"]) {
    const name = `factors-${kind}`;
    const ours = await timeEach(workload(name), (f) => cyclotomicFactors(f, cpu));
    report(name, ours, "PARI `polcyclofactors`", await timePari(pari, name, "polcyclofactors"));
  }
}

export async function index(): Promise<void> {
  heading("The index");
  const flint = startFlint();
  const n = 1181895;
  const f = plain(`Phi(${n})`);
  await flint.ask(`b ${n}`);

  const ours = await time(async () => expect(await cyclotomicIndex(f), n));
  report(`Φ${n}, verified`, ours, "FLINT `is_cyclotomic`", await time(async () => expect(await flint.ask("i 0"), n)));
  flint.close();
  for (const [p, q, paper] of [[8641, 14411, 125], [4481, 26893, 140], [5279, 63361, 359], [3329, 119881, 406]]) {
    // Below x^q, Φpq is (1 − x) / (1 − x^p).
    const top = Array.from({ length: q }, (_, i) => [1, -1][i % p] ?? 0);
    const found = await time(() => expect(cyclotomicIndexFromPrefix((p - 1) * (q - 1), top), p * q));
    report(`${p * q} from its prefix`, found, "the paper's Table 1", paper);
  }
}

export async function hard(): Promise<void> {
  heading("The hard-to-factor polynomials: factors and orders");
  for (const name of "P1 P2 P3 P4 P5 P6 P7 P8 T1 T2 C1 H1 H2".split(" ")) {
    const f = plain(lines(`real/hard-to-factor/${name}.flint`)[0], "flint");
    report(`${name}, degree ${f.length - 1}`, await time(async () => expect((await analyze(f, cpu)).proved, true)));
  }
}
