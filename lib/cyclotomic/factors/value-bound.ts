// A bound on the degree of the cyclotomic factors that are still to be found, from a gcd of values.
import { bigGcd, bigProduct, bitLength } from "../../arith/bigint.ts";
import { type Dense, halves, isPalindromic, reversed } from "../../poly/integer/dense.ts";
import { pack } from "../../poly/integer/kronecker.ts";
import { cyclotomicAt } from "../make/value.ts";
import type { CyclotomicFactor } from "./divisors.ts";

/**
 * For b = 2^w, Φk(b) divides f(b), rev f(b) and f(−b) f(b²) f(−b²), as Φk(x) divides one of Φk(−x), Φk(x²), Φk(−x²).
 * So it divides their gcd, also once the known factors are taken out; and Φk(b) > b^φ(k) / 4.
 */
export function valueBound(f: Dense, known: readonly CyclotomicFactor[]): number {
  for (let w = 1;; w++) {
    const value = pack(f, w);
    const b = 1n << BigInt(w);
    if (!value) continue;

    const taken = bigProduct(known.map(({ index, multiplicity }) => cyclotomicAt(index, b) ** BigInt(multiplicity)));
    let common = isPalindromic(f) ? value / taken : bigGcd(value / taken, pack(reversed(f), w) / taken);
    if (bitLength(common) > 64 * w) {
      const parts = halves(f);
      const [e1, o1, e2, o2] = [2, 4].flatMap((scale) => parts.map((part) => pack(part, scale * w)));
      const others = [e1 - b * o1, e2 + b * b * o2, e2 - b * b * o2];
      if (others.includes(0n)) continue;
      const modulus = common * taken;
      common = bigGcd(common, others.reduce((product, other) => product * (other % modulus) % modulus, 1n) / taken);
    }
    return Math.floor((bitLength(common) + 2) / w);
  }
}
