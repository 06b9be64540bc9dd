// Sharing a family between the CPU and a GPU, each at its own measured rate.
//
// The GPU is given long batches ahead of the chunks that the CPU is at, with as many candidates left between them as the
// CPU does meanwhile. When the chunks reach a batch, they carry its codes. If it is late, the CPU does them after all,
// so a slow, failing or hung GPU costs little.
import type { Backend } from "../backend/backend.ts";
import { type OpenGpu, OPENING_SECONDS } from "../backend/hybrid.ts";
import { guaranteed, messageOf } from "../base/errors.ts";
import { seconds, sleep, withDeadline } from "../base/time.ts";
import type { Stats } from "../batch/stats.ts";
import type { Family } from "./families/family.ts";
import { familyChunks, type Range } from "./perform.ts";

/** A range of a family that is to be done, and the candidates in one chunk. */
export interface Stretch {
  readonly family: Family;
  readonly from: number;
  readonly to: number;
  readonly size: number;
}

export interface ShareOptions {
  readonly threads: number;
  readonly counting: boolean;
  /** Whether the GPU does every batch, and its faults end the sweep. */
  readonly forced: boolean;
  readonly open: OpenGpu;
  readonly warn: (message: string) => void;
  /** A GPU is opened only for a job that has run this long, and has twice as long ahead. */
  readonly patience?: number;
  /** The candidates for one read-back. */
  readonly batchSize?: number;
}

export const GPU_BATCH = 2 ** 20;
/** The batches that are out at once, so that the GPU never waits for one. */
const BATCHES_AHEAD = 3;

interface Batch {
  readonly from: number;
  readonly to: number;
  /** Never rejects. */
  readonly arrival: Promise<void>;
  ahead?: Range["ahead"];
}

/** A running mean, which follows the latest values. */
function blend(mean: number, value: number): number {
  return mean ? 0.7 * mean + 0.3 * value : value;
}

export class Sharer {
  readonly #start = seconds();
  readonly #batches: Batch[] = [];
  #next: number;
  #opened = false;
  /** Whether a GPU may still answer. */
  #listening = false;
  #gpu: Backend | null = null;
  #fault: unknown;
  /** The batches that the GPU has not answered, and when it last became busy with the oldest. */
  #unanswered = 0;
  #busySince = 0;
  /** Seconds for one candidate, or 0 until measured: on the GPU, on one thread, and on one thread after the GPU. */
  #onGpu = 0;
  #onCpu = 0;
  #afterGpu = 0;

  constructor(readonly stretch: Stretch, readonly options: ShareOptions) {
    this.#next = stretch.from;
  }

  /** Learns the CPU's rates from a chunk that is done. */
  observe({ count, ahead }: Range, { hostSeconds, backendSeconds }: Stats): void {
    if (ahead) this.#afterGpu = blend(this.#afterGpu, hostSeconds / count);
    else this.#onCpu = blend(this.#onCpu, (hostSeconds + backendSeconds) / count);
  }

  #fail(error: unknown): void {
    if (this.#listening && !this.options.forced) this.options.warn(`${messageOf(error)}; going on with it`);
    this.#fault ??= error;
    this.#gpu = null;
    this.#listening = false;
  }

