// The factoring tree of Filaseta and Meade (Algorithm T), searched depth first.
//
// w·w̃ = f·f̃ says that w's exponents have the same differences as f's. The largest difference that is still
// unexplained lies between a new exponent and one of the two ends, so each node has at most two children. As printed,
// steps T4 and T5 check only some of the new exponent's differences; here all of them are checked.
import { compare } from "../arith/bigint.ts";
import type { Steps } from "../base/control.ts";
import { CycloError } from "../base/errors.ts";
import { amount } from "../base/limits.ts";

/** The ascending exponents of a 0,1-polynomial with constant term 1. */
export type Exponents = readonly bigint[];

export function mirror(f: Exponents): bigint[] {
  return f.map((e) => f.at(-1)! - e).reverse();
}

export function sameExponents(f: Exponents, g: Exponents): boolean {
  return f.length === g.length && f.every((e, i) => e === g[i]);
}

/** The exponents of f·f̃ above its middle, less the degree, ascending. */
export function differences(f: Exponents): bigint[] {
  return f.flatMap((e, i) => f.slice(0, i).map((smaller) => e - smaller)).sort(compare);
}

/** A multiset that is taken from and put back in the order of a stack. */
class Pool {
  readonly values: bigint[] = [];
  readonly counts: number[] = [];
  readonly #taken: number[] = [];

  constructor(ascending: readonly bigint[]) {
    for (const value of ascending) {
      if (value === this.values.at(-1)) {
        this.counts[this.counts.length - 1]++;
      } else {
        this.values.push(value);
        this.counts.push(1);
      }
    }
  }

  get mark(): number {
    return this.#taken.length;
  }

  /** False if no copy is left. */
  take(value: bigint): boolean {
    let low = 0;
    let high = this.values.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.values[middle] < value) low = middle + 1;
      else high = middle;
    }
    if (this.values[low] !== value || !this.counts[low]) return false;
    this.counts[low]--;
    this.#taken.push(low);
    return true;
  }

  restore(mark: number): void {
    while (this.#taken.length > mark) this.counts[this.#taken.pop()!]++;
  }
}

export interface TreeOptions {
  readonly maxNodes: number;
  /** Where this is given, the whole tree is walked, and each node's exponents of w and of w̃ are shown to it. */
  readonly visit?: (low: Exponents, high: Exponents, end: boolean) => void;
}

/** A w other than f and f̃ with w·w̃ = f·f̃, or null. f has at least two terms. */
export function* findWitness(f: Exponents, { maxNodes, visit }: TreeOptions): Steps<bigint[] | null> {
  const n = f.at(-1)!;
  const pool = new Pool(differences(f));
  const reverse = mirror(f);
  const low = [0n];
  const high = [n];
  // Each frame tries the largest remaining difference from the top end (side 0), then from the bottom end (side 1).
  const frames: { largest: number; side: number; mark: number }[] = [];
  const retract = (): void => void (frames.at(-1)!.side === 1 ? low : high).pop();
  let witness: bigint[] | null = null;
  let nodes = 0;
  const enter = (largest: number): void => {
    const end = low.length + high.length === f.length;
    const parent = frames.at(-1);
    visit?.(low, high.map((e) => n - e), end);
    if (end) {
      const w = [...low, ...high.toReversed()];
      if (!sameExponents(w, f) && !sameExponents(w, reverse)) witness ??= w;
      return parent && retract();
    }
    while (!pool.counts[largest]) largest--;
    // Where one difference is used on both sides, the two orders give the same node.
    frames.push({ largest, side: !visit && parent?.side === 2 && parent.largest === largest ? 1 : 0, mark: pool.mark });
  };

  pool.take(n);
  enter(pool.values.length - 1);
  while (frames.length && (visit || !witness)) {
    const frame = frames.at(-1)!;
    const gap = pool.values[frame.largest];
    pool.restore(frame.mark);
    // The second half of the tree mirrors the first.
    if (frame.side === (frames.length === 1 && !visit ? 1 : 2)) {
      frames.pop();
      if (frames.length) retract();
      continue;
    }

    const point = frame.side++ ? gap : n - gap;
    if (!high.every((e) => pool.take(e - point)) || !low.every((e) => pool.take(point - e))) continue;
    (frame.side === 1 ? low : high).push(point);
    if (++nodes > maxNodes) {
      throw new CycloError(
        "limit",
        `the factoring tree has more than ${amount(maxNodes)} nodes, which is the limit that is set`,
      );
    }
    if (nodes % 256 === 0) yield [nodes, Infinity];
    enter(frame.largest);
  }
  return witness;
}
