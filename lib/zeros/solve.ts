// The zeros of a run: by one argument where that serves, and else part by part.
import { bigLcm } from "../arith/big-gcd.ts";
import type { Context } from "../backend/select.ts";
import { Budget, withinBudget } from "../base/budget.ts";
import { follow, type Steps } from "../base/control.ts";
import { type CyclotomicFactor, totalDegree } from "../cyclotomic/factors/divisors.ts";
import { Analyzer } from "../degeneracy/analyzer.ts";
import { excludesZero } from "../numeric/ball.ts";
import { degree, type Dense, reversed } from "../poly/integer/dense.ts";
import { multiplicityLevels } from "../poly/integer/gcd.ts";
import { sections } from "../sequence/sections.ts";
import { Terms } from "../sequence/terms.ts";
import { byClosedForm } from "./closed-form.ts";
import { byDominantPair, byDominantRoot } from "./dominant.ts";
import type { RunZeros } from "./outcome.ts";
import { backwards, type Run, searchCost, ZeroSearch } from "./run.ts";
import { bySieve } from "./sieve.ts";
import { isConjugatePair, type Root, Spectrum } from "./spectrum.ts";

export type Direction = "forward" | "backward";

/** A run within the whole sequence: its term n is the sequence's term first + step · n. */
export interface Part {
  readonly run: Run;
  readonly first: bigint;
  readonly step: bigint;
}

/** What is known of one part in one direction. Without an outcome, only `searched` of its terms were tested. */
export interface Finding {
  readonly part: Part;
  readonly direction: Direction;
  /** Positions in the whole sequence. */
  readonly zeros: readonly bigint[];
  readonly outcome?: RunZeros;
  readonly searched?: number;
}

/** At effort 1: the work for all parts together, the work of one plain search, and the terms that are searched in vain. */
const WORK = 2 ** 33;
const SEARCH_WORK = 2 ** 30;
const WINDOW = 100_000;
const MAX_PARTS = 20_000;
const SIEVE_PRIMES = 2 ** 16;
/** A degenerate run is split, where that is cheap, before more than 2 to this power of its terms are searched. */
const SHORT_REACH = 16;
const CHEAP_PARTS = 60;

function runIn({ run }: Part, direction: Direction): Run {
  return direction === "forward" ? run : backwards(run);
}

export function positionOf({ first, step }: Part, direction: Direction, n: bigint): bigint {
  return first + step * (direction === "forward" ? n : -1n - n);
}

/** A guess at the least number of parts that merges the leaders whose ratios are roots of unity. */
function mergingCount({ balls }: Spectrum, leaders: readonly Root[], orders: readonly number[]): bigint {
  const one = balls.of(1);
  const needed = leaders.slice(1).map(({ disc }) => {
    const ratio = balls.divide(disc, leaders[0].disc);
    return orders.find((order) => !excludesZero(balls.subtract(balls.power(ratio, order), one))) ?? 1;
  });
  return bigLcm(needed);
}

/** What is known of a run's characteristic polynomial. */
interface Structure {
  readonly levels: readonly Dense[];
  readonly factors: readonly CyclotomicFactor[];
  readonly orders: readonly number[];
  readonly period: bigint;
}

export class Solver {
  readonly findings: Finding[] = [];
  readonly #budget: Budget;
  #parts = 0;

  /** `isKnown` marks the positions in classes that vanish. */
  constructor(readonly context: Context, readonly effort: number, readonly isKnown: (position: bigint) => boolean) {
    this.#budget = new Budget(WORK * effort);
  }

