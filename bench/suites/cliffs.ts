// Structured inputs that a poor choice of method makes slow.
import { withFile } from "../support/inputs.ts";
import { command, heading, report, time } from "../support/measure.ts";
import type { Peer } from "../support/peers.ts";

/** Each command with its input in GP. */
const POLYNOMIALS = [
  ["lrs", "polresultant(2*y^2 - y + 1, polcyclo(503, x*y), y)"],
  ["lrs", "prod(i=1,60,x^i-2)"],
  ["lrs", "polcyclo(1999, x+1)"],
  ["lrs", "x^1000000+1009*x+1009"],
  ["irreducible", "x^840-3^420"],
  ["irreducible", "prod(i=1,100,x-2^i)"],
  ["irreducible", "(x+1)^1000+1"],
];

export async function cliffs(pari: Peer): Promise<void> {
  heading("Structured inputs");
  for (const [name, f] of POLYNOMIALS) {
    const ours = await withFile(
      await pari.ask(`f = ${f}; print(f)`),
      (file) => command(name, "--json", "--file", file),
    );
    const theirs = name === "irreducible" ? await time(() => pari.ask("print(polisirreducible(f))")) : undefined;
    report(`\`cyclo ${name}\`, \`${f}\``, ours, theirs ? "PARI `polisirreducible`" : "", theirs);
  }
  for (const [n, q] of [["1001", "2^128"], ["4097", "2^20"], ["1001", "2^32"]]) {
    const theirs = await time(() => pari.ask(`print(#factormod(polcyclo(${n}), ffgen(${q}, 'a))~)`));
    report(`\`cyclo factor-mod ${n} ${q}\``, await command("factor-mod", n, q, "--json"), "PARI `factormod`", theirs);
  }
}
