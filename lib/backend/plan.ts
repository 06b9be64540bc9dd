// The passes that finish a batch, and the memory that they work in. The CPU and a GPU follow the same plan.
import { EARLY_PRIMES } from "../../shaders/stages/large-primes.ts";
import { SCREENED_LISTS } from "../../shaders/stages/screen.ts";
import {
  DIVISORS_END,
  largePrimes,
  type Parameter,
  PARAMETERS,
  planeFor,
  type Shape,
  shapeOf,
  TEST_PRIMES,
} from "../../shaders/stages/shape.ts";
import type { Stage } from "../../shaders/stages/stages.ts";
import { TALLY, TALLY_LISTS } from "../../shaders/stages/tally.ts";
import { last } from "../base/collections.ts";
import type { Finish, Tally } from "./backend.ts";
import { tablesOf } from "./source.ts";

export interface Pass {
  readonly stage: Stage;
  /** The first is the counter of its items. */
  readonly parameters: Uint32Array;
}

export interface Plan {
  readonly shape: Shape;
  /** The memory has so many words. It starts with the `tables`, is zero up to `zeroWords`, and may hold anything after. */
  readonly words: number;
  readonly tables: Uint32Array;
  readonly zeroWords: number;
  readonly counters: Uint32Array;
  readonly passes: readonly Pass[];
  /** The addresses of the codes, and of the positions that a tally leaves. */
  readonly codes: number;
  readonly unfinished: number;
}

/** The counters. Each attempt has one for those with repeated powers, and one for those that need another prime. */
const ALL = 0;
const BLOCKS = 1;
const SELECTED = BLOCKS + 2;
const WITH_LATER_PRIMES = SELECTED + 1;
const SCREENED = WITH_LATER_PRIMES + 1;
const ATTEMPTS = SCREENED + SCREENED_LISTS;
const TALLIES = ATTEMPTS + 2 * TEST_PRIMES.length;
const COUNTERS = TALLIES + TALLY_LISTS;

/** The CPU may write this many words past the end of a list. */
const OVERRUN = 4;

/** A list of positions with its counter. */
interface List {
  readonly counter: number;
  readonly address: number;
}

export function passOf(stage: Stage, values: Partial<Record<Parameter, number>>): Pass {
  return { stage, parameters: Uint32Array.from(PARAMETERS, (name) => values[name] ?? 0) };
}

/** For counters that start with these counts, and the others at zero. */
export function countersFor(...counts: number[]): Uint32Array {
  return Uint32Array.from({ length: COUNTERS }, (_, i) => counts[i] ?? 0);
}

export function shapeOfBatch({ degree, height, symmetries }: Finish): Shape {
  return shapeOf(degree, height, symmetries);
}

export function planOf(batch: Finish): Plan {
  const { count, source, first, divisors, counting } = batch;
  const shape = shapeOfBatch(batch);
  const { low, high, lowRows, origin, blocks } = tablesOf(source, first, count, shape);
  const blockCounts = blocks.map(({ size }) => Math.ceil((origin + count) / size));

  // The layout.
  const tables = new Uint32Array(DIVISORS_END + low.length + high.length);
  tables.set(divisors);
  tables.set(low, DIVISORS_END);
  tables.set(high, DIVISORS_END + low.length);
  const codes = tables.length;
  const notes = codes + count;
  // One word that stays zero is the block around everything.
  const blockNotes = [notes + count, notes + count + 1];
  for (const blockCount of blockCounts) blockNotes.push(last(blockNotes) + blockCount);
  const zeroWords = last(blockNotes);
  const listWords = count + OVERRUN;
  const listAt = (counter: number, place: number): List => ({ counter, address: zeroWords + place * listWords });

  const passes: Pass[] = [];
  const shared = { origin, low: DIVISORS_END, lowRows, high: DIVISORS_END + low.length, codes, notes, listWords };
  const add = (stage: Stage, from: List, to?: List, own: Partial<Record<Parameter, number>> = {}): void => {
    const lists = { counter: from.counter, list: from.address, nextCounter: to?.counter, nextList: to?.address };
    passes.push(passOf(stage, { ...shared, ...lists, ...own }));
  };

  // The exponent K(f).
  const all = { counter: ALL, address: 0 };
  const spare = listAt(SELECTED, SCREENED_LISTS);
  const selected = shape.symmetries ? spare : all;
  if (shape.symmetries) add("select", all, selected);
  const primes = largePrimes(shape).length;
  let around = { blocks: blockNotes[0], blockSize: origin + count };
  blocks.forEach(({ size, unknown }, i) => {
    const items = { counter: BLOCKS + i, address: 0 };
    const own = { ...around, notes: blockNotes[i + 1], itemSize: size, unknown };
    if (i === 0 && primes > EARLY_PRIMES) add("later primes", items, undefined, own);
    // Two minors modulo 7 need four sections. Nothing is passed on, but the CPU writes to the list all the same.
    if (primes >= EARLY_PRIMES && unknown <= 3) add("early primes", items, listAt(WITH_LATER_PRIMES, 0), own);
    else if (i > 0) return;
    around = { blocks: own.notes, blockSize: size };
  });
  if (primes) add("early primes", selected, listAt(WITH_LATER_PRIMES, 0), around);
  if (primes > EARLY_PRIMES) add("later primes", listAt(WITH_LATER_PRIMES, 0));
  add("screen", selected, listAt(SCREENED, 0));

  // The attempts. Two pairs of places take turns to hold their lists.
  let waiting = Array.from({ length: SCREENED_LISTS }, (_, i) => listAt(SCREENED + i, i));
  TEST_PRIMES.forEach((prime, attempt) => {
    const place = attempt % 2 ? 0 : SCREENED_LISTS;
    const [repeating, again] = [0, 1].map((i) => listAt(ATTEMPTS + 2 * attempt + i, place + i));
    for (const list of waiting) add("power test", list, repeating, { prime, plane: planeFor(shape, prime) });
    if (!shape.moduli.length) add("factors", repeating, again);
    waiting = [again];
  });

  const unfinished = listAt(TALLIES, 0);
  if (counting) add("tally", all, unfinished);
  const words = zeroWords + Math.max(SCREENED_LISTS + 2, TALLY_LISTS) * listWords;
  return {
    shape,
    words,
    tables,
    zeroWords,
    counters: countersFor(count, ...blockCounts),
    passes,
    codes,
    unfinished: unfinished.address,
  };
}

export function unfinishedCount(counters: Uint32Array): number {
  return counters[TALLIES + TALLY.unfinished];
}

/** From the counters that a plan leaves, and its unfinished positions in any order. */
export function tallyOf(counters: Uint32Array, positions: Uint32Array): Tally {
  const lengthOf = (list: number): number => counters[TALLIES + list];
  const degenerate = lengthOf(TALLY.degenerate) + lengthOf(TALLY.degenerate + 1);
  return {
    plain: lengthOf(TALLY.plain),
    withFactor: lengthOf(TALLY.withUnitRoot) + lengthOf(TALLY.withUnitRoot + 1) + degenerate,
    degenerate,
    products: lengthOf(TALLY.withUnitRoot + 1) + lengthOf(TALLY.degenerate + 1),
    skipped: lengthOf(TALLY.skipped),
    unfinished: positions.sort(),
  };
}
