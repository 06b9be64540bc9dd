// Borwein and Choi conjecture that each cyclotomic product of degree N − 1 with coefficients ±1 is
// ±Φp1(±x) · Φp2(±x^p1) · Φp3(±x^(p1·p2)) ⋯, where N = p1·p2⋯ in some order. This checks it up to the degree given.
import { parsePolynomial, sweep } from "../mod.ts";

/** The coefficients of each polynomial of that form. */
function predicted(length: number): number[][] {
  if (length === 1) return [[1], [-1]];
  const found = new Map<string, number[]>();
  let rest = length;
  for (let p = 2; rest > 1; p++) {
    if (rest % p) continue;
    while (rest % p === 0) rest /= p;
    for (const outer of predicted(length / p)) {
      for (const sign of [1, -1]) {
        const f = outer.flatMap((c) => Array.from({ length: p }, (_, i) => c * sign ** i));
        found.set(String(f), f);
      }
    }
  }
  return [...found.values()];
}

for (let degree = 1; degree <= Number(Deno.args[0] ?? 16); degree++) {
  const expected = new Set(
    predicted(degree + 1).filter((f) => f[degree] === 1).map((f) => String(parsePolynomial(`[${f}]`))),
  );
  let count = 0;
  for await (const { polynomial } of sweep({ cyclotomic: true, degree, coefficients: [-1, 1] }, { where: "all" })) {
    if (!expected.has(polynomial)) throw new Error(`a counterexample: ${polynomial}`);
    count++;
  }
  if (count !== expected.size) throw new Error(`the search has missed a product of degree ${degree}`);
  console.log(`degree ${degree}: ${count} products, all of the conjectured form`);
}