  #attempt<T>(steps: Steps<T>): Promise<T | null> {
    return follow(withinBudget(steps), this.context);
  }

  #record(part: Part, direction: Direction, outcome: RunZeros): void {
    const zeros = outcome.zeros.map((n) => positionOf(part, direction, n));
    this.findings.push({ part, direction, zeros, outcome });
  }

  /** The outcome, or else the number of parts that may help. */
  *#byDominance(run: Run, { factors, orders, period }: Structure): Steps<RunZeros | bigint> {
    const spectrum = new Spectrum(run, factors, this.#budget);
    const dominance = yield* spectrum.dominance();
    const { leaders } = dominance;
    const merging = mergingCount(spectrum, leaders, orders);
    if (merging > 1n) return merging;

    const longest = Math.floor(Math.log2(SEARCH_WORK * this.effort / searchCost(run, 1)));
    const reach = period > 1n && period <= CHEAP_PARTS ? SHORT_REACH : longest;
    if (leaders.length === 1) return (yield* byDominantRoot(spectrum, dominance, reach)) ?? period;
    if (isConjugatePair(leaders)) return (yield* byDominantPair(spectrum, dominance, period, reach)) ?? period;
    return period;
  }

  async #split(
    part: Part,
    levels: readonly Dense[],
    count: bigint,
    directions: readonly Direction[],
  ): Promise<boolean> {
    if (count === 1n || this.#parts + Number(count) > MAX_PARTS * this.effort) return false;
    const runs = await follow(sections(new Terms(part.run), levels, Number(count)), this.context);
    if (!runs) return false;
    this.#parts += runs.length;
    for (const [r, run] of runs.entries()) {
      await this.solve({ run, first: part.first + part.step * BigInt(r), step: part.step * count }, directions);
    }
    return true;
  }

  /** The zeros among the first terms. Where checking them costs too much, fewer terms are searched. */
  async #searched(part: Part, direction: Direction): Promise<{ zeros: bigint[]; searched: number }> {
    const isKnown = (n: bigint): boolean => this.isKnown(positionOf(part, direction, n));
    let searched = Math.ceil(WINDOW * this.effort / Number(part.step)) + 1;
    while (searched) {
      const search = new ZeroSearch(runIn(part, direction), new Budget(SEARCH_WORK * this.effort));
      const zeros = await this.#attempt(search.below(searched, isKnown));
      if (zeros) return { zeros, searched };
      searched = Math.floor(searched / 8);
    }
    return { zeros: [], searched: 0 };
  }

  /** The last resort: a search both ways, and the sieve to prove it complete. */
  async #sift(part: Part, directions: readonly Direction[]): Promise<void> {
    const found = { forward: await this.#searched(part, "forward"), backward: await this.#searched(part, "backward") };
    const all = [...found.forward.zeros, ...found.backward.zeros.map((n) => -1n - n)];
    const classes = await this.#attempt(
      bySieve(part.run, all, Math.min(2 ** 26, SIEVE_PRIMES * this.effort), this.#budget),
    );
    for (const direction of directions) {
      const { zeros, searched } = found[direction];
      if (classes) {
        this.#record(part, direction, { method: "p-adic", zeros, primes: classes.primes, modulus: classes.modulus });
      } else this.findings.push({ part, direction, zeros: zeros.map((n) => positionOf(part, direction, n)), searched });
    }
  }

  /** `known` has what the caller has found already about the part's characteristic polynomial. */
  async solve(
    part: Part,
    directions: readonly Direction[],
    known?: { analyzer: Analyzer; levels: readonly Dense[] },
  ): Promise<void> {
    if (!part.run.top.length) return;
    const f = reversed(part.run.bottom);
    const levels = known?.levels ?? await follow(multiplicityLevels(f), this.context);
    const open: Direction[] = [];
    if (degree(levels[0]) === 1) {
      for (const direction of directions) {
        const level = direction === "forward" ? levels[0] : reversed(levels[0]);
        const outcome = await this.#attempt(byClosedForm(runIn(part, direction), level, this.#budget));
        if (outcome) this.#record(part, direction, outcome);
        else open.push(direction);
      }
      if (open.length) await this.#sift(part, open);
      return;
    }

    const analyzer = known?.analyzer ?? new Analyzer(f, this.context);
    const { orders } = await analyzer.orders();
    const structure = { levels, factors: await analyzer.factors(), orders, period: bigLcm(orders) };
    const { period } = structure;
    const cheap = totalDegree(structure.factors) === degree(f) && period <= CHEAP_PARTS;
    if (cheap && await this.#split(part, levels, period, directions)) return;

    for (const direction of directions) {
      const result = await this.#attempt(this.#byDominance(runIn(part, direction), structure)) ?? period;
      if (typeof result !== "bigint") this.#record(part, direction, result);
      else if (!await this.#split(part, levels, result, [direction])) open.push(direction);
    }
    if (open.length) await this.#sift(part, open);
  }
}
