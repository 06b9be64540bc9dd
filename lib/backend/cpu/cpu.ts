// The back end on the WebAssembly SIMD kernels.
import { primesUpTo } from "../../arith/primes.ts";
import { memoized } from "../../base/collections.ts";
import { beginWith } from "../../poly/integer/limbs.ts";
import { trim } from "../../poly/modular/fp.ts";
import { allocate, begin, put, take } from "../../simd/kernels.ts";
import {
  type Backend,
  type Evaluation,
  type Finish,
  FINISH_PRIMES,
  type Finished,
  readTally,
  TALLY_WORDS,
  type Twists,
} from "../backend.ts";
import { sourceWords } from "../counter.ts";

function evaluate({ polynomial, primes, points }: Evaluation): Uint32Array {
  const [kernels, limbs] = beginWith(polynomial);
  const values = put(points);
  kernels.evaluateLimbs(limbs, polynomial.count, polynomial.planes, put(primes), values, points.length);
  return take(values, points.length);
}

function twistedGcds(batch: readonly Twists[]): Uint32Array[] {
  return batch.map(({ polynomial, prime, points }) => {
    const kernels = begin(prime);
    const f = trim(polynomial);
    const degrees = put(points);
    kernels.twistedGcdDegrees(put(f), f.length, degrees, points.length);
    return take(degrees, points.length);
  });
}

/** The primes of the attempts, those up to the degree + 1, and a zero. */
const primesFor = memoized((degree: number): number[] => [...FINISH_PRIMES, ...primesUpTo(degree + 1), 0]);

function finish({ degree, count, source, divisors, symmetries, counting }: Finish): Finished {
  const { words, digits } = sourceWords(source);
  const kernels = begin();
  const codes = allocate(count);
  kernels.finishLanes(codes, put(words), digits, count, degree, symmetries, put(primesFor(degree)), put(divisors));
  if (!counting) {
    const { buffer, byteOffset } = take(codes, count);
    return new Int32Array(buffer, byteOffset, count);
  }

  const tally = allocate(TALLY_WORDS + count);
  kernels.tallyCodes(tally, codes, count);
  const [unfinished] = take(tally, 1);
  return readTally(take(tally, TALLY_WORDS + unfinished));
}

export const cpu = { name: "cpu", evaluate, twistedGcds, finish } as const satisfies Backend;
