// The orders by repeated roots of Graeffe transforms: the second algorithm of Cipu, Diouf and Mignotte.
//
// A repeated root of the k-th transform shows an order that divides k. To get all the orders, and not the least alone,
// the repeated roots are counted. A transform is made over Z only where its image modulo a prime shows the order.
import type { Context } from "../../backend/select.ts";
import { checkpoint } from "../../base/control.ts";
import { degree, type Dense } from "../../poly/integer/dense.ts";
import { toLimbs } from "../../poly/integer/limbs.ts";
import { exactOrderTest } from "../proofs/exact-count.ts";
import type { Orders } from "../orders.ts";
import { ModularRoots, pairsOfOrder } from "../pairs.ts";
import { orderCandidates } from "./candidates.ts";

export async function graeffeOrders(f: Dense, context: Context): Promise<Orders> {
  const [roots] = ModularRoots.of(toLimbs(f));
  const exact = exactOrderTest(f);
  const orders: number[] = [];
  const candidates = [2, ...orderCandidates(degree(f))];
  const counts = new Map<number, number>();
  const pairs = (m: number): number =>
    counts.get(m) ?? counts.set(m, roots.classesOf(roots.ring.power(null, m)).pairs).get(m)!;
  for (const [i, k] of candidates.entries()) {
    if (pairs(k) > degree(f) && pairsOfOrder(k, pairs) > 0 && (!context.verify || exact(k))) orders.push(k);
    await checkpoint(context, i, candidates.length);
  }
  return { orders, proved: context.verify || !orders.length };
}
