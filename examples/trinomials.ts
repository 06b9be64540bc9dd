// A sweep over a generator, for the degenerate x^n − x^k − 1 with coprime exponents: deno run examples/trinomials.ts
import { sweep } from "../mod.ts";

const gcd = (a: number, b: number): number => b ? gcd(b, a % b) : a;

function* trinomials(): Generator<string> {
  for (let n = 2; n <= 20; n++) {
    for (let k = 1; k < n; k++) {
      if (gcd(n, k) === 1) yield `x^${n} - x^${k} - 1`;
    }
  }
}

for await (const result of sweep(trinomials(), { where: "degenerate" })) {
  if (!("error" in result)) console.log(`${result.polynomial}: orders ${result.orders}`);
}
