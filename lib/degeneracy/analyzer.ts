// One polynomial under study: its factors and its orders, each found once and used by the other.
import type { Context } from "../backend/select.ts";
import { checkLimit, LIMITS } from "../base/limits.ts";
import { cofactorOf, type CyclotomicFactor, inflateFactors } from "../cyclotomic/factors/divisors.ts";
import { denseFactors, type FactorsMethod } from "../cyclotomic/factors/factors.ts";
import { deflate, degree, type Dense, withoutZeroRoots } from "../poly/integer/dense.ts";
import { radical } from "../poly/integer/gcd.ts";
import { graeffeOrders } from "./methods/graeffe.ts";
import { modularOrders } from "./methods/modular.ts";
import { numericResultantOrders } from "./methods/numeric-resultant.ts";
import { resultantOrders } from "./methods/resultant.ts";
import { type Orders, ordersGivenFactors } from "./orders.ts";
import { factorsAfterPassing, isPossibleOrder, passesScreen } from "./power-test.ts";
import { Precheck } from "./precheck.ts";
import { inflateOrders } from "./proofs/structure.ts";

/** How the degeneracy orders are found. */
export type DegeneracyMethod = "auto" | "modular" | "resultant" | "graeffe" | "numeric-resultant";
export const DEGENERACY_METHODS: readonly DegeneracyMethod[] = [
  "auto",
  "modular",
  "resultant",
  "graeffe",
  "numeric-resultant",
];

const METHODS = {
  "modular": modularOrders,
  "resultant": resultantOrders,
  "graeffe": graeffeOrders,
  "numeric-resultant": numericResultantOrders,
};

/** Up to this degree the screen costs less than the search for factors, and goes first. */
const SCREEN_FIRST = 200;
/** The orders that `leastOrder` tries one by one before it finds them all. */
const SMALL_ORDERS = Array.from({ length: 59 }, (_, i) => i + 2);
/** A proof of one order that costs more than this is left to the search for all, which can use structure. */
const CHEAP_PROOF = 2 ** 24;

export class Analyzer {
  /** f = x^s · core(x^stride). */
  readonly #core: Dense;
  readonly #stride: number;
  #passes: boolean | undefined;
  #factors: CyclotomicFactor[] | undefined;
  #orders: Orders | undefined;

  /** f is not zero. `passes` is the outcome of a power test of f itself, where a batch has made one. */
  constructor(f: Dense, readonly context: Context, passes?: boolean) {
    [this.#core, this.#stride] = deflate(withoutZeroRoots(f));
    if (this.#core.length === f.length) this.#passes = passes;
  }

  /** True proves that the core is square-free and not degenerate. */
  async screen(): Promise<boolean> {
    checkLimit("the degree for the degeneracy orders", degree(this.#core), LIMITS.lrsDegree);
    if (this.#core.length > SCREEN_FIRST) return false;
    return this.#passes ??= await passesScreen(this.#core, this.context);
  }

  async #coreFactors(method: FactorsMethod = "auto"): Promise<CyclotomicFactor[]> {
    const known = this.#passes && method === "auto";
    return this.#factors ??= known
      ? factorsAfterPassing(this.#core)
      : await denseFactors(this.#core, this.context, method);
  }

  async factors(method?: FactorsMethod): Promise<CyclotomicFactor[]> {
    return inflateFactors(await this.#coreFactors(method), this.#stride);
  }

  async #coreOrders(method: DegeneracyMethod): Promise<Orders> {
    if (method !== "auto") {
      const f = radical(this.#core);
      return f.length > 2 ? METHODS[method](f, this.context) : { orders: [], proved: true };
    }
    if (await this.screen()) return { orders: [], proved: true };
    return this.#orders ??= await ordersGivenFactors(
      this.#core,
      await this.#coreFactors(),
      this.context,
      this.#passes === false,
    );
  }

  async orders(method: DegeneracyMethod = "auto"): Promise<Orders> {
    const { orders, proved } = await this.#coreOrders(method);
    return { orders: inflateOrders(orders, this.#stride), proved };
  }

  /** Stops at the first sign of an order. */
  async isDegenerate(): Promise<boolean> {
    if (this.#stride > 1) return true;
    if (await this.screen()) return false;
    const factors = await this.#coreFactors();
    if (factors.length > 1 || factors[0]?.index > 2) return true;
    if (factors.length) return new Analyzer(cofactorOf(this.#core, factors), this.context).isDegenerate();
    return await this.leastOrder() !== null;
  }

  /** Whether k ≥ 2 is an order. */
  async hasOrder(k: number): Promise<boolean> {
    if (this.#stride === 1) {
      if (this.#core.length < 3 || await this.screen() || !isPossibleOrder(k, degree(this.#core))) return false;
      const precheck = new Precheck(this.#core, this.context);
      const shared = (await precheck.weed([k])).get(k);
      if (shared === undefined) return false;
      const answer = precheck.cost(k, shared) < CHEAP_PROOF ? await precheck.decide(k) : null;
      if (answer !== null) return answer;
    }
    return (await this.orders()).orders.includes(k);
  }

  /** The least order is conjectured to be small (Abbott–Mexis, §5.9.1). That only decides where the search starts. */
  async leastOrder(): Promise<number | null> {
    if (this.#stride === 1 && this.#core.length > 2 && !await this.screen()) {
      const precheck = new Precheck(this.#core, this.context);
      for (const some of [SMALL_ORDERS.slice(0, 5), SMALL_ORDERS.slice(5, this.#core.length)]) {
        for (const k of (await precheck.weed(some)).keys()) {
          if (await this.hasOrder(k)) return k;
        }
      }
    }
    return (await this.orders()).orders[0] ?? null;
  }
}
