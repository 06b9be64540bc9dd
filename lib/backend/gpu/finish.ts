// The host's side of shaders/finish.wgsl: one read-back for a whole batch, after many short dispatches.
import { primesUpTo } from "../../arith/primes.ts";
import { last } from "../../base/collections.ts";
import { type Finish, FINISH_PRIMES, type Finished, readTally, TALLY_WORDS } from "../backend.ts";
import { sourceWords } from "../counter.ts";
import { runs } from "./batcher.ts";
import { type Device, type Dispatch, gpuFault, LOOP_BUDGET, MAX_BUFFER_WORDS, WORK_PER_SUBMISSION } from "./device.ts";
import { FINISH, FINISH_CANDIDATES, FINISH_FACTORS, FINISH_POWERS, FINISH_RAMIFIED } from "./shaders.generated.ts";

const STAGE = { bound: 0, raise: 1, decide: 2 } as const;
const WORKGROUP = 64;

/** A stage with its two arguments. */
type Stage = readonly [stage: number, first: number, last: number];

/** The primes up to d + 1 in runs, each of which keeps within the loop budget. */
function boundStages(d: number): Stage[] {
  const iterations = (q: number): number => 3 * (2 * d / q + 3) ** 2 + 10 * q;
  const primes = primesUpTo(d + 1);
  return Array.from(
    runs(primes, Infinity, (q) => iterations(q) / LOOP_BUDGET),
    (run) => [STAGE.bound, run[0], last(run)],
  );
}

/** The steps of an attempt may take this many times d² iterations: enough for 2^9 · 3^4 · 5 · 7. The rest is the host's. */
const ROUNDS = 24;

function attemptStages(d: number): Stage[] {
  const round = (d + 2) * (d + 16);
  const budget = Math.max(1, LOOP_BUDGET - round);
  const dispatches = Math.ceil(ROUNDS / Math.ceil(budget / round));
  return FINISH_PRIMES.flatMap((p): Stage[] => [
    ...new Array<Stage>(dispatches).fill([STAGE.raise, p, budget]),
    [STAGE.decide, p, Number(p === last(FINISH_PRIMES))],
  ]);
}

/** The result's words. `capacity` is the room for unfinished positions in a tally, and 0 asks for the codes. */
async function run(device: Device, batch: Finish, capacity: number): Promise<Uint32Array> {
  const { degree, count, symmetries } = batch;
  const { words, digits } = sourceWords(batch.source);
  const stages = [...boundStages(degree), ...attemptStages(degree)];

  // The tiles take turns in one buffer of state.
  const stateWords = 2 * degree + 5;
  const most = Math.floor(Math.min(MAX_BUFFER_WORDS / stateWords, WORK_PER_SUBMISSION / LOOP_BUDGET));
  const tile = Math.ceil(count / Math.ceil(count / most));
  const dispatches: Dispatch[] = [];
  for (let start = 0; start < count; start += tile) {
    const size = Math.min(tile, count - start);
    const shared = [start, size, degree, digits, symmetries, capacity];
    for (const stage of stages) dispatches.push({ groups: Math.ceil(size / WORKGROUP), slice: [...stage, ...shared] });
  }

  // A few sizes serve every degree, since each text is compiled anew.
  const room = 16 * Math.ceil(degree / 16) + 1;
  const result = await device.run({
    code: [`const ROOM = ${room}u;`, FINISH, FINISH_CANDIDATES, FINISH_RAMIFIED, FINISH_POWERS, FINISH_FACTORS].join(
      "\n",
    ),
    buffers: [words, batch.divisors, stateWords * tile, 1 + (capacity ? TALLY_WORDS + capacity : count)],
    dispatches,
  });
  if (result[0] !== count) throw gpuFault("a batch of polynomials did not finish");
  return result.subarray(1);
}

export async function finish(device: Device, batch: Finish): Promise<Finished> {
  if (!batch.counting) {
    const { buffer, byteOffset } = await run(device, batch, 0);
    return new Int32Array(buffer, byteOffset, batch.count);
  }

  const capacity = 1024 + Math.floor(batch.count / 16);
  const words = await run(device, batch, capacity);
  const [unfinished] = words;
  return readTally(unfinished <= capacity ? words : await run(device, batch, unfinished));
}
