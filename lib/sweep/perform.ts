// Doing one chunk of a sweep: some rows of a table, or a range of a family.
import { isBrief, type Query } from "../api/questions.ts";
import type { Family } from "../api/sweep-results.ts";
import { COLLIDES } from "../backend/backend.ts";
import type { Context } from "../backend/select.ts";
import { answerItems, type Item } from "../batch/items.ts";
import { perform } from "../batch/perform.ts";
import { record } from "../batch/record.ts";
import { emptyOutcome, type Outcome, type Performer, type Rows, type Task, threadBeside } from "../batch/task.ts";
import { fitsLanes, isPlainlyDegenerate, survivors } from "../degeneracy/batch.ts";
import { factorsAfterPassing } from "../degeneracy/power-test.ts";
import { overDenominator } from "../poly/rational.ts";
import { NumberedFamily } from "./family.ts";

export interface Range {
  readonly family: Family;
  readonly from: number;
  readonly count: number;
}

export type Chunk = Rows | Range;

export function sizeOf(chunk: Chunk): number {
  return "inputs" in chunk ? chunk.inputs.length : chunk.count;
}

export function* familyChunks(family: NumberedFamily, from: number, to: number, size: number): Generator<Chunk> {
  for (; from < to; from += size) yield { family: family.description, from, count: Math.min(size, to - from) };
}

/** Candidates that the power test settles, and that are not to be written, are only counted. */
async function* familyItems(range: Range, query: Query, context: Context, { counts }: Outcome): AsyncGenerator<Item[]> {
  const { from, count } = range;
  const family = new NumberedFamily(range.family);
  const candidate = family.reader(from);
  const tested = fitsLanes(family.degree);
  const flagged = tested ? await survivors(context.backend, family.degree, count, family.counter(from)) : [];
  const run = context.backend.name === "gpu" ? 512 : 256;
  const every = !tested || query.where === "all";
  const brief = isBrief(query) && query.where !== "cyclotomic-factor";
  for (let i = 0, next = 0; i < count;) {
    const items: Item[] = [];
    for (; i < count && items.length < run; i++) {
      const flags = next < flagged.length && flagged[next] >> 2 === i ? flagged[next++] & 3 : 0;
      if (brief && flags & COLLIDES && isPlainlyDegenerate(candidate(i))) {
        counts.total++;
        counts.degenerate++;
        counts.withCyclotomicFactor++;
      } else if (every || flags & COLLIDES || (flags && query.where === "cyclotomic-factor")) {
        const passes = tested ? !(flags & COLLIDES) : undefined;
        items.push({ input: { line: from + i + 1 }, polynomial: overDenominator(candidate(i)), passes });
      } else {
        counts.total++;
        if (flags && factorsAfterPassing(candidate(i)).length) counts.withCyclotomicFactor++;
      }
    }
    yield items;
  }
}

async function performChunk({ query, chunk }: Task<Chunk>, base: Omit<Context, "verify">): Promise<Outcome> {
  if ("inputs" in chunk) return perform({ query, chunk }, base);
  const context = { ...base, verify: !query.unverified };
  const outcome = emptyOutcome();
  for await (const items of familyItems(chunk, query, context, outcome)) {
    await answerItems(items, query, context);
    for (const item of items) record(outcome, item, query);
  }
  return outcome;
}

export const SWEEPS: Performer<Chunk> = { perform: performChunk, script: threadBeside(import.meta.url) };