  async #open(): Promise<void> {
    this.#opened = true;
    this.#listening = true;
    try {
      this.#gpu = await this.options.open();
      this.#listening = this.#gpu !== null;
    } catch (error) {
      this.#fail(error);
    }
  }

  /** How long all the threads would take over this many candidates. */
  #cpuSeconds(count: number): number {
    return count * this.#onCpu / this.options.threads;
  }

  #isLong(): boolean {
    const { patience = OPENING_SECONDS } = this.options;
    return seconds() - this.#start >= patience && this.#cpuSeconds(this.stretch.to - this.#next) > 2 * patience;
  }

  /** The candidates to leave to the CPU before a batch of this size: as many as it has time for during the batch. */
  #cpuShare(count: number): number {
    if (this.options.forced) return 0;
    const { threads, patience = OPENING_SECONDS } = this.options;
    const duration = this.#onGpu ? count * this.#onGpu : patience;
    const spare = duration * threads - count * this.#afterGpu;
    return Math.max(0, Math.floor(spare / this.#onCpu));
  }

  #send(gpu: Backend, from: number, to: number): void {
    const batchOf = guaranteed(this.stretch.family.batch, "a family that the kernels can make");
    const finish = async (): Promise<void> => {
      if (!this.#unanswered) this.#busySince = seconds();
      this.#unanswered++;
      try {
        const finished = await gpu.finish(batchOf(from, to - from, this.options.counting));
        batch.ahead = { finished, seconds: seconds() - this.#busySince };
        // The first batch includes compiling the shader, so a quicker one is believed at once.
        const rate = batch.ahead.seconds / (to - from);
        this.#onGpu = Math.min(2 * rate, blend(this.#onGpu, rate));
      } catch (error) {
        this.#fail(error);
      }
      this.#unanswered--;
      this.#busySince = seconds();
    };
    const batch: Batch = { from, to, arrival: finish() };
    this.#batches.push(batch);
  }

  /** Until its rate is known, or while it owes a batch that was given up, a GPU gets one batch at a time. */
  #sendBatches(): void {
    const { forced, batchSize = GPU_BATCH } = this.options;
    const most = forced || this.#onGpu ? BATCHES_AHEAD : 1;
    while (this.#gpu && this.#batches.length < most && this.#unanswered <= this.#batches.length) {
      const from = (this.#batches.at(-1)?.to ?? this.#next) + this.#cpuShare(batchSize);
      if (from >= this.stretch.to) return;
      this.#send(this.#gpu, from, Math.min(this.stretch.to, from + batchSize));
    }
  }

  /** A batch is waited for only while that can be quicker than doing it on the CPU. */
  async #await(batch: Batch): Promise<void> {
    if (this.options.forced) return await batch.arrival;
    const count = batch.to - batch.from;
    const patience = Math.min(this.#cpuSeconds(count), 2 * count * this.#onGpu);
    if (!batch.ahead) await withDeadline(batch.arrival, patience, () => {});
  }

  /** A tally is one chunk, and codes are cut into chunks of the usual size. */
  *#chunksOf({ from, to, ahead }: Batch): Generator<Range> {
    const { family, size } = this.stretch;
    if (!ahead) return;
    const { finished } = ahead;
    if (!(finished instanceof Uint32Array)) return yield { family: family.description, from, count: to - from, ahead };
    for (const range of familyChunks(family, from, to, size)) {
      const codes = finished.slice(range.from - from, range.from - from + range.count);
      yield { ...range, ahead: { finished: codes, seconds: ahead.seconds * range.count / (to - from) } };
    }
  }

  /** What becomes of the batches that are still out concerns no one. */
  stop(): void {
    this.#listening = false;
  }

  async *chunks(): AsyncGenerator<Range> {
    const { family, to, size } = this.stretch;
    if (this.options.forced) await this.#open();

    while (this.#next < to) {
      if (!this.#opened && this.#isLong()) this.#open();
      // The GPU's answers arrive only while the event loop turns.
      if (this.#listening) await sleep();
      this.#sendBatches();
      if (this.options.forced && this.#fault) throw this.#fault;

      const [batch] = this.#batches;
      if (batch?.from === this.#next) {
        await this.#await(batch);
        this.#batches.shift();
        if (!batch.ahead) continue;
        this.#next = batch.to;
        this.#sendBatches();
        yield* this.#chunksOf(batch);
      } else {
        const count = Math.min(size, (batch?.from ?? to) - this.#next);
        this.#next += count;
        yield { family: family.description, from: this.#next - count, count };
      }
    }
  }
}
