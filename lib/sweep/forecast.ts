// What a sweep would take, from a sample of its chunks.
import type { Query } from "../api/questions.ts";
import { cpu } from "../backend/cpu/cpu.ts";
import { last } from "../base/collections.ts";
import { seconds } from "../base/time.ts";
import { type Chunk, familyChunks, membersIn, sizeOf, SWEEPS } from "./perform.ts";
import type { Stretch } from "./share.ts";

export interface Forecast {
  /** For a search, this is an estimate too. */
  readonly members: number;
  /** The candidates in the sample. */
  readonly sampled: number;
  /** On one thread of this machine's CPU, and the size of the rows. */
  readonly threadSeconds: number;
  readonly bytes: number;
}

/** The sample ends after about this long. */
const SAMPLE_SECONDS = 1.5;

/** Short ranges whose starts step by the golden ratio, so that any number of them are spread evenly. */
export function* scatteredChunks({ family, from, to, size }: Stretch): Generator<Chunk> {
  const count = Math.ceil(size / 8);
  if (to - from <= 64 * count) return yield* familyChunks(family, from, to, count);
  for (let i = 1; i * count < to - from; i++) {
    const share = i * (Math.sqrt(5) - 1) / 2 % 1;
    yield { family: family.description, from: from + Math.floor(share * (to - from - count)), count };
  }
}

/** The time is that of the later half of the sample, by when the code is compiled. */
export async function forecast(
  sample: AsyncIterable<Chunk> | Iterable<Chunk>,
  units: number,
  query: Query,
): Promise<Forecast> {
  const start = seconds();
  const marks = [{ done: 0, time: start }];
  let sampled = 0;
  let bytes = 0;
  for await (const chunk of sample) {
    const outcome = await SWEEPS.perform({ query, chunk }, { backend: cpu });
    bytes += new TextEncoder().encode(outcome.text).length;
    sampled += membersIn(chunk, outcome);
    marks.push({ done: last(marks).done + sizeOf(chunk), time: seconds() });
    if (seconds() - start > SAMPLE_SECONDS) break;
  }

  const { done, time } = last(marks);
  if (!done) return { members: units, sampled, threadSeconds: 0, bytes };
  const middle = marks[Math.floor((marks.length - 1) / 2)];
  const threadSeconds = (time - middle.time) / (done - middle.done) * units;
  const members = Math.round(sampled / done * units);
  return { members, sampled, threadSeconds, bytes: Math.round(bytes / done * units) };
}
