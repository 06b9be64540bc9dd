// Proving candidate orders, by whichever proof is cheapest.
import { expand, type Factorization, factorize } from "../../arith/factorize.ts";
import type { Dense } from "../../poly/integer/dense.ts";
import { distinctPowers, distinctPowersCost, exactOrderTest } from "./exact-count.ts";
import type { ModularRoots } from "../pairs.ts";
import type { Precheck } from "../precheck.ts";

/** The candidates that are orders of the square-free f, each decided alone. */
export async function decideEach(f: Dense, candidates: Iterable<number>, precheck: Precheck): Promise<number[]> {
  const exact = exactOrderTest(f);
  const list = [...candidates];
  const answers = await Promise.all(list.map(async (k) => await precheck.decide(k) ?? exact(k)));
  return list.filter((_, i) => answers[i]);
}

export interface Proof {
  /** In word operations, roughly. */
  readonly cost: number;
  /** The orders, or null where an exact count shows that the prime of `roots` was unlucky. */
  run(): Promise<number[] | null>;
}

/**
 * `candidates` are the orders of the square-free f modulo the prime of `roots`, with the degrees of their gcds. Where
 * the roots have as many distinct m-th powers over Z as modulo the prime, every candidate that divides m is true.
 */
export function cheapestProof(
  f: Dense,
  candidates: Map<number, number>,
  period: Factorization,
  roots: ModularRoots,
  precheck: Precheck,
): Proof {
  const all = [...candidates.keys()];
  const byNorm = (k: number): number => precheck.cost(k, candidates.get(k)!);
  let open = all;
  let counted: Factorization[] = [];
  let cost = 0;
  for (const m of all.toReversed()) {
    const covered = open.filter((k) => m % k === 0);
    const price = distinctPowersCost(f, m);
    if (price >= covered.reduce((sum, k) => sum + byNorm(k), 0)) continue;
    open = open.filter((k) => m % k);
    counted.push(factorize(m));
    cost += price;
  }
  cost += open.reduce((sum, k) => sum + byNorm(k), 0);

  // Along the way to the whole period the roots merge, and the later, longer transforms have that much lower a degree.
  const whole = expand(period);
  const shrinkage = roots.ring.degree / roots.classes(whole).distinct;
  const atOnce = distinctPowersCost(f, Number(whole) / shrinkage);
  if (atOnce < cost) {
    open = [];
    counted = [period];
    cost = atOnce;
  }

  return {
    cost,
    async run(): Promise<number[] | null> {
      for (const m of counted) {
        if (await distinctPowers(f, m, precheck.context) !== roots.classes(expand(m)).distinct) return null;
      }
      const proved = await decideEach(f, open, precheck);
      return all.filter((k) => !open.includes(k) || proved.includes(k));
    },
  };
}
