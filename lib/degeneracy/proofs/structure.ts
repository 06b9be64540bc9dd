// Orders that follow from a polynomial's form.
import { abs, bitLength, integerRoot, log2 } from "../../arith/bigint.ts";
import { factorize } from "../../arith/factorize.ts";
import { sortedSet } from "../../arith/words.ts";
import type { Context } from "../../backend/select.ts";
import { rootOrders, totalDegree } from "../../cyclotomic/factors/divisors.ts";
import { denseFactors } from "../../cyclotomic/factors/factors.ts";
import { degree, type Dense, rescale } from "../../poly/integer/dense.ts";

/**
 * The orders among the roots of the Φk with these indexes. Prime by prime, roots of orders q^s and q^t have a ratio of
 * order q^max(s, t) if s ≠ t, and else of any order up to q^s, except 2^s itself.
 */
export function cyclotomicOrders(indexes: readonly number[]): number[] {
  const found = new Set<number>();
  const factored = indexes.map(factorize);
  factored.forEach((factors, i) => {
    for (const b of indexes.slice(0, i + 1)) {
      let orders = [1];
      let rest = b;
      for (const [q, s] of factors) {
        let t = 0;
        for (; rest % q === 0; rest /= q) t++;
        const choices = s !== t ? [Math.max(s, t)] : Array.from({ length: q === 2 ? s : s + 1 }, (_, e) => e);
        orders = orders.flatMap((order) => choices.map((e) => order * q ** e));
      }
      for (const order of orders) found.add(order * rest);
    }
  });
  found.delete(1);
  return sortedSet(found);
}

/** From the orders of g, which is not constant, to those of g(x^r): a ratio there is an r-th root of one of g's. */
export function inflateOrders(orders: number[], r: number): number[] {
  return r === 1 ? orders : sortedSet([1, ...orders].flatMap((k) => rootOrders(k, r))).slice(1);
}

/** The indexes, if the primitive f is a product of cyclotomic polynomials in λx for a rational λ. */
export async function rescaledIndexes(f: Dense, context: Context): Promise<number[] | null> {
  const d = degree(f);
  const ends = [abs(BigInt(f[0])), abs(BigInt(f[d]))];
  if (ends.some((end) => end > 1n && bitLength(end) <= d)) return null;

  const [p, q] = ends.map((end) => integerRoot(end, d));
  if (p ** BigInt(d) !== ends[0] || q ** BigInt(d) !== ends[1]) return null;
  // With every root of size λ, the second coefficient is at most d λ times the first.
  if (f[d - 1] && log2(f[d - 1]) - log2(f[d]) > Math.log2(2 * d) + log2(p) - log2(q)) return null;

  const scaled = rescale(f, p, q);
  const lead = scaled[d];
  if (scaled.some((c) => c % lead)) return null;
  const factors = await denseFactors(scaled.map((c) => c / lead), context);
  return totalDegree(factors) === d ? factors.map(({ index }) => index) : null;
}
