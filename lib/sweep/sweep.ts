// The library's sweep over a family, or over any source of polynomials.
import { withCofactor } from "../api/analyze.ts";
import { ANALYSIS_METHODS } from "../api/answers.ts";
import { type PolynomialLike, readArgument } from "../api/polynomial.ts";
import { type Query, WHERE } from "../api/questions.ts";
import type { Family, SweepOptions, SweepResult } from "../api/sweep-results.ts";
import { BACKENDS } from "../backend/select.ts";
import { checkpoint } from "../base/control.ts";
import { choose, CycloError, quote } from "../base/errors.ts";
import { cores, localRunner, MAX_THREADS } from "../batch/local.ts";
import { inOrder, inputChunks } from "../batch/pipeline.ts";
import { type Input, readInput } from "../batch/task.ts";
import { readPositive } from "../read/integers.ts";
import { FORMATS } from "../read/polynomial.ts";
import { NumberedFamily } from "./family.ts";
import { familyChunks, sizeOf, SWEEPS } from "./perform.ts";

const LARGEST_BATCH = 256;
/** What has come from a slow source is passed on after this long. */
const WAIT_MILLISECONDS = 5;

function inputOf(f: PolynomialLike, line: number): Input {
  return typeof f === "string" ? { line, text: f } : readInput(line, () => readArgument(f));
}

/** Batches that start small, so that the first results come soon and a short read takes little from the source. */
async function* batches(source: Iterable<PolynomialLike> | AsyncIterable<PolynomialLike>): AsyncGenerator<Input[]> {
  const items = (async function* (): AsyncGenerator<Input> {
    let line = 0;
    for await (const f of source) yield inputOf(f, ++line);
  })();
  let next: Promise<IteratorResult<Input>> | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let batch: Input[] = [];
  let late: Promise<null> | undefined;
  try {
    for (let size = 1;;) {
      next ??= items.next();
      // A failure is thrown at the next turn, after what came before it has been passed on.
      const item = await (late ? Promise.race([next.catch(() => null), late]) : next);
      if (item) next = undefined;
      if (item && !item.done && batch.push(item.value) < size) {
        late ??= new Promise((resolve) => timer = setTimeout(() => resolve(null), WAIT_MILLISECONDS));
        continue;
      }
      clearTimeout(timer);
      yield batch;
      if (item?.done) return;
      batch = [];
      late = undefined;
      size = Math.min(2 * size, LARGEST_BATCH);
    }
  } finally {
    const closing = items.return(undefined).catch(() => {});
    if (!next) await closing;
  }
}

/**
 * Analyses every polynomial of a family or of an iterable, on all cores, and gives the results in order. It reads ahead
 * only a little, so the source may be endless. A bad input gives a result with `error`, and the others are answered.
 *
 * @example
 * ```ts
 * import assert from "#assert";
 * import { sweep } from "@cyclo/cyclo";
 * const found = await Array.fromAsync(sweep({ degree: 11, coefficients: [-1, 1], monic: true }));
 * assert.equal(found.length, 672);
 * ```
 */
export async function* sweep(
  source: Family | Iterable<PolynomialLike> | AsyncIterable<PolynomialLike>,
  options: SweepOptions = {},
): AsyncGenerator<SweepResult, void, undefined> {
  if (typeof source !== "object" || source === null) {
    throw new CycloError("input", `expected a family or an iterable of polynomials; received ${quote(source)}`);
  }

  const family = Symbol.iterator in source || Symbol.asyncIterator in source ? null : new NumberedFamily(source);
  const { unverified, descending, signal } = options;
  const backend = choose("backend", options.backend, BACKENDS);
  const query: Query = {
    question: "analyze",
    output: "objects",
    where: choose("where", options.where ?? (family ? "degenerate" : "all"), WHERE),
    method: choose("method", options.method, ANALYSIS_METHODS),
    format: choose("format", options.format, FORMATS),
    descending,
    unverified,
  };
  const threads = Number(readPositive(options.threads ?? cores(), "the number of threads", MAX_THREADS));
  const chunks = family
    ? familyChunks(family, 0, family.size, family.chunkSize)
    : inputChunks(batches(source as Iterable<PolynomialLike>), LARGEST_BATCH);
  let done = 0;
  for await (
    const [chunk, { rows }] of inOrder(chunks, query, localRunner(SWEEPS, { threads, backend, signal }), signal)
  ) {
    for (const row of rows) {
      signal?.throwIfAborted();
      const result = row as SweepResult;
      yield "error" in result ? result : withCofactor(result, () => readArgument(result.polynomial));
    }
    await checkpoint(options, done += sizeOf(chunk), family?.size);
  }
}
