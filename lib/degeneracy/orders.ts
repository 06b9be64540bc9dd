// The default method for the degeneracy orders: structure, the power test, counting pairs, the precheck, and a proof.
import { bigLcm, valuation } from "../arith/bigint.ts";
import { expand, type Factorization } from "../arith/factorize.ts";
import { sortedSet } from "../arith/words.ts";
import type { Context } from "../backend/select.ts";
import { cofactorOf, type CyclotomicFactor } from "../cyclotomic/factors/divisors.ts";
import { deflate, degree, type Dense, normBits } from "../poly/integer/dense.ts";
import { radical } from "../poly/integer/gcd.ts";
import { ModularRoots } from "./pairs.ts";
import { exponentOf, passesScreen, universalExponent } from "./power-test.ts";
import { Precheck } from "./precheck.ts";
import { cheapestProof, decideEach, type Proof } from "./proofs/prove.ts";
import { splitByClasses } from "./proofs/split.ts";
import { cyclotomicOrders, inflateOrders, rescaledIndexes } from "./proofs/structure.ts";
import { provesClasses, torsionCost } from "./proofs/torsion.ts";
import { untwist } from "./proofs/twist.ts";

export interface Orders {
  orders: number[];
  proved: boolean;
}

function certain(orders: number[]): Orders {
  return { orders, proved: true };
}

function union(a: Orders, b: Orders): Orders {
  return { orders: sortedSet([...a.orders, ...b.orders]), proved: a.proved && b.proved };
}

/** Past this many divisors of the period, a split is tried before the pairs are counted for each. */
const FEW_DIVISORS = 16;
/** After this many unlucky primes, each candidate is decided alone. */
const PATIENCE = 3;

function restrict(period: Factorization, orders: Iterable<number>): Factorization {
  const multiple = bigLcm(orders);
  return period.map(([q]) => [q, valuation(multiple, BigInt(q))] as const).filter(([, exponent]) => exponent);
}

/** For a primitive, square-free f of degree at least 2. Every order divides `bound`, where that is given. */
async function countedOrders(f: Dense, context: Context, bound?: Factorization): Promise<Orders> {
  const d = degree(f);
  const precheck = new Precheck(f, context);
  const fields = ModularRoots.of(precheck.limbs);
  let exponent = bound ? exponentOf(bound) : universalExponent(d);
  for (let attempt = 1;; attempt++) {
    const roots: ModularRoots = fields.next().value;
    const { pairs } = roots.classesOf(await roots.ring.longPower(null, exponent.digits, context));
    if (pairs === d) return certain([]);

    const period = await roots.leastExponent(exponent.factors, pairs, context);
    const m = expand(period);
    const weed = async (): Promise<Map<number, number>> => precheck.weed(await roots.orders(period, context));
    const plan = (candidates: Map<number, number>): Proof => cheapestProof(f, candidates, period, roots, precheck);
    const early = period.reduce((count, [, a]) => count * (a + 1), 1) <= FEW_DIVISORS ? await weed() : null;
    const earlyProof = early && context.verify ? plan(early) : null;
    if (!early || (earlyProof && earlyProof.cost > (4 + normBits(f) / 15) * (20 * d * d + 100_000))) {
      const parts = await splitByClasses(f, precheck.limbs, roots, period, context);
      if (parts) {
        return union(await hiddenOrders(parts[0], context, period), await hiddenOrders(parts[1], context, period));
      }
      const indexes = await untwist(f, precheck.limbs, roots, m, context);
      if (indexes) return certain(cyclotomicOrders(indexes));
    }

    const candidates = early ?? await weed();
    const kept = restrict(period, candidates.keys());
    if (!candidates.size) return certain([]);
    if (!context.verify) return { orders: [...candidates.keys()], proved: false };
    if (attempt > PATIENCE) return certain(await decideEach(f, candidates.keys(), precheck));

    const proof = expand(kept) === m ? earlyProof ?? plan(candidates) : null;
    const long = proof && proof.cost > torsionCost(f, roots, m);
    if (long && await provesClasses(f, precheck.limbs, roots, m, context)) return certain([...candidates.keys()]);
    const orders = await proof?.run();
    if (orders) return certain(orders);
    exponent = exponentOf(kept);
  }
}

/**
 * For any f with f(0) ≠ 0. `bound` is known to be a multiple of every order; `screened` says that the screen failed.
 */
async function hiddenOrders(
  f: Dense,
  context: Context,
  bound?: Factorization,
  screened: boolean = false,
): Promise<Orders> {
  const [g, r] = deflate(f);
  if (r > 1) {
    // A ratio of g's roots is the r-th power of one of f's, so the bound holds for g too.
    const { orders, proved } = await hiddenOrders(g, context, bound);
    return { orders: inflateOrders(orders, r), proved };
  }
  if (degree(f) < 2) return certain([]);

  const core = radical(f);
  if (core.length < f.length) return hiddenOrders(core, context, bound);
  const indexes = await rescaledIndexes(core, context);
  if (indexes) return certain(cyclotomicOrders(indexes));
  return !bound && !screened && await passesScreen(core, context) ? certain([]) : countedOrders(core, context, bound);
}

/**
 * For f with f(0) ≠ 0 and these cyclotomic factors. A root of unity has a root of unity as its ratio only to another
 * one, so the factors and their cofactor are done apart.
 */
export async function ordersGivenFactors(
  f: Dense,
  factors: readonly CyclotomicFactor[],
  context: Context,
  screened: boolean,
): Promise<Orders> {
  const hidden = await hiddenOrders(cofactorOf(f, factors), context, undefined, screened && !factors.length);
  return union(certain(cyclotomicOrders(factors.map(({ index }) => index))), hidden);
}
