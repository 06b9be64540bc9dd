// The traces where Φn has few factors: splitting in the algebra of the periods.
//
// A vector over the orbits is a combination Σ w_a Tr(ζ^(ai)) of the factors' trace sequences. Multiplying by a period
// scales each w_a by a value in F_p, so a polynomial in that period can remove every value but one.
import { bigInvMod } from "../arith/bigint.ts";
import { primeDivisors, squareFreeDivisors } from "../arith/factorize.ts";
import { mulMod } from "../arith/words.ts";
import { last } from "../base/collections.ts";
import type { Steps } from "../base/control.ts";
import type { Random } from "../base/random.ts";
import { equalDegreeFactors } from "../poly/modular/factor.ts";
import { knownRecurrence, type PrimeField, type Vector } from "../poly/modular/prime-field.ts";
import type { Orbits } from "./orbits.ts";

/** Ramanujan's sums: every factor with weight 1. */
function allFactors(field: PrimeField, { n, least }: Orbits): Vector {
  const terms = squareFreeDivisors(primeDivisors(n)).map(([m, mu]) => [n / m, mu]);
  return field.from(least.map((i) => terms.reduce((sum, [d, mu]) => i % d ? sum : sum + mu * d, 0)));
}

/** Whether the element ζ of F_p[x] / (f) is a primitive n-th root of unity at every root of f. */
export function isPrimitiveRoot(field: PrimeField, zeta: Vector, f: Vector, n: number): boolean {
  const shared = (m: number): number =>
    field.gcd(f, field.addMultiple(field.power(zeta, BigInt(m), f), field.from([1]), -1)).length;
  return shared(n) === f.length && primeDivisors(n).every((q) => shared(n / q) === 1);
}

/** The traces of a root of the factor g, on each orbit. */
export function tracesOfFactor(field: PrimeField, g: Vector, { least }: Orbits): Vector {
  return field.gather(field.powerSums(g, last(least) + 1), Uint32Array.from(least), 1);
}

/** Row i lists the orbits of a − c p^j, for the least a of orbit i. Gathering by it multiplies by the period of c. */
function periodTable({ n, degree, powers, least, numberOf }: Orbits, c: number): Uint32Array {
  const table = new Uint32Array(least.length * degree);
  for (let j = 0; j < degree; j++) {
    const shift = mulMod(c, powers[j], n);
    for (let i = 0; i < least.length; i++) {
      const difference = least[i] - shift;
      table[i * degree + j] = numberOf[difference < 0 ? difference + n : difference];
    }
  }
  return table;
}

/** A sum of a few entries, under the period's powers, shows some of the values, and for a large p nearly always all. */
function chooseProbes(vector: Vector, random: Random): Uint32Array {
  const present = Array.from(vector, (_, i) => i).filter((i) => vector[i]);
  return new Uint32Array(1 + random(3)).map(() => random(2) ? present[random(present.length)] : random(vector.length));
}

/** For factors of degree at least 2. */
export function* tracesBySplitting(field: PrimeField, orbits: Orbits, random: Random): Steps<Vector> {
  const { n, degree, factors } = orbits;
  const { p } = field;
  const steps = 2 * Math.min(factors, Number(p));
  let vector = allFactors(field, orbits);
  for (let c = 1;; c = 1 + random(n - 1)) {
    // The values that the period of c takes on the factors that are left.
    const table = periodTable(orbits, c);
    const probes = chooseProbes(vector, random);
    const terms = [field.gather(vector, probes, probes.length)[0]];
    for (let walker = vector; terms.length < steps;) {
      walker = field.gather(walker, table, degree);
      yield [terms.length, 1.5 * steps];
      terms.push(field.gather(walker, probes, probes.length)[0]);
    }
    const values = knownRecurrence(field, field.from(terms));
    if (values.length === 1) continue;

    // All values but one are removed, by Horner's rule.
    const [kept] = equalDegreeFactors(field, { degree: 1, product: values }, random);
    const others = field.toBigInts(field.divide(values, kept)[0]);
    const start = vector;
    for (let i = others.length - 2; i >= 0; i--) {
      vector = field.addMultiple(field.gather(vector, table, degree), start, others[i]);
      yield [1.5 * steps - i, 1.5 * steps];
    }

    // With as many values as factors, one factor is left. The trace of 1 then gives its weight, unless p divides it.
    if (others.length === factors && vector[0]) {
      return field.addMultiple(field.from([]), vector, BigInt(degree) * bigInvMod(BigInt(vector[0]), p));
    }
    if (others.length > 1 && others.length < factors) continue;

    const g = field.minimalPolynomial(field.gather(vector, orbits.progression(1, 2 * degree + 20), 1));
    if (g?.length === degree + 1 && isPrimitiveRoot(field, field.from([0, 1]), g, n)) {
      return tracesOfFactor(field, g, orbits);
    }
  }
}
