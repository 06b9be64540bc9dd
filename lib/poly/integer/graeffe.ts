// The Graeffe transform over Z: Res_y(f(y), x − y^k), whose roots are the k-th powers of f's.
import { liftBounded } from "../../arith/crt.ts";
import { factorize } from "../../arith/factorize.ts";
import { workingPrimes } from "../../arith/primes.ts";
import { powMod } from "../../arith/words.ts";
import { degree, type Dense, halves, normBits, subtract } from "./dense.ts";
import { type Fp, scale } from "../modular/fp.ts";
import { Ring } from "../modular/ring.ts";
import { multiply } from "./kronecker.ts";
import { residues, toLimbs } from "./limbs.ts";

/**
 * lc(f)^n ∏ (x − h(α)) over the roots α of f, where h(α) is α^n times a root of unity. `element` gives h modulo a
 * prime, or null to skip that prime.
 */
export function ofPowers(f: Dense, n: number, element: (ring: Ring) => Fp | null): Dense {
  // At every place h(α) is as large as α^n. So the coefficients are integers, the Mahler measure is M(f)^n ≤ ‖f‖₂^n,
  // and no coefficient passes 2^d times that.
  const d = degree(f);
  const limbs = toLimbs(f);
  return liftBounded(n * normBits(f) + d, workingPrimes(d), (p) => {
    const image = residues(limbs, p);
    if (!image[d]) return null;
    const ring = new Ring(image, p);
    const h = element(ring);
    return h && scale(ring.characteristic(h), powMod(image[d], n, p), p);
  });
}

/** For a prime q, and f of degree at least 1. */
export function primeGraeffe(f: Dense, q: number): Dense {
  const d = degree(f);
  if (q === 2) {
    const [even, odd] = halves(f);
    const a = multiply(even, even);
    const b = [0n, ...multiply(odd, odd)];
    return d % 2 ? subtract(b, a) : subtract(a, b);
  }
  return ofPowers(f, q, (ring) => ring.power(null, q));
}

/** For f of degree at least 1. */
export function graeffe(f: Dense, k: number): Dense {
  for (const [q, exponent] of factorize(k).toReversed()) {
    for (let i = 0; i < exponent; i++) f = primeGraeffe(f, q);
  }
  return f;
}
