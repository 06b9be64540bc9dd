// A stage that only shows whether a device computes exactly, at the largest sums that the bounds allow.
import { Residues } from "../generator/residues.ts";
import { flag, item, load, or, plus, times, toNumber } from "../generator/values.ts";
import { given, setCode } from "./candidate.ts";
import { TEST_PRIMES } from "./shape.ts";

/** More than one exact sum holds. */
export const PROBED_PRODUCTS = 20;
/** A row has the two factors of each product, and the residue of their sum. */
export const PROBE_WORDS = 2 * PROBED_PRODUCTS + 1;

/** Bit 0 of the code says that the sum is congruent to the residue, and bit 1 that it is to zero. */
export function probeStage(): void {
  const residues = new Residues(TEST_PRIMES[0], given("prime"));
  const row = plus(given("high"), times(item(), PROBE_WORDS));
  const [expected, ...factors] = Array.from(
    { length: PROBE_WORDS },
    (_, i) => toNumber(load(row, i), residues.reducedBound),
  );
  const sum = residues.sum(factors.slice(PROBED_PRODUCTS).map((b, i) => [1, factors[i], b]));
  const difference = residues.sum([[1, sum], [-1, expected]]);
  setCode(item(), or(flag(residues.isZero(difference), 1), flag(residues.isZero(sum), 2)));
}
