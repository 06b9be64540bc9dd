// `cyclo sweep`
import { ANALYSIS_METHODS } from "../../api/answers.ts";
import { addCounts, type Counts } from "../../api/counts.ts";
import { type Query, WHERE } from "../../api/questions.ts";
import { selectBackend } from "../../backend/select.ts";
import { quote } from "../../base/errors.ts";
import { amount, checkLimit } from "../../base/limits.ts";
import { localRunner } from "../../batch/local.ts";
import { inOrder, inputChunks } from "../../batch/pipeline.ts";
import type { Input } from "../../batch/task.ts";
import { readInteger } from "../../read/integers.ts";
import { countRow, heading, summary } from "../../show/rows.ts";
import { MAX_COEFFICIENTS, NumberedFamily } from "../../sweep/family.ts";
import { MAX_CHUNK } from "../../sweep/messages.ts";
import { type Chunk, familyChunks, sizeOf, SWEEPS } from "../../sweep/perform.ts";
import { asOption, type Call, type Command, wrongCall } from "../command.ts";
import { common, machineOf, methods, TABLE } from "../flags.ts";
import { load } from "../load.ts";
import { queryOf, reportProblems, rowsPerChunk } from "../rows.ts";
import { Source } from "../source.ts";
import { Progress, say, write } from "../terminal.ts";

const QUEUE_WINDOW = 256;

/** Numbered candidates. */
interface Candidates {
  /** What tells them from any others. */
  readonly identity: Record<string, unknown>;
  readonly size: number;
  readonly chunkSize: number;
  chunks(from: number, to: number, size: number): AsyncIterable<Chunk> | Iterable<Chunk>;
}

/** Integers and ranges A..B, between commas. */
function coefficientsOf(list: string): bigint[] {
  return list.replace(/^\s*[[{]|[\]}]\s*$/g, "").split(",").flatMap((entry) => {
    const [low, high = low, extra] = entry.split("..").map((end) => readInteger(end, "a coefficient"));
    if (high < low || extra !== undefined) {
      throw wrongCall(`a range of coefficients is A..B with A ≤ B; received ${quote(entry)}`);
    }
    checkLimit("the number of coefficients to choose from", high - low + 1n, MAX_COEFFICIENTS);
    return Array.from({ length: Number(high - low) + 1 }, (_, i) => low + BigInt(i));
  });
}

function familyCandidates(call: Call): Candidates {
  const [monic, palindromic] = [call.has("monic"), call.has("palindromic")];
  const family = asOption(() =>
    new NumberedFamily({
      degree: call.count("degree")!,
      coefficients: coefficientsOf(call.text("coefficients")!),
      monic,
      palindromic,
    })
  );
  return {
    identity: { ...family.description },
    size: family.size,
    chunkSize: family.chunkSize,
    chunks: (from, to, size) => familyChunks(family, from, to, size),
  };
}

/** A regular file is read through first, for its rows and its hash. */
async function tableCandidates(call: Call, query: Query): Promise<Candidates> {
  const source = new Source(call);
  const hash = call.has("out") ? (await import("node:crypto")).createHash("sha256") : null;
  let size = Infinity;
  if (source.size < Infinity) {
    size = 0;
    for await (const inputs of source.inputs()) size += inputs.length;
    if (hash) {
      for await (const bytes of source.bytes()) hash.update(bytes);
    }
  } else if (call.has("out") || call.has("shard")) {
    throw wrongCall("--out and --shard need a regular file, which can be read again");
  }

  async function* between(from: number, to: number): AsyncGenerator<Input[]> {
    let seen = 0;
    for await (const inputs of source.inputs()) {
      yield inputs.slice(Math.max(0, from - seen), to - seen);
      if ((seen += inputs.length) >= to) return;
    }
  }

  return {
    identity: {
      table: hash?.digest("hex"),
      column: call.text("column"),
      id: call.text("id"),
      format: query.format,
      descending: query.descending,
    },
    size,
    chunkSize: rowsPerChunk(call.text("backend")),
    chunks: (from, to, size) => inputChunks(between(from, to), size),
  };
}

/** Shards are consecutive ranges, so their outputs only need to be joined in order. */
function shardOf(call: Call, size: number): { shard: number[]; from: number; to: number } {
  const [, i, n] = (/^(\d{1,9})\/(\d{1,9})$/.exec(call.text("shard") ?? "1/1") ?? []).map(Number);
  if (!(i >= 1 && i <= n)) {
    throw wrongCall(`--shard takes I/N with I from 1 to N; received ${quote(call.text("shard"))}`);
  }
  const boundary = (part: number): number => Number(BigInt(size) * BigInt(part) / BigInt(n));
  return { shard: [i, n], from: i > 1 ? boundary(i - 1) : 0, to: i < n ? boundary(i) : size };
}

