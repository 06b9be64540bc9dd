// Cutting work into chunks, and giving their outcomes back in order, with a bounded number under way.
import type { NumberedFamily } from "../sweep/family.ts";
import type { Runner } from "./pool.ts";
import type { Chunk, Input, Outcome, Query } from "./task.ts";

export function* familyChunks(family: NumberedFamily, from: number, to: number, size: number): Generator<Chunk> {
  for (; from < to; from += size) yield { family: family.description, from, count: Math.min(size, to - from) };
}

/** The text in one chunk, which bounds its time where the rows are long. */
const TEXT_PER_INPUT = 256;

/** Chunks of at most `size` inputs. What has arrived is passed on without waiting for more. */
export async function* inputChunks(
  source: AsyncIterable<readonly Input[]> | Iterable<readonly Input[]>,
  size: number,
): AsyncGenerator<Chunk> {
  for await (const inputs of source) {
    for (let from = 0, to = 0; from < inputs.length; from = to) {
      for (let room = size * TEXT_PER_INPUT; to < inputs.length && to < from + size && room > 0;) {
        room -= inputs[to++].text.length;
      }
      yield { inputs: inputs.slice(from, to) };
    }
  }
}

/** The next chunk is taken only while the runner's window has room, so a slow reader holds back the source. */
export async function* inOrder(
  chunks: AsyncIterable<Chunk> | Iterable<Chunk>,
  query: Query,
  runner: Runner,
  signal?: AbortSignal,
): AsyncGenerator<[Chunk, Outcome]> {
  const source = (async function* (): AsyncGenerator<Chunk> {
    yield* chunks;
  })();
  const running: { chunk: Chunk; outcome: Promise<Outcome>; settled: boolean }[] = [];
  let reading = false;
  let ended = false;
  let failure: { error: unknown } | undefined;
  let wake = (): void => {};
  const onAbort = (): void => wake();
  const take = (next: IteratorResult<Chunk>): void => {
    reading = false;
    ended ||= !!next.done;
    if (!ended) {
      const entry = { chunk: next.value, outcome: runner.run({ query, chunk: next.value }), settled: false };
      entry.outcome.catch(() => {}).then(() => (entry.settled = true, wake()));
      running.push(entry);
    }
    wake();
  };

  signal?.addEventListener("abort", onAbort);
  try {
    while (running.length || !ended) {
      signal?.throwIfAborted();
      if (!ended && !reading && running.length < runner.window) {
        reading = true;
        // What was read before a source fails is still answered.
        source.next().then(take, (error) => (failure = { error }, take({ done: true, value: undefined })));
      }
      if (running[0]?.settled) yield [running[0].chunk, await running.shift()!.outcome];
      else await new Promise<void>((resolve) => wake = resolve);
    }
    if (failure) throw failure.error;
  } finally {
    ended = true;
    signal?.removeEventListener("abort", onAbort);
    const closing = source.return(undefined).catch(() => {});
    // A source that is waiting for input closes only after it gets some.
    if (!reading) await closing;
    await runner.close();
  }
}
