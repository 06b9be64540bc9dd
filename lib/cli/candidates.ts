// The candidates of `cyclo sweep`: those of a family, or the rows of a table.
import type { Query } from "../api/questions.ts";
import { inputChunks } from "../batch/pipeline.ts";
import type { Input } from "../batch/task.ts";
import type { Grouping } from "../read/file.ts";
import type { Family } from "../sweep/families/family.ts";
import { type Chunk, familyChunks, isCounting } from "../sweep/perform.ts";
import { GPU_BATCH } from "../sweep/share.ts";
import { type Call, wrongCall } from "./command.ts";
import { Source } from "./source.ts";

/** Numbered candidates. */
export interface Candidates {
  /** What tells them from any others. */
  readonly identity: Record<string, unknown>;
  readonly size: number;
  readonly chunkSize: number;
  readonly family?: Family;
  chunks(from: number, to: number, size: number): AsyncIterable<Chunk> | Iterable<Chunk>;
}

export function familyCandidates(family: Family, call: Call, query: Query): Candidates {
  // On a queue each chunk is a batch of its own, and a GPU wants a long one.
  const forGpus = call.has("queue") && call.text("backend") === "gpu" && family.batch;
  return {
    identity: { ...family.description, ...family.numbering },
    size: family.size,
    chunkSize: forGpus && isCounting(query) ? GPU_BATCH : family.chunkSize(isCounting(query)),
    family,
    chunks: (from, to, size) => familyChunks(family, from, to, size),
  };
}

async function countRows(source: Source): Promise<number> {
  let count = 0;
  for await (const inputs of source.inputs()) count += inputs.length;
  return count;
}

async function hashOf(source: Source): Promise<string> {
  const hash = (await import("node:crypto")).createHash("sha256");
  for await (const bytes of source.bytes()) hash.update(bytes);
  return hash.digest("hex");
}

async function* rowsBetween(source: Source, from: number, to: number): AsyncGenerator<Input[]> {
  let seen = 0;
  for await (const inputs of source.inputs()) {
    yield inputs.slice(Math.max(0, from - seen), to - seen);
    seen += inputs.length;
    if (seen >= to) return;
  }
}

/** How a journal's field `regrouped` says what it counts. Without the field it has counted every line. */
const REGROUPED = { lines: undefined, scripts: true, statements: "statements" } as const;

/** A journal counts inputs, and goes on counting as it began. Null where there is none. */
async function journalGrouping(call: Call): Promise<Grouping | null> {
  if (!call.has("out")) return null;
  const { readJournal } = await import("../sweep/journal.ts");
  try {
    const saved = readJournal(call.required("out"), (cause) => {
      throw wrongCall(cause);
    });
    if (!saved) return null;
    if (!saved.sweep.regrouped) return "lines";
    return saved.sweep.regrouped === REGROUPED.scripts ? "scripts" : "statements";
  } catch {
    // Opening the journal says what is wrong with it.
    return null;
  }
}

/** The first grouping that gives as many inputs, so that shards agree with those which an earlier release has done. */
async function simplestGrouping(call: Call, size: number): Promise<Grouping> {
  if (call.text("format") === "two-line") return "scripts";
  for (const grouping of ["lines", "scripts"] as const) {
    if (size === await countRows(new Source(call, grouping))) return grouping;
  }
  return "statements";
}

/** A regular file is read through first, for its rows and its hash. */
export async function tableCandidates(call: Call, query: Query): Promise<Candidates> {
  const begun = await journalGrouping(call);
  let source = new Source(call);
  const regular = source.size < Infinity;
  if (!regular && ["out", "shard", "dry-run"].some((name) => call.has(name))) {
    throw wrongCall("--out, --shard and --dry-run need a regular file, which can be read again");
  }
  let size = regular ? await countRows(source) : Infinity;
  const counted = begun && begun !== source.grouping ? await countRows(new Source(call, begun)) : size;
  if (begun && counted !== size) source = new Source(call, begun);
  size = counted;
  const regrouped = call.has("out") && REGROUPED[begun ?? await simplestGrouping(call, size)];
  return {
    size,
    identity: {
      table: call.has("out") ? await hashOf(source) : undefined,
      column: call.text("column"),
      id: call.text("id"),
      format: query.format,
      descending: query.descending,
      ...regrouped && { regrouped },
      ...call.has("encoding") && { encoding: call.text("encoding") },
    },
    chunkSize: source.rowsPerChunk,
    chunks: (from, to, size) => inputChunks(rowsBetween(source, from, to), size),
  };
}
