// Lacunary polynomials, factors modulo a prime, and sequences.
import { cyclotomicFactors } from "../../lib/api/analyze.ts";
import type { ModularFactors } from "../../lib/api/factor-mod.ts";
import { parsePolynomial, type Polynomial } from "../../lib/api/polynomial.ts";
import type { SequenceLike } from "../../lib/api/sequence-results.ts";
import { sequenceZeros } from "../../lib/api/zeros.ts";
import { amount, byteSize } from "../../lib/base/limits.ts";
import { randomBigInt, seeded } from "../../lib/base/random.ts";
import { analyzeSequence, factorCyclotomicMod, lacunaryIrreducibility } from "../../mod.ts";
import { linesOf, publicTable, withFile } from "../support/inputs.ts";
import { command, expect, heading, report, time, timeEach } from "../support/measure.ts";
import { define, type Peer } from "../support/peers.ts";

export async function lacunary(pari: Peer): Promise<void> {
  heading("0,1-polynomials");
  const random = seeded(9);
  const draw = (
    terms: number,
    top: bigint,
  ): bigint[] => [0n, top, ...Array.from({ length: terms - 2 }, () => 1n + randomBigInt(random, top - 1n))];

  for (const [terms, digits] of [[30, 1000], [100, 1000], [100, 4000], [100, 16000]]) {
    const exponents = draw(terms, 10n ** BigInt(digits - 1) + 1n);
    report(
      `the verdict, ${terms} terms of ${digits.toLocaleString("en-US")} digits`,
      await time(() => lacunaryIrreducibility({ exponents })),
    );
  }

  report(
    "`cyclo irreducible`, 100 terms of 1,000 digits",
    await command("irreducible", "--exponents", draw(100, 10n ** 999n + 1n).join()),
  );

  const texts = [1, 2, 3].map(() => draw(10, 3000n).map((e) => `x^${e}`).join("+"));
  const theirs = await timeEach(texts, async (f) => {
    const { verdict } = await lacunaryIrreducibility(f);
    expect(await pari.ask(`print(polisirreducible(${f}))`), Number(verdict === "irreducible"));
  });

  report(
    "the verdict, 10 terms at degree 3,000",
    await timeEach(texts, lacunaryIrreducibility),
    "PARI `polisirreducible`",
    theirs,
  );

  const exponents = draw(11, 1_000_000n);
  report(
    "the verdict, 11 terms at degree 1,000,000",
    await time(async () => expect((await lacunaryIrreducibility({ exponents })).verdict, "irreducible")),
  );
}

export async function modular(pari: Peer): Promise<void> {
  heading("Φn modulo p");
  const pairs = [
    [12345, "11311"],
    [8191, "2"],
    [65535, "2"],
    [30011, "3"],
    [20011, "1000003"],
    [15015, "65537"],
    [4097, "2^127-1"],
    [1009, "2^255-19"],
  ] as const;
  const ratios: number[] = [];
  for (const [n, p] of pairs) {
    const count = (await factorCyclotomicMod(n, p)).factors.length;
    const milliseconds = await time(() => factorCyclotomicMod(n, p));
    const theirs = await time(async () => expect(await pari.ask(`print(#factormodcyclo(${n}, ${p}))`), count));
    report(
      `n = ${n}, p = ${p}`,
      { ...await command("factor-mod", String(n), p), milliseconds },
      "PARI `factormodcyclo`",
      theirs,
    );
    ratios.push(theirs / milliseconds);
  }
  console.log(
    `| the geometric mean of the first six | | | | ${
      (ratios.slice(0, 6).reduce((a, b) => a * b) ** (1 / 6)).toPrecision(3)
    } | |`,
  );
}

export async function extensions(pari: Peer): Promise<void> {
  heading("x^n − 1 over F_q, and cyclotomy");
  for (const [p, e] of [[2, 2], [3, 2], [2, 8]]) {
    for (const n of [255, 1023, 4095]) {
      const factor = (): Promise<ModularFactors> => factorCyclotomicMod(n, p ** e, { binomial: true });
      const count = (await factor()).factors.length;
      // PARI repeats a short one, so that the time in the pipe does not count against it.
      const repeats = Math.ceil(4095 / n);
      const script = `print(sum(i = 1, ${repeats}, #factormod(x^${n} - 1, ffgen(${p}^${e}, 'a))~))`;
      const theirs = await time(async () => expect(await pari.ask(script), repeats * count));
      report(`n = ${n}, q = ${p ** e}`, await time(factor), "PARI `factormod`", theirs / repeats);
    }
  }
  for (const flags of [["--json"], []]) {
    const run = await command("cyclotomy", "32749", "3", ...flags);
    report(`\`${["cyclo cyclotomy 32749 3", ...flags].join(" ")}\`, which writes ${byteSize(run.output.length)}`, run);
  }
}

