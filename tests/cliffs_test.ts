// The criteria, the lifting and the turns that keep ordinary inputs quick.
import assert from "#assert";
import { drain } from "../lib/base/control.ts";
import { inTurns } from "../lib/base/turns.ts";
import { sharpenedExponent } from "../lib/degeneracy/newton-polygon.ts";
import { analyze, lacunaryIrreducibility, parsePolynomial } from "../mod.ts";
import { cyclo } from "./support/cli.ts";
import { gp, needing, SHARED } from "./support/needs.ts";
import { range } from "./support/reference.ts";

const withOracle = await needing("shared", "pari");

Deno.test("Capelli and Eisenstein agree with factoring the shifted polynomial", async () => {
  const shapes = range(2, 12).flatMap((n) =>
    [-64, -27, -4, 2, 4, 8, 64, 324, "1/4", "-9/4"].map((c) => `y^${n} + (${c})`)
  );
  for (const shape of [...shapes, "y^4 + 4y + 4", "y^3 + 4y + 4", "y^2 + 4y + 4", "y^2 + 12y + 36", "12y^5 + 6y + 1"]) {
    const { verdict, factor } = await lacunaryIrreducibility(shape);
    assert.equal(verdict, (await lacunaryIrreducibility(shape.replaceAll("y", "(x+7)"))).verdict, shape);
    if (factor) assert.ok(parsePolynomial(`(${shape})/(${factor})`).degree > 0, shape);
  }
});

Deno.test("they hold at any degree, and past the limit the message names the degree", async () => {
  for (const f of ["x^1000000 - 2", "x^(10^30) + 6x^77 + 12"]) {
    assert.equal((await lacunaryIrreducibility(f)).verdict, "irreducible");
  }
  assert.equal(String((await lacunaryIrreducibility("x^1000000 - 32")).factor), "x^200000 - 2");
  await assert.rejects(lacunaryIrreducibility("x^1000000 - 2x - 3"), /the degree is 1,000,000/);
});

Deno.test("a method that was guessed wrongly costs a small multiple of the best", async () => {
  let work = 0;
  const method = (share, steps, answer) => ({
    share,
    async run(turn) {
      for (let i = 0; i < steps; i++) {
        work += 1000;
        await turn();
      }
      return answer;
    },
  });
  assert.equal(
    await inTurns([method(16, 1e6, "slow"), method(1, 5, null), method(1, 500, "quick")], () => work),
    "quick",
  );
  assert.ok(work < 25 * 500_000);
});

Deno.test("huge cyclotomy is abbreviated", async () => {
  const { out } = await cyclo(["cyclotomy", 4001, 2]);
  assert.ok(out.length < 30_000);
  assert.match(out, /--json has it all/);
});

Deno.test("the Newton polygon excludes a prime only where no side can hold its orbit", () => {
  const exponentOf = (f) => drain(sharpenedExponent(parsePolynomial(f).coefficients, [[11, 2]]))[0]?.[1] ?? 0;
  for (const f of ["x^101 + 11x + 11", "11x^101 + 11x + 1", "x^103 + x^51 + 121"]) assert.equal(exponentOf(f), 0, f);
  // With ζ of order 11^a, the ratio of ζ − 1 to its conjugate is −ζ, and x^(11^a) − 11 has the ratio ζ.
  const having = {
    1: ["Phi(11, x+1)", "x^11 - 11", "11x^11 - 1", "Phi(11, 11x)", "(x - 11) * Phi(11, 2x)", "Phi(11, x^3/11 + 1)"],
    2: ["Phi(121, x+1)", "x^121 - 11", "(11x - 1) * Phi(121, 2x)"],
  };
  for (const a of [1, 2]) for (const f of having[a]) assert.ok(exponentOf(f) >= a, f);
});

withOracle("polynomials that are ramified at an end have PARI's orders", async () => {
  const lines = await gp(`
    read("${SHARED}peers/oracle.gp"); setrand(26);
    part(q) = [polcyclo(q, x + 1), polcyclo(q, 1 - x), polcyclo(2*q, q*x), x^q - q^(1 + random(3)), x^(1 + random(q)) + q*x + q][1 + random(5)];
    for(i = 1, 24, q = [11, 13][1 + i % 2]; f = part(q) * (q^random(3) * x^2 + x + 3*q); if(i % 3, f = polrecip(f)); print(f); print(exactorders(f)))`);
  assert.equal(lines.length, 48);
  for (let i = 0; i < lines.length; i += 2) {
    assert.deepEqual((await analyze(lines[i])).orders, JSON.parse(lines[i + 1]), lines[i]);
  }
});

Deno.test("classes of many sizes are set apart", async () => {
  // The roots of x^i − 2 are one class, and no two of these binomials have roots of one size.
  const sizes = [1, 4, 6, 9, 10, 14, 15, 22, 25];
  const { orders, proved } = await analyze(sizes.map((i) => `(x^${i} - 2)`).join("*"));
  assert.deepEqual([orders, proved], [range(2, 25).filter((k) => sizes.some((i) => i % k === 0)), true]);
});

Deno.test("a small factor of a long polynomial is found early", async () => {
  const f = "(x+1)^120 + 1";
  const { verdict, factor } = await lacunaryIrreducibility(f);
  assert.equal(verdict, "reducible");
  assert.ok(parsePolynomial(`(${f})/(${factor})`).degree > 0 && factor.degree > 0);
});

withOracle("shifts of cyclotomic products have PARI's orders, and so have their neighbours", async () => {
  const lines = await gp(`
    read("${SHARED}peers/oracle.gp"); setrand(62);
    for(i = 1, 30, g = 1; while(poldegree(g) < 8, g *= polcyclo(2 + random(17))); \\
      f = subst(g * [1, 1, x^2 - 3*x + 1][1 + i % 3], x, [1, -1, 2, 3/2][1 + random(4)] * x + 1); f /= content(f); \\
      print(f); print(exactorders(f)))`);
  assert.equal(lines.length, 60);
  for (let i = 0; i < lines.length; i += 2) {
    assert.deepEqual((await analyze(lines[i])).orders, JSON.parse(lines[i + 1]), lines[i]);
  }
});
