// The shortest recurrence that some terms follow: found modulo primes, and proved on the terms themselves.
import { RationalLifter } from "../arith/crt.ts";
import { workingPrimes } from "../arith/primes.ts";
import { entryOf } from "../base/collections.ts";
import type { Steps } from "../base/control.ts";
import { type Dense, primitivePart } from "../poly/integer/dense.ts";
import { multiply } from "../poly/integer/kronecker.ts";
import { residues, toLimbs } from "../poly/integer/limbs.ts";
import { minimalPolynomial } from "../poly/modular/gcd.ts";

function annihilates(f: Dense, terms: Dense): boolean {
  if (f.reduce<bigint>((sum, c, i) => sum + BigInt(c) * BigInt(terms[i]), 0n)) return false;
  return multiply(f.toReversed(), terms).slice(f.length - 1, terms.length).every((c) => !c);
}

/**
 * A prime can hide a recurrence only by dividing its leading coefficient. This many in a row are taken to mean none.
 */
const PATIENCE = 40;

/**
 * The characteristic polynomial of least degree L, with a factor x for each term before the recurrence starts, if there
 * are more than 2L terms; otherwise null. A shorter one over Q would divide it, and so would show modulo the prime.
 */
export function* fitRecurrence(terms: Dense): Steps<Dense | null> {
  const limbs = toLimbs(terms);
  const byLength = new Map<number, RationalLifter>();
  let misses = 0;
  let used = 0;
  for (const prime of workingPrimes(terms.length)) {
    const found = minimalPolynomial(residues(limbs, prime), prime);
    yield [++used, Infinity];
    // 2L terms that need length L modulo a prime have a Hankel determinant that is not zero, so no shorter one fits.
    if (found && 2 * (found.length - 1) === terms.length) return null;
    if (!found && ++misses >= PATIENCE + used / 2) return null;
    if (!found) continue;
    const guess = entryOf(byLength, found.length, () => new RationalLifter()).add({ prime, residues: found });
    if (guess && annihilates(guess, terms)) return primitivePart(guess);
  }
  return null;
}
