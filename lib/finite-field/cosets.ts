// The cyclotomic cosets modulo n, and the factor that belongs to each.
import { gcd, mulMod, residue } from "../arith/words.ts";
import type { Steps } from "../base/control.ts";
import { type Field, knownRecurrence } from "../poly/modular/field.ts";
import { Orbits } from "./orbits.ts";

/** Each lists a, aq, aq², … from its least a. They are in the order of those. For q prime to n. */
export function cosetsOf(n: number, q: bigint): number[][] {
  if (n === 1) return [[0]];
  const step = residue(q, n);
  return new Orbits(n, q).least.map((a) => {
    const coset = [a];
    for (let b = mulMod(a, step, n); b !== a; b = mulMod(b, step, n)) coset.push(b);
    return coset;
  });
}

/**
 * ζ is a root of `root`, an irreducible factor of Φn. The result gives the coset of the exponents of each factor's
 * roots, by the factor's coefficients, for the roots whose order is wanted.
 *
 * The series of 1 over the reverse of `root` has the terms s(k) = Σ w_j ζ^(k q^j), and s(0) = 1. So the terms s(ai) are
 * not all zero, and follow the recurrence of the irreducible polynomial of ζ^a, and no shorter one.
 */
export function* cosetsOfFactors(
  field: Field,
  n: number,
  root: readonly bigint[],
  orders: ReadonlySet<number>,
): Steps<Map<string, number[]>> {
  const monomial = field.from([...new Array<number>(n + root.length - 2).fill(0), 1]);
  const terms = field.toBigInts(field.divide(monomial, field.from(root))[0]).reverse();
  const cosets = new Map<string, number[]>();
  for (const coset of cosetsOf(n, field.size)) {
    const [a] = coset;
    if (!orders.has(n / gcd(a, n))) continue;
    const section = Array.from({ length: 2 * coset.length }, (_, i) => terms[a * i % n]);
    cosets.set(String(field.toBigInts(knownRecurrence(field, field.from(section)))), coset);
    yield [a, n];
  }
  return cosets;
}
