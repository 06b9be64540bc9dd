// Joining the shards of a sweep into the file, and the journal, that one unbroken run would have written.
import { addCounts, type Counts, isCount } from "../api/counts.ts";
import type { Query } from "../api/questions.ts";
import { CycloError, messageOf, quote } from "../base/errors.ts";
import { countRow } from "../show/rows.ts";
import { differenceOf, Journal, readCounted, readJournal, type Refuse, type State } from "./journal.ts";

interface Part {
  readonly path: string;
  readonly state: State;
  /** It is shard `number` of `of`. */
  readonly number: number;
  readonly of: number;
}

function refusalOf(path: string): Refuse {
  return (reason) => {
    throw new CycloError("input", `${JSON.stringify(path)} ${reason}`);
  };
}

function readPart(path: string): Part {
  const refuse: Refuse = refusalOf(path);
  const state = readJournal(path, refuse) ?? refuse("has no journal, so it is not the --out of a sweep");
  const [number, of] = Array.isArray(state.sweep.shard) ? state.sweep.shard : [];
  if (!isCount(number) || !isCount(of) || number < 1 || number > of) refuse("has a damaged journal");
  if (!state.finished) refuse(`is not finished; run its command again, with --shard ${number}/${of}`);
  return { path, state, number, of };
}

function wholeSweep({ state }: Part): State["sweep"] {
  return { ...state.sweep, shard: [1, 1] };
}

/** In order, once they are known to be all the shards of one sweep. */
function checkedParts(paths: readonly string[]): Part[] {
  const parts = paths.map(readPart).sort((a, b) => a.number - b.number);
  const [first] = parts;
  const firstName = JSON.stringify(first.path);
  parts.forEach((part, i) => {
    const refuse = refusalOf(part.path);
    const differs = differenceOf(wholeSweep(first), wholeSweep(part));
    if (differs) refuse(`belongs to a different sweep than ${firstName} (they differ in ${quote(differs)})`);
    if (part.of !== first.of) {
      refuse(`is shard ${part.number}/${part.of}, but ${firstName} is ${first.number}/${first.of}`);
    }
    if (part.number === parts[i - 1]?.number) {
      refuse(`is shard ${part.number}, and so is ${JSON.stringify(parts[i - 1].path)}`);
    }
  });

  if (parts.length < first.of) {
    const gap = parts.findIndex(({ number }, i) => number !== i + 1);
    const missing = (gap < 0 ? parts.length : gap) + 1;
    throw new CycloError("input", `shard ${missing}/${first.of} is missing; ${parts.length} of ${first.of} were given`);
  }
  return parts;
}

function readRows({ path, state }: Part, use?: (block: Uint8Array) => void): void {
  const refuse: Refuse = refusalOf(path);
  let file: Deno.FsFile;
  try {
    file = Deno.openSync(path);
  } catch (error) {
    refuse(`cannot be read: ${messageOf(error)}`);
  }
  try {
    readCounted(file, state, refuse, use);
  } finally {
    file.close();
  }
}

/** Every part is checked before anything is written. A merge that was stopped goes on, as a sweep does. */
export async function mergeShards(paths: readonly string[], out: string): Promise<{ counts: Counts; query: Query }> {
  const parts = checkedParts(paths);
  for (const part of parts) readRows(part);
  const sweep = wholeSweep(parts[0]);
  const { output, where, distinct, irreducible, byPeriod } = sweep;
  const query = { question: "analyze", output, where, distinct, irreducible, byPeriod } as Query;
  const counts = addCounts(...parts.map(({ state }) => state.counts));

  const journal = await Journal.open(out, sweep);
  try {
    if (journal.state.finished) return { counts, query };
    const { done, bytes } = journal.state;
    let candidates = 0;
    let written = 0;
    for (const part of parts) {
      candidates += part.state.done;
      written += query.where === "none" ? 0 : part.state.bytes;
      if (candidates <= done && written <= bytes) continue;
      if (candidates - part.state.done !== journal.state.done) {
        throw new CycloError(
          "option",
          `${JSON.stringify(out)} holds an unfinished run of this sweep; choose another --out`,
        );
      }
      // The journal counts a part only once all of it is there. The parts of `--count` each hold a row of their own.
      if (query.where !== "none") readRows(part, (block) => journal.write(block));
      journal.advance(part.state.done, part.state.counts);
    }
    journal.write(new TextEncoder().encode(query.where === "none" ? countRow(counts, query) : ""));
    journal.advance(0, addCounts(), true);
  } finally {
    journal.close();
  }
  return { counts, query };
}
