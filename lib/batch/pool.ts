// A pool of Workers that do tasks.
import type { BackendName } from "../backend/select.ts";
import { CycloError } from "../base/errors.ts";
import { TABLES } from "./perform.ts";
import type { Runner } from "./pipeline.ts";
import type { Reply, Request } from "./serve.ts";
import type { Outcome, Task } from "./task.ts";

/** A thread holds a second task, so that it never waits for one, and its GPU works while it proves survivors. */
export const TASKS_PER_THREAD = 2;

interface Job<Chunk> {
  readonly task: Task<Chunk>;
  /** Whether the main thread has taken it over from a Worker. */
  taken?: boolean;
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

export class Pool<Chunk> implements Runner<Chunk> {
  readonly #threads: { worker: Worker; jobs: Map<number, Job<Chunk>> }[] = [];
  readonly #waiting: Job<Chunk>[] = [];
  #sent = 0;
  #helping = false;
  #fault: Error | undefined;

  /** With `help`, this thread takes tasks too. They must then be short, since it hands out none while it works. */
  constructor(
    readonly size: number,
    readonly backend?: BackendName,
    readonly help?: Runner<Chunk>["run"],
    readonly script: URL = TABLES.script,
  ) {}

  get window(): number {
    return 4 * TASKS_PER_THREAD * (this.size + (this.help ? 1 : 0));
  }

  #start(): void {
    const worker = new Worker(this.script, { type: "module" });
    const jobs = new Map<number, Job<Chunk>>();
    worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
      const job = jobs.get(data.id);
      jobs.delete(data.id);
      if ("outcome" in data) job?.resolve(data.outcome);
      else job?.reject(new CycloError(data.code, data.message));
      this.#dispatch();
    };
    worker.onerror = (event): void => {
      event.preventDefault();
      this.#fault = new CycloError("environment", `a thread failed: ${event.message}`);
      for (const job of [...jobs.values(), ...this.#waiting.splice(0)]) job.reject(this.#fault);
    };
    this.#threads.push({ worker, jobs });
  }

  /**
   * A job that a Worker has not started. Both then do it, and the first outcome counts, so none waits for a slow
   * Worker.
   */
  #takeOver(): Job<Chunk> | undefined {
    const job = this.#threads.flatMap(({ jobs }) => [...jobs.values()].slice(1)).findLast(({ taken }) => !taken);
    if (job) job.taken = true;
    return job;
  }

  /** Between its tasks this thread lets the event loop turn, which is when the others' replies arrive. */
  async #lendAHand(help: Runner<Chunk>["run"]): Promise<void> {
    this.#helping = true;
    while (true) {
      await new Promise((resolve) => setTimeout(resolve));
      const job = this.#waiting.shift() ?? this.#takeOver();
      if (!job) break;
      await help(job.task).then(job.resolve, job.reject);
    }
    this.#helping = false;
  }

  #dispatch(): void {
    while (this.#waiting.length) {
      if (this.#threads.length < this.size && this.#threads.every(({ jobs }) => jobs.size)) this.#start();
      const { worker, jobs } = this.#threads.reduce((a, b) => b.jobs.size < a.jobs.size ? b : a);
      // While this thread is at a task, the others need one more in hand.
      if (jobs.size >= TASKS_PER_THREAD + (this.help ? 1 : 0)) break;
      const [job] = this.#waiting.splice(0, 1);
      const request: Request<Chunk> = { id: this.#sent++, task: job.task, backend: this.backend };
      jobs.set(request.id, job);
      worker.postMessage(request);
    }
    if (this.help && this.#waiting.length && !this.#helping) this.#lendAHand(this.help);
  }

  run(task: Task<Chunk>): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      if (this.#fault) return reject(this.#fault);
      this.#waiting.push({ task, resolve, reject });
      this.#dispatch();
    });
  }

  close(): void {
    this.#waiting.length = 0;
    for (const { worker } of this.#threads.splice(0)) worker.terminate();
  }
}
