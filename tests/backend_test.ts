import assert from "#assert";
import { binaryDigits } from "../lib/arith/bigint.ts";
import { COLLIDES, LANE_PRIME, VANISHES } from "../lib/backend/backend.ts";
import { cpu } from "../lib/backend/cpu/cpu.ts";
import { Device, findAdapter } from "../lib/backend/gpu/device.ts";
import { hybrid, selectBackend } from "../lib/backend/select.ts";
import { seeded } from "../lib/base/random.ts";
import { toLimbs } from "../lib/poly/integer/limbs.ts";
import { needing } from "./support/needs.ts";
import * as ref from "./support/reference.ts";

const { bigints, range } = ref;
const LARGEST = 1073741789;
const withGpu = await needing("gpu");

function twistedGcdDegree(f, z, p) {
  return ref.gcd(f, f.map((c, i) => c * ref.power(z, BigInt(i), p) % p), p).length - 1;
}

for (const [name, test] of [["cpu", Deno.test], ["gpu", withGpu]]) {
  const random = seeded(3);

  test(`${name}: values equal bigint arithmetic, for wide coefficients and degrees past the loop limit`, async () => {
    const backend = await selectBackend(name), primes = Uint32Array.of(3, 65537, LARGEST, LARGEST, LARGEST, 1073741783);
    const points = Uint32Array.of(2, 3, 0, 1, LARGEST - 1, 123456789);
    for (const [length, size] of [[1, 1n], [50, 2n ** 28n - 1n], [33, 2n ** 300n], [70000, 2n ** 28n - 1n]]) {
      const f = range(1, length).map(() => [size, -size, size / 3n][random(3)]);
      const expected = [...primes].map((p, i) =>
        f.reduceRight((v, c) => ref.mod(v * BigInt(points[i]) + c, BigInt(p)), 0n)
      );
      assert.deepEqual(bigints(await backend.evaluate({ polynomial: toLimbs(f), primes, points })), expected);
    }
  });

  test(`${name}: twisted gcds equal bigint arithmetic, also where the leading coefficient vanishes`, async () => {
    const backend = await selectBackend(name), batch = [];
    for (const prime of [3, 7, 13, 65537, LARGEST]) {
      for (const length of [1, 2, 3, 9, 32, 33, 70]) {
        const f = range(1, length).map(() => BigInt(random(3) ? random(prime) : 0)).with(
          random(length),
          BigInt(prime - 1),
        );
        const points = Uint32Array.of(1, prime - 1, 2, 1 + random(prime - 1));
        for (const g of [f, [...f, 0n, 0n], ref.times(f, [5n, 0n, 1n], BigInt(prime))]) {
          batch.push({ polynomial: Uint32Array.from(g, Number), prime, points });
        }
      }
    }
    const expected = batch.map(({ polynomial, prime, points }) =>
      points.map((z) => twistedGcdDegree(bigints(polynomial), BigInt(z), BigInt(prime)))
    );
    assert.deepEqual(await backend.twistedGcds(batch), expected);
  });

  test(`${name}: a twisted gcd at degree 2,100 counts the shared roots`, async () => {
    // The roots are 2^0 … 2^2099, and 2 has a far larger order, so the twist by 2^j shares 2100 − j of them.
    const p = BigInt(LARGEST), f = ref.productOf(range(0, 2099).map((i) => [p - ref.power(2n, BigInt(i), p), 1n]), p);
    const points = Uint32Array.from([1n, 1000n, 2099n, 2100n], (j) => Number(ref.power(2n, j, p)));
    const batch = [{ polynomial: Uint32Array.from(f, Number), prime: LARGEST, points }];
    assert.deepEqual([...(await (await selectBackend(name)).twistedGcds(batch))[0]], [2099, 1100, 1, 0]);
  });

  test(`${name}: more jobs than one dispatch holds`, async () => {
    const backend = await selectBackend(name), points = Uint32Array.from(range(1, 70000), (i) => 1 + i % 12);
    const f = [12n, 0n, 0n, 1n], degrees = range(0, 12).map((z) => twistedGcdDegree(f, BigInt(z), 13n));
    const [found] = await backend.twistedGcds([{ polynomial: Uint32Array.from(f, Number), prime: 13, points }]);
    assert.deepEqual(found, points.map((z) => degrees[z]));
    const values = await backend.evaluate({ polynomial: toLimbs(f), primes: points.map(() => 13), points });
    assert.deepEqual(values, points.map((z) => (z ** 3 + 12) % 13));
  });

  test(`${name}: the power test flags exactly the collisions of known roots`, async () => {
    const backend = await selectBackend(name), p = BigInt(LANE_PRIME), exponent = 2n * 3n ** 40n;
    for (const degree of [2, 3, 19, 64]) {
      const polynomials = [], expected = [];
      for (let i = 0; i < 45; i++) {
        const roots = range(1, degree).map(() => BigInt(random(i % 2 && degree < 20 ? 40 : LANE_PRIME)));
        if (i % 5 === 0) roots[0] = (p - roots[1]) % p;
        polynomials.push(...ref.productOf([[BigInt(1 + random(99))], ...roots.map((r) => [p - r, 1n])], p));
        const flags = (new Set(roots.map((r) => ref.power(r, exponent, p))).size < degree ? COLLIDES : 0) |
          (roots.some((r) => r * r % p === 1n) ? VANISHES : 0);
        if (flags) expected.push(4 * i + flags);
      }
      polynomials.push(...new Array(degree + 1).fill(0n).with(0, 5n));
      const source = Uint32Array.from(polynomials, Number);
      const found = await backend.powerTest({ degree, count: 46, exponent: binaryDigits(exponent), source });
      assert.deepEqual([...found], [...expected, 4 * 45 + COLLIDES]);
    }
  });

  test(`${name}: a counter gives the same survivors as its list`, async () => {
    const backend = await selectBackend(name),
      values = [[1, 3802], [0, 1, 2], [5, 0, 3802, 7], [1]],
      digitOf = [0, 1, 2, 1, 3];
    const list = range(3, 23).flatMap((n) =>
      digitOf.map((i) => values[i][[n % 2, (n >> 1) % 3, Math.floor(n / 6), 0][i]])
    );
    const batch = { degree: 4, count: 21, exponent: binaryDigits(720) };
    const listed = await cpu.powerTest({ ...batch, source: Uint32Array.from(list) });
    assert.ok(listed.length > 0 && listed.length < 21);
    assert.deepEqual(await backend.powerTest({ ...batch, source: { start: [1, 1, 0, 0], values, digitOf } }), listed);
  });
}

withGpu("gpu: a shader that does not compile is a clear error", async () => {
  const device = new Device(await (await findAdapter()).requestDevice());
  await assert.rejects(device.run({ code: "fn main(", buffers: [1], groups: 1 }), /the GPU failed/);
});

Deno.test("auto keeps small batches on the CPU, and after a fault warns once and redoes the batch there", async () => {
  const warnings = [];
  let calls = 0;
  const broken = { evaluate: () => (calls++, Promise.reject(new Error("device lost"))) };
  const backend = hybrid(() => Promise.resolve(broken), (message) => warnings.push(message), 0);
  const ones = (length, count) => ({
    polynomial: toLimbs(new Array(length).fill(1)),
    primes: new Uint32Array(count).fill(LARGEST),
    points: new Uint32Array(count).fill(1),
  });
  assert.deepEqual([...await backend.evaluate(ones(5, 1)), calls], [5, 0]);
  for (const _ of [1, 2]) {
    assert.deepEqual(await backend.evaluate(ones(2 ** 14, 2 ** 13)), new Uint32Array(2 ** 13).fill(2 ** 14));
  }
  assert.equal(calls, 1);
  assert.match(warnings.join("|"), /^[^|]*device lost[^|]*$/);
});
