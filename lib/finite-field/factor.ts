// The irreducible factors of Φn and of x^n − 1 over F_p.
import { bigInvMod, compare } from "../arith/bigint.ts";
import { divisors, factorize, primeDivisors, totient } from "../arith/factorize.ts";
import { gcd } from "../arith/words.ts";
import type { Steps } from "../base/control.ts";
import { cyclotomic } from "../cyclotomic/make/shape.ts";
import { inflate, toBigInts } from "../poly/integer/dense.ts";
import { primeField } from "../poly/modular/fields.ts";
import { knownRecurrence, type PrimeField, type Vector } from "../poly/modular/prime-field.ts";
import { multiplicativeOrder, Orbits } from "./orbits.ts";
import { findTraces } from "./traces.ts";

/** The factor with the root ζ^a, whose power sums are the traces of ζ^(ai). */
function factorWithRoot(field: PrimeField, orbits: Orbits, traces: Vector, a: number, palindromic: boolean): bigint[] {
  const d = orbits.degree;
  const sums = (count: number): Vector => field.gather(traces, orbits.progression(a, count), 1);
  // Newton's identities divide by each count. Without them the factor is the sums' shortest recurrence.
  if (field.p <= (palindromic ? d / 2 : d)) return field.toBigInts(knownRecurrence(field, sums(2 * d)));
  const top = field.toBigInts(field.fromPowerSums(sums(palindromic ? d / 2 + 1 : d + 1)));
  return palindromic ? [...top, ...top.slice(0, -1).reverse()] : top.reverse();
}

/** For p prime to n. */
function* separableFactors(field: PrimeField, n: number): Steps<bigint[][]> {
  const degree = multiplicativeOrder(field.p, n);
  if (degree === totient(n)) return [field.toBigInts(field.from(cyclotomic(n)))];
  // Φn(x) = Φ(n/q)(x^q) where q² divides n. If the order grows by q too, the factors stay irreducible.
  const q = primeDivisors(n).find((q) => n % (q * q) === 0 && multiplicativeOrder(field.p, n / q) * q === degree);
  if (q) return (yield* separableFactors(field, n / q)).map((g) => toBigInts(inflate(g, q)));

  const orbits = new Orbits(n, field.p);
  const traces = yield* findTraces(field, orbits);
  const factors: bigint[][] = [];
  for (const [i, a] of orbits.least.entries()) {
    // The roots of the class of −a are the inverses, so its factor is the reverse (Stein, §4).
    const opposite = orbits.numberOf[(n - a) % n];
    if (gcd(a, n) > 1 || opposite < i) continue;
    const g = factorWithRoot(field, orbits, traces, a, opposite === i);
    const scale = opposite > i && bigInvMod(g[0], field.p);
    factors.push(g);
    if (scale) factors.push(g.map((c) => c * scale % field.p).reverse());
    yield [factors.length, orbits.factors];
  }
  return factors;
}

/** By degree, then by the coefficients from the top, as PARI lists them. */
function byCoefficients(f: readonly bigint[], g: readonly bigint[]): number {
  let i = f.length - 1;
  while (i > 0 && f[i] === g[i]) i--;
  return f.length - g.length || compare(f[i], g[i]);
}

export function* factorModulo(
  n: number,
  p: bigint,
  binomial: boolean,
): Steps<{ coefficients: bigint[]; multiplicity: number }[]> {
  let rest = n;
  while (BigInt(rest) % p === 0n) rest /= Number(p);
  // Modulo p, Φ(m p^a) is Φm to the power φ(p^a), and x^(m p^a) − 1 is x^m − 1 to the power p^a.
  const field = primeField(p);
  const multiplicity = binomial ? n / rest : totient(n / rest);
  const factors: bigint[][][] = [];
  for (const m of binomial ? divisors(factorize(rest)) : [rest]) factors.push(yield* separableFactors(field, m));
  return factors.flat().sort(byCoefficients).map((coefficients) => ({ coefficients, multiplicity }));
}