export async function sparse(pari: Peer): Promise<void> {
  heading("Sparse factors, and irreducibility by factoring");
  const random = seeded(17);
  for (const terms of [30, 100]) {
    const term = (): string => `${random(2) ? "+" : "-"} x^${randomBigInt(random, 10n ** 1000n)}`;
    const texts = Array.from({ length: 3 }, () => `1 ${Array.from({ length: terms - 1 }, term).join(" ")}`);
    const search = async (f: Polynomial): Promise<void> => expect((await cyclotomicFactors(f)).proved, true);
    const work = `all factors, ${terms} terms of 1,000 digits`;
    report(work, await timeEach(texts.map((text) => parsePolynomial(text)), search));
    if (terms === 100) {
      report(
        `\`cyclo factors\`, the same`,
        await withFile(texts[0], (file) => command("factors", "--file", file)),
      );
    }
  }

  const reciprocal = (degree: number): number[] => {
    const half = [1, ...Array.from({ length: degree / 2 }, () => random(2))];
    return [...half, ...half.slice(0, -1).reverse()];
  };
  const decided = async (f: number[]): Promise<void> =>
    expect((await lacunaryIrreducibility(f)).verdict === "undecided", false);
  const polynomials = Array.from({ length: 20 }, () => reciprocal(300));
  await define(pari, "F", polynomials);
  const theirs = await time(() => pari.ask("print(sum(i = 1, #F, polisirreducible(F[i])))")) / polynomials.length;
  report(
    "the verdict, reciprocal 0,1 of degree 300",
    await timeEach(polynomials, decided),
    "PARI `polisirreducible`",
    theirs,
  );
  report("the verdict, reciprocal 0,1 of degree 2,000", await timeEach([reciprocal(2000), reciprocal(2000)], decided));
}

/** Orders 2 to 10, with coefficients and initial terms from −20 to 20. */
export async function zeros(): Promise<void> {
  heading("Zeros of sequences, every one proved");
  const random = seeded(16);
  const list = (length: number): number[] => Array.from({ length }, () => random(41) - 20);
  const recurrence = (order: number): SequenceLike => ({
    signature: [...list(order - 1), random(41) - 20 || 20],
    initial: list(order),
  });
  const prove = async (input: SequenceLike): Promise<void> =>
    expect((await sequenceZeros(input, { allIntegers: true })).proved, true);
  const inputs = Array.from({ length: 900 }, (_, i) => recurrence(2 + i % 9));
  report(
    "900 random of order 2 to 10, over Z: the mean",
    await timeEach(inputs, prove),
    "galrax, on its authors' laptop",
    150,
  );
  report("order 100, over Z", await timeEach([recurrence(100), recurrence(100), recurrence(100)], prove));

  const table = publicTable("oeis-generating-functions.tsv");
  if (!table) return;
  const run = await command("zeros", "--json", "--file", table, "--column=gf");
  const proved = run.output.split('"proved":true').length - 1;
  report(
    `\`cyclo zeros\`, the OEIS's ${amount(linesOf(table).length - 1)} generating functions: ${amount(proved)} proved`,
    run,
  );
}

export async function sequences(): Promise<void> {
  heading("Sequences: 1,000 terms of order 200");
  const random = seeded(10);
  const small = (): bigint => BigInt(random(199) - 99 || 1);
  for (const step of [1, 10]) {
    const signature = Array.from({ length: 200 }, (_, i) => (i + 1) % step ? 0n : small());
    const terms = signature.map(small);
    while (terms.length < 1000) terms.push(signature.reduce((sum, c, i) => sum + c * terms[terms.length - 1 - i], 0n));
    report(`period ${step}`, await time(async () => expect((await analyzeSequence(terms)).signature, signature)));
    const bFile = terms.map((term, n) => `${n} ${term}\n`).join("");
    report(
      `\`cyclo sequence\`, period ${step}`,
      await withFile(bFile, (file) => command("sequence", "--json", "--file", file)),
    );
  }
}
