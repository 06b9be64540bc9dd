// The criteria, the lifting and the turns that keep ordinary inputs quick.
import assert from "#assert";
import { inTurns } from "../lib/base/turns.ts";
import { lacunaryIrreducibility, parsePolynomial } from "../mod.ts";
import { cyclo } from "./support/cli.ts";
import { range } from "./support/reference.ts";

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