function sweepQuery(call: Call): Query {
  call.expect(0, 0, "no argument besides flags");
  call.atMostOne("degree", "file");
  call.needs("degree", "coefficients", "monic", "palindromic");
  call.needs("coefficients", "degree");
  call.needs("file", "column", "format", "descending");
  call.needs("queue", "window");
  if (!call.has("degree") && !call.has("file")) {
    throw wrongCall("give a family with --degree and --coefficients, or a table with --file");
  }

  const query = queryOf(call, "analyze");
  const out = call.text("out") ?? "";
  const output = query.output !== "line"
    ? query.output
    : /\.(?:jsonl?|ndjson)$/i.test(out)
    ? "json"
    : /\.csv$/i.test(out)
    ? "csv"
    : "line";
  return { ...query, output, where: call.has("count") ? "none" : call.choice("where", WHERE) };
}

async function run(call: Call): Promise<boolean> {
  const query = sweepQuery(call);
  const machine = machineOf(call);
  const { where, output, method, unverified } = query;
  const candidates = call.has("degree") ? familyCandidates(call) : await tableCandidates(call, query);
  const { shard, from, to } = shardOf(call, candidates.size);
  const size = call.count("chunk", MAX_CHUNK) ?? candidates.chunkSize;
  await selectBackend(machine.backend);

  const journal = call.has("out")
    ? new (await import("../../sweep/journal.ts")).Journal(call.text("out")!, {
      ...candidates.identity,
      shard,
      where,
      output,
      method,
      unverified,
    })
    : null;
  let { done, counts } = journal?.state ?? { done: 0, counts: addCounts() };
  const emit = (text: string, candidates: number, added: Counts, finished?: boolean): void => {
    if (journal) journal.append(text, candidates, added, finished);
    else write(text);
    done += candidates;
    counts = addCounts(counts, added);
  };

  if (!journal?.state.finished) {
    if (done) say(`going on after ${amount(done)} of ${amount(to - from)} candidates`);
    const runner = call.has("queue")
      ? await (await load.queue()).queueRunner(call.text("queue")!, call.count("window") ?? QUEUE_WINDOW, say)
      : localRunner(SWEEPS, { ...machine, steady: call.has("degree") && to - from - done > 4 * size });
    if (shard[0] === 1 && !journal?.state.bytes) emit(heading(query), 0, addCounts());

    const progress = new Progress("candidates", call.has("progress"), done);
    for await (const [chunk, outcome] of inOrder(candidates.chunks(from + done, to, size), query, runner)) {
      emit(outcome.text, sizeOf(chunk), outcome.counts);
      reportProblems(output === "line" && !journal ? { ...outcome, errors: [] } : outcome, query);
      progress.update(done, to - from);
    }
    emit(where === "none" ? countRow(counts, query) : "", 0, addCounts(), true);
  }
  journal?.close();
  if (journal || (output === "line" && where !== "none")) say(summary(counts, query).trimEnd());
  return !counts.refused;
}

export const sweep: Command = {
  usage: "--degree D --coefficients=LIST | --file FILE",
  summary: "searches a whole family or a large table, on all cores or many machines",
  examples: [
    "sweep --degree 12 --coefficients=-1,1 --monic --count",
    "sweep --degree 6 --coefficients=0,1 --where cyclotomic-product --json",
  ],
  flags: {
    degree: { value: "D", help: "the degree of the family" },
    coefficients: { value: "LIST", help: "its coefficients, such as -1,1 or -2..2" },
    monic: { help: "only leading coefficient 1" },
    palindromic: { help: "only palindromic polynomials" },
    where: { value: WHERE, help: "which candidates are written" },
    count: { help: "write only the counts" },
    shard: { value: "I/N", help: "do only part I of N" },
    out: { value: "FILE", help: "write here, with a journal, so that the same command goes on after a stop" },
    queue: { value: "URL", help: "hand the chunks to workers through this Redis server" },
    window: { value: "N", help: `the chunks in the queue at once (default: ${QUEUE_WINDOW})` },
    chunk: { value: "N", help: "the candidates in one chunk (default: by the degree)" },
    ...TABLE,
    ...methods(ANALYSIS_METHODS),
    ...common("backend", "unverified"),
  },
  run,
};
