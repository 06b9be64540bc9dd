// The periods of the Weil polynomials for every dimension g and prime power q in the LMFDB's range. Over a prime field
// they are the geometric extension degrees of abelian varieties. Give --all for the whole range, which takes a while.
import { countFamily } from "../mod.ts";

function isPrimePower(q: number): boolean {
  let p = 2;
  while (q % p) p++;
  return p ** Math.round(Math.log(q) / Math.log(p)) === q;
}

function primePowersUpTo(last: number): number[] {
  return Array.from({ length: last - 1 }, (_, i) => i + 2).filter(isPrimePower);
}

const HIGH_POWERS = [243, 256, 343, 512, 625, 729, 1024];
const RANGE = [
  [...primePowersUpTo(499), ...HIGH_POWERS.filter((q) => q > 499)],
  [...primePowersUpTo(211), ...HIGH_POWERS],
  primePowersUpTo(25),
  primePowersUpTo(5),
  primePowersUpTo(3),
  [2],
];

let all = 0;
console.log("g,q,period,count");
for (const [i, fields] of (Deno.args.includes("--all") ? RANGE : [[2, 3], [2, 3], [2]]).entries()) {
  for (const q of fields) {
    const { total, periods = [] } = await countFamily({ weil: q, degree: 2 * (i + 1) }, { by: "period" });
    for (const { period, count } of periods) console.log(`${i + 1},${q},${period},${count}`);
    all += total;
  }
}
console.error(`${all} polynomials`);
