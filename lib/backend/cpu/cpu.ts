// The back end on the WebAssembly SIMD kernels.
import { trim } from "../../poly/modular/fp.ts";
import { beginWith } from "../../poly/integer/limbs.ts";
import { allocate, begin, put, take, words } from "../../simd/kernels.ts";
import { type Backend, type Counter, type Evaluation, LANE_PRIME, type PowerTest, type Twists } from "../backend.ts";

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

/** Writes the counter's polynomials into the kernels' memory. */
function unroll({ start, values, digitOf }: Counter, count: number): number {
  const length = digitOf.length;
  const address = allocate(count * length);
  const memory = words();
  const digits = start.slice();
  const current = digits.map((digit, i) => values[i][digit]);
  for (let at = address >>> 2, left = count; left > 0; left--) {
    for (let i = 0; i < length; i++) memory[at++] = current[digitOf[i]];
    for (let i = 0; i < digits.length; i++) {
      const digit = digits[i] = digits[i] + 1 === values[i].length ? 0 : digits[i] + 1;
      current[i] = values[i][digit];
      if (digit) break;
    }
  }
  return address;
}

function powerTest({ degree, count, exponent, source }: PowerTest): Uint32Array {
  const kernels = begin(LANE_PRIME);
  const address = allocate(count);
  const polynomials = source instanceof Uint32Array ? put(source) : unroll(source, count);
  kernels.powerTestLanes(address, polynomials, count, degree, put(exponent), exponent.length);
  const flags = take(address, count);
  let kept = 0;
  for (let i = 0; i < count; i++) {
    if (flags[i]) flags[kept++] = 4 * i + flags[i];
  }
  return flags.subarray(0, kept);
}

export const cpu = { name: "cpu", evaluate, twistedGcds, powerTest } as const satisfies Backend;
