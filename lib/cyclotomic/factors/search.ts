// The default search for cyclotomic factors: candidates in the order of their degree, under a shrinking bound.
import { rootField } from "../../arith/roots-of-unity.ts";
import { totientTable } from "../../arith/totients.ts";
import type { Context } from "../../backend/select.ts";
import { firstAtLeast } from "../../base/collections.ts";
import { checkpoint } from "../../base/control.ts";
import { guaranteed } from "../../base/errors.ts";
import { degree, type Dense } from "../../poly/integer/dense.ts";
import { type CyclotomicFactor, Divisors } from "./divisors.ts";
import { guessIndexes } from "./exponents.ts";
import { valueBound } from "./value-bound.ts";

/** Above this degree a fold, which only adds, is so much cheaper than an evaluation that it is the filter too. */
const MAX_EVALUATED_DEGREE = 4096;
/** The first round takes the candidates up to this degree. */
const FIRST_ROUND = 32;

interface Candidates {
  indexes: Uint32Array;
  primes: Uint32Array;
  points: Uint32Array;
}

function indexesBetween(low: number, high: number): Uint32Array {
  const { values, totients } = totientTable(high);
  return values.subarray(firstAtLeast(totients, low + 1), firstAtLeast(totients, high + 1));
}

const firstRounds: Candidates[] = [];

/** The k with low < φ(k) ≤ high, each with a prime and a primitive k-th root of unity. */
function candidatesBetween(low: number, high: number): Candidates {
  if (!low && firstRounds[high]) return firstRounds[high];
  const indexes = indexesBetween(low, high);
  const fields = Array.from(indexes, (k) => guaranteed(rootField(k), "a prime for a small index"));
  const result = {
    indexes,
    primes: Uint32Array.from(fields, ({ prime }) => prime),
    points: Uint32Array.from(fields, ({ root }) => root),
  };
  if (!low) firstRounds[high] = result;
  return result;
}

/** For f with f(0) ≠ 0. */
export async function searchFactors(f: Dense, context: Context): Promise<CyclotomicFactor[]> {
  const d = degree(f);
  const divisors = new Divisors(f);
  // Rounds up to this degree cost less than the bound from values does, which grows with the square of f's degree.
  const unbounded = Math.min(1024, Math.max(FIRST_ROUND, d / 8));
  let bound = Infinity;
  let guessed = false;
  for (let done = 0; done < Math.min(bound, divisors.remaining);) {
    const limit = Math.min(bound, divisors.remaining);
    const before = divisors.remaining;
    if (done >= unbounded && bound === Infinity && limit > 2 * done) {
      bound = valueBound(f, divisors.factors);
      continue;
    }

    if (done >= unbounded && !guessed && limit > 4096) {
      guessed = true;
      divisors.tryAll(guessIndexes(divisors.limbs));
    } else {
      const next = Math.min(limit, done ? done + Math.min(done, 1024) : FIRST_ROUND);
      if (d <= MAX_EVALUATED_DEGREE) {
        const { indexes, primes, points } = candidatesBetween(done, next);
        const survivors: number[] = [];
        const values = await context.backend.evaluate({ polynomial: divisors.limbs, primes, points });
        for (let i = 0; i < values.length; i++) {
          if (!values[i]) survivors.push(indexes[i]);
        }
        divisors.tryAll(survivors);
      } else {
        divisors.tryAll(indexesBetween(done, next));
      }
      done = next;
    }
    // After a large find, a fresh bound saves more than it costs.
    if (before - divisors.remaining > 1024 && bound - done > 1024) bound = Infinity;
    if (done > FIRST_ROUND) await checkpoint(context, done, limit);
  }
  return divisors.factors;
}
