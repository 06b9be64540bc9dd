// The gcds of f(x) and f(ζx) modulo primes: the precheck of Abbott–Mexis, Algorithm 5, and the proof by the norm bound.
import { totient } from "../arith/factorize.ts";
import { primesOneModulo } from "../arith/primes.ts";
import { rootField, rootOfUnity } from "../arith/roots-of-unity.ts";
import { gcd, mulMod } from "../arith/words.ts";
import type { Twists } from "../backend/backend.ts";
import type { Context } from "../backend/select.ts";
import { checkpoint } from "../base/control.ts";
import { degree, type Dense, normBits } from "../poly/integer/dense.ts";
import { type Limbs, residues, toLimbs } from "../poly/integer/limbs.ts";

/** The word operations between two checkpoints, and the most gcds that share a batch. */
const WORK_PER_BATCH = 2 ** 28;
const JOBS_PER_BATCH = 2 ** 14;

/** ζ^j for the j ≤ k/2 that are prime to k. The others give the same degrees (§5.8). */
function conjugates(k: number, p: number): Uint32Array {
  const root = rootOfUnity(k, p);
  const points: number[] = [];
  for (let j = 1, power = root; 2 * j <= k; j++, power = mulMod(power, root, p)) {
    if (gcd(j, k) === 1) points.push(power);
  }
  return Uint32Array.from(points);
}

export class Precheck {
  readonly limbs: Limbs;
  readonly #degree: number;
  /** No conjugate of Res(f(x), f(ζx)) passes 2^this, by Hadamard's inequality. */
  readonly #resultantBits: number;

  /** f has degree at least 1, and f(0) ≠ 0. */
  constructor(f: Dense, readonly context: Context) {
    this.limbs = toLimbs(f);
    this.#degree = degree(f);
    this.#resultantBits = 2 * this.#degree * normBits(f);
  }

  /** For each prime p ≡ 1 modulo k that keeps the degree, a job with these points. */
  *#jobs(k: number, all: boolean): Generator<Twists> {
    const first = rootField(k);
    if (!first) return;
    for (const prime of primesOneModulo(k, first.prime + 1)) {
      const polynomial = residues(this.limbs, prime);
      if (!polynomial[this.#degree]) continue;
      const points = all
        ? conjugates(k, prime)
        : Uint32Array.of(prime === first.prime ? first.root : rootOfUnity(k, prime));
      yield { polynomial, prime, points };
    }
  }

  #batchSize(gcdsPerJob: number): number {
    return Math.ceil(Math.min(WORK_PER_BATCH / this.#degree ** 2, JOBS_PER_BATCH) / gcdsPerJob);
  }

  /** The candidates that one gcd does not refute (Lemma 5.12), each with that gcd's degree; 0 where no prime serves. */
  async weed(candidates: readonly number[]): Promise<Map<number, number>> {
    const kept = new Map<number, number>();
    const size = this.#batchSize(1);
    for (let from = 0; from < candidates.length; from += size) {
      if (from) await checkpoint(this.context, from, candidates.length);
      const some = candidates.slice(from, from + size);
      const jobs = some.map((k) => this.#jobs(k, false).next().value);
      const degrees = (await this.context.backend.twistedGcds(jobs.filter((job) => job))).values();
      some.forEach((k, i) => {
        const shared = jobs[i] ? degrees.next().value![0] : 0;
        if (shared || !jobs[i]) kept.set(k, shared);
      });
    }
    return kept;
  }

  /** About how many word operations `decide` takes, where the gcds have this degree. */
  cost(k: number, shared: number): number {
    const d = this.#degree;
    const primes = Math.ceil(this.#resultantBits / (29 * shared));
    return primes * k > 2 ** 24 ? Infinity : primes * (Math.ceil(totient(k) / 2) * d * (d - shared + 150) + 30_000);
  }

  /**
   * Whether k is an order, or null if the primes run out. A gcd of degree m at every prime above p makes p^m divide the
   * resultant, so once these powers pass its bound, it is zero. With `most`, the answer "yes" comes after that many
   * primes, and is only probable.
   */
  async decide(k: number, most: number = Infinity): Promise<boolean | null> {
    const jobs = this.#jobs(k, true);
    const largest = this.#batchSize(Math.ceil(totient(k) / 2));
    for (let bits = 0, used = 0, size = 1; used < most;) {
      const batch: Twists[] = [];
      for (let next; batch.length < size && !(next = jobs.next()).done;) batch.push(next.value);
      if (!batch.length) return null;
      for (const [i, degrees] of (await this.context.backend.twistedGcds(batch)).entries()) {
        const least = degrees.reduce((a, b) => Math.min(a, b));
        if (!least) return false;
        bits += least * Math.log2(batch[i].prime);
      }
      // One bit against rounding in the logarithms.
      if (bits > this.#resultantBits + 1) break;
      used += batch.length;
      size = Math.min(Math.ceil((this.#resultantBits + 2 - bits) * used / bits), largest, most - used);
      await checkpoint(this.context, bits, this.#resultantBits);
    }
    return true;
  }
}
