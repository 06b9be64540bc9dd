// `deno bench`: each batched operation on the CPU and, where there is an adapter, on the GPU.
import type { Backend } from "../lib/backend/backend.ts";
import { findAdapter } from "../lib/backend/gpu/device.ts";
import { selectBackend } from "../lib/backend/select.ts";
import { seeded } from "../lib/base/random.ts";
import { toLimbs } from "../lib/poly/integer/limbs.ts";
import { NumberedFamily } from "../lib/sweep/family.ts";

const prime = 1073741789;
const random = seeded(1);
const adapter = await findAdapter();
const draw = (count: number): Uint32Array => new Uint32Array(count).map(() => 1 + random(prime - 1));

const evaluation = {
  polynomial: toLimbs(Array.from(draw(2001), (c) => c >> 3)),
  primes: new Uint32Array(8192).fill(prime),
  points: draw(8192),
};
const twists = [{ polynomial: draw(201), prime, points: draw(512) }];
const candidates = new NumberedFamily({ degree: 19, coefficients: [-1, 1], monic: true }).batch(0, 16384, true);

const BATCHES: Record<string, (backend: Backend) => unknown> = {
  "8,192 values at degree 2,000": (backend) => backend.evaluate(evaluation),
  "512 twisted gcds at degree 200": (backend) => backend.twistedGcds(twists),
  "16,384 candidates finished at degree 19": (backend) => backend.finish(candidates),
};

for (const [group, run] of Object.entries(BATCHES)) {
  for (const name of ["cpu", "gpu"] as const) {
    Deno.bench(
      { name, group, baseline: name === "cpu", ignore: name === "gpu" && !adapter },
      async () => {
        await run(await selectBackend(name));
      },
    );
  }
}
