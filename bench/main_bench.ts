// `deno bench`: the main job on the shared workloads, with PARI's `screen` beside it where both are present.
import { cyclotomicFactors, cyclotomicHeight, cyclotomicIndex, degeneracy, factorCyclotomicMod } from "../mod.ts";
import { type Coefficients, hasShared, plain, randomText, workload } from "./support/inputs.ts";
import { define, isInstalled, startPari } from "./support/peers.ts";

const shared = hasShared();
const withPari = shared && isInstalled("gp");

/** Inputs are made when a benchmark first runs, and outside its time. */
function bench<T>(
  name: string,
  group: string | undefined,
  prepare: () => T,
  run: (input: Awaited<T>) => unknown,
  ignore: boolean = false,
): void {
  let input: Awaited<T> | undefined;
  Deno.bench({ name, group, ignore, baseline: name.startsWith("degeneracy") }, async (timer) => {
    input ??= await prepare();
    timer.start();
    await run(input);
    timer.end();
  });
}

async function each(polynomials: Coefficients[], run: typeof degeneracy | typeof cyclotomicFactors): Promise<void> {
  for (const f of polynomials) await run(f, { backend: "cpu" });
}

const pari = withPari ? startPari() : null;
addEventListener("unload", () => pari?.close());

for (const degree of [25, 50, 100, 200, 400, 1000]) {
  const name = `lrs-random-${degree}`;
  const inputs = (): Coefficients[] => shared ? workload(name) : [plain(randomText(degree))];
  bench(`degeneracy, ${name}`, name, inputs, (polynomials) => each(polynomials, degeneracy));
  const prepare = (): Promise<string> =>
    define(pari!, `W${degree}`, inputs()).then(() => `foreach(W${degree}, f, screen(f)); print(1)`);
  bench(`PARI screen, ${name}`, name, prepare, (line) => pari!.ask(line), !pari);
}
for (
  const name of [
    "lrs-twisted",
    "lrs-cyclotomic",
    "lrs-cyclotomic-1236",
    "factors-1000-50",
    "factors-palindromic-cofactor",
  ]
) {
  bench(
    name,
    undefined,
    () => workload(name),
    (polynomials) => each(polynomials, name.startsWith("lrs") ? degeneracy : cyclotomicFactors),
    !shared,
  );
}
bench("the index of Φ1181895", undefined, () => plain("Phi(1181895)"), cyclotomicIndex);
bench("the height of Φ4849845", undefined, () => 4849845, cyclotomicHeight);
bench("Φ12345 modulo 11311", undefined, () => 12345, (n) => factorCyclotomicMod(n, 11311));
