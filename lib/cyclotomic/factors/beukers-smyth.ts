// Cyclotomic factors by gcds (Beukers and Smyth): a root of unity ζ is conjugate to one of ζ², −ζ² and −ζ.
import { alternate, type Dense, halves, inflate, trim } from "../../poly/integer/dense.ts";
import { polynomialGcd, radical } from "../../poly/integer/gcd.ts";
import { toLimbs } from "../../poly/integer/limbs.ts";
import { type CyclotomicFactor, Divisors, rootOrders } from "./divisors.ts";
import { guessIndexes } from "./exponents.ts";

/** The factor of a square-free f whose roots stay roots under squaring, again and again. They are roots of unity. */
function closedUnderSquaring(f: Dense): Dense {
  while (f.length > 1) {
    const { divisor } = polynomialGcd(f, inflate(f, 2));
    if (divisor.length === f.length) break;
    f = divisor;
  }
  return f;
}

function indexes(f: Dense): number[] {
  if (f.length <= 1) return [];
  const products = [closedUnderSquaring(f), alternate(closedUnderSquaring(alternate(f)))];
  // The factors with 4 | k are polynomials in x², and so divide both the even and the odd part of f.
  const [even, odd] = halves(f).map((part) => trim(part.slice()));
  const squares = odd.length ? polynomialGcd(even, odd).divisor : even;
  return [...products.flatMap((g) => guessIndexes(toLimbs(g))), ...indexes(squares).flatMap((k) => rootOrders(k, 2))];
}

/** For f with f(0) ≠ 0. */
export function beukersSmythFactors(f: Dense): CyclotomicFactor[] {
  const divisors = new Divisors(f);
  divisors.tryAll(new Set(indexes(radical(f))));
  return divisors.factors;
}
