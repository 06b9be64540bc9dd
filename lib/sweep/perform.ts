// Doing one chunk of a sweep: some rows of a table, or a range of a family.
import { countAnswer } from "../api/counts.ts";
import { hasDefaultMethod, type Query } from "../api/questions.ts";
import type { Family } from "../api/sweep-results.ts";
import { type Backend, type Finished, SKIPPED, type Tally, UNFINISHED } from "../backend/backend.ts";
import type { Context } from "../backend/select.ts";
import { moduleBeside } from "../batch/channel.ts";
import { answerItems, type Item } from "../batch/items.ts";
import { perform } from "../batch/perform.ts";
import { record } from "../batch/record.ts";
import { timed } from "../batch/stats.ts";
import { emptyOutcome, type Outcome, type Performer, type Rows, type Task } from "../batch/task.ts";
import { overDenominator } from "../poly/rational.ts";
import { NumberedFamily } from "./family.ts";
import { Lookup } from "./lookup.ts";
import { isGreatestOfClass } from "./symmetry.ts";

export interface Range {
  readonly family: Family;
  readonly from: number;
  readonly count: number;
  /** Where a GPU has done the range ahead of its task: what it gave, and its time. */
  readonly ahead?: { readonly finished: Finished; readonly seconds: number };
}

export type Chunk = Rows | Range;

export function sizeOf(chunk: Chunk): number {
  return "inputs" in chunk ? chunk.inputs.length : chunk.count;
}

export function* familyChunks(family: NumberedFamily, from: number, to: number, size: number): Generator<Range> {
  for (; from < to; from += size) yield { family: family.description, from, count: Math.min(size, to - from) };
}

/** Whether the back end's counters are all that is needed of a finished candidate. */
export function isCounting(query: Query): boolean {
  return query.where === "none" && hasDefaultMethod(query) && !query.irreducible;
}

/** A thread does many chunks of one sweep in a row. */
let latest: { key: string; lookup: Lookup } | undefined;

function lookupFor(family: Family, query: Query): Lookup {
  const key = JSON.stringify([family, query]);
  if (latest?.key !== key) latest = { key, lookup: new Lookup(new NumberedFamily(family), query) };
  return latest.lookup;
}

/** The codes of a family that no kernel takes. */
function codesOnHost(family: NumberedFamily, { from, count }: Range): Int32Array {
  const codes = new Int32Array(count).fill(UNFINISHED);
  if (!family.symmetries) return codes;
  return codes.map((code, i) => isGreatestOfClass(family.candidate(from + i), family.symmetries) ? code : SKIPPED);
}

/** Short runs let each polynomial die young, which keeps the heap small. On a GPU a run shares its read-backs. */
const RUN = 512;

/** Proves the candidates that the back end has left, a run at a time. */
async function* proveRest(
  { family, query }: Lookup,
  numbers: readonly number[],
  context: Context,
): AsyncGenerator<Item[]> {
  for (let done = 0; done < numbers.length; done += RUN) {
    const items = numbers.slice(done, done + RUN).map((n) => ({
      input: { line: n + 1 },
      polynomial: overDenominator(family.candidate(n)),
    }));
    await answerItems(items, query, context);
    yield items;
  }
}

async function addTally(outcome: Outcome, lookup: Lookup, range: Range, tally: Tally, context: Context): Promise<void> {
  const { counts } = outcome;
  counts.total += range.count - tally.skipped - tally.unfinished.length;
  counts.withCyclotomicFactor += tally.withFactor;
  counts.degenerate += tally.degenerate;
  counts.cyclotomicProduct += tally.products;

  const rest = Array.from(tally.unfinished, (i) => range.from + i);
  for await (const items of proveRest(lookup, rest, context)) {
    for (const item of items) record(outcome, item, lookup.query);
  }
}

/** Counts and writes the finished candidates from `from` up to `to`, where candidate `first` has the first code. */
function addFinished(
  outcome: Outcome,
  lookup: Lookup,
  codes: Int32Array,
  first: number,
  from: number,
  to: number,
): void {
  // Most candidates have no factor, and are only counted.
  const plain = lookup.entry(0);
  let plainCount = 0;
  for (let i = from - first; i < to - first; i++) {
    const code = codes[i];
    if (code === SKIPPED) continue;
    const { answer, write } = code ? lookup.entry(code) : plain;
    if (code) countAnswer(outcome.counts, answer, "analyze");
    else plainCount++;
    write?.(outcome, first + i);
  }
  countAnswer(outcome.counts, plain.answer, "analyze", plainCount);
}

/** The rows stay in order: before each candidate that the host proves come the finished ones since the last. */
async function addCodes(
  outcome: Outcome,
  lookup: Lookup,
  range: Range,
  codes: Int32Array,
  context: Context,
): Promise<void> {
  const { from, count } = range;
  const byOwnMethod = !hasDefaultMethod(lookup.query);
  const rest: number[] = [];
  for (let i = 0; i < count; i++) {
    const code = codes[i];
    if (code === SKIPPED) continue;
    if (code === UNFINISHED || lookup.query.irreducible || (byOwnMethod && lookup.entry(code).onHost)) {
      rest.push(from + i);
    }
  }

  let next = from;
  for await (const items of proveRest(lookup, rest, context)) {
    for (const item of items) {
      addFinished(outcome, lookup, codes, from, next, item.input.line - 1);
      record(outcome, item, lookup.query);
      next = item.input.line;
    }
  }
  addFinished(outcome, lookup, codes, from, next, from + count);
}

function finishRange({ family, query }: Lookup, range: Range, backend: Backend): Finished | Promise<Finished> {
  if (range.ahead) return range.ahead.finished;
  if (!family.finishable) return codesOnHost(family, range);
  return backend.finish(family.batch(range.from, range.count, isCounting(query)));
}

async function performChunk({ query, chunk }: Task<Chunk>, base: Omit<Context, "verify">): Promise<Outcome> {
  if ("inputs" in chunk) return perform({ query, chunk }, base);
  const outcome = emptyOutcome();
  outcome.stats.backendSeconds = chunk.ahead?.seconds ?? 0;
  await timed(outcome.stats, base.backend, async (backend) => {
    const context = { ...base, backend, verify: !query.unverified };
    const lookup = lookupFor(chunk.family, query);
    const finished = await finishRange(lookup, chunk, backend);
    if (finished instanceof Int32Array) await addCodes(outcome, lookup, chunk, finished, context);
    else await addTally(outcome, lookup, chunk, finished, context);
  });
  return outcome;
}

export const SWEEPS: Performer<Chunk> = { perform: performChunk, script: moduleBeside(import.meta.url, "thread") };
