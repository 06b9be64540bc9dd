// Running tasks on this thread, or on a pool of Workers.
import { type BackendName, selectBackend } from "../backend/select.ts";
import type { ControlOptions } from "../base/control.ts";
import { CycloError } from "../base/errors.ts";
import { perform } from "./perform.ts";
import type { Outcome, Task } from "./task.ts";
import type { Reply, Request } from "./thread.ts";

export interface Runner {
  /** How many tasks should be under way at once. */
  readonly window: number;
  run(task: Task): Promise<Outcome>;
  close(): void | Promise<void>;
}

export const MAX_THREADS = 1024;

const THREAD = new URL(import.meta.url.replace(/pool(\.[jt]s)$/, "thread$1"));

/** A Worker has to load its module. Where that would take a permission that is not there, all work stays here. */
function canStartThreads(): boolean {
  if (typeof Worker === "undefined") return false;
  return typeof Deno === "undefined" || THREAD.protocol !== "file:" ||
    Deno.permissions.querySync({ name: "read", path: THREAD }).state === "granted";
}

export function cores(): number {
  return globalThis.navigator?.hardwareConcurrency ?? 1;
}

/** A thread holds a second task, so that it never waits for one, and its GPU works while it proves survivors. */
const TASKS_PER_THREAD = 2;

interface Job {
  readonly task: Task;
  /** Whether the main thread has taken it over from a Worker. */
  taken?: boolean;
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

export class Pool implements Runner {
  readonly #threads: { worker: Worker; jobs: Map<number, Job> }[] = [];
  readonly #waiting: Job[] = [];
  #sent = 0;
  #helping = false;
  #fault: Error | undefined;

  /** With `help`, this thread takes tasks too. They must then be short, since it hands out none while it works. */
  constructor(readonly size: number, readonly backend?: BackendName, readonly help?: Runner["run"]) {}

  get window(): number {
    return 4 * TASKS_PER_THREAD * (this.size + (this.help ? 1 : 0));
  }

  #start(): void {
    const worker = new Worker(THREAD, { type: "module" });
    const jobs = new Map<number, Job>();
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
  #takeOver(): Job | undefined {
    const job = this.#threads.flatMap(({ jobs }) => [...jobs.values()].slice(1)).findLast(({ taken }) => !taken);
    if (job) job.taken = true;
    return job;
  }

  /** Between its tasks this thread lets the event loop turn, which is when the others' replies arrive. */
  async #lendAHand(help: Runner["run"]): Promise<void> {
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
      const job = this.#waiting.shift()!;
      const request: Request = { id: this.#sent++, task: job.task, backend: this.backend };
      jobs.set(request.id, job);
      worker.postMessage(request);
    }
    if (this.help && this.#waiting.length && !this.#helping) this.#lendAHand(this.help);
  }

  run(task: Task): Promise<Outcome> {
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

/**
 * About what a thread takes to start and to compile its hot code (measured). Work that has taken this long probably has
 * as much ahead.
 */
const START_UP_MILLISECONDS = 500;
/** The main thread goes on working beside the pool where its tasks have been shorter than this. */
const SHORT_TASK_MILLISECONDS = 100;

export interface LocalOptions extends ControlOptions {
  readonly threads: number;
  readonly backend?: BackendName;
  /** Whether the work is many short tasks. The threads then start at once, and this one is among them. */
  readonly steady?: boolean;
}

/** Works on this thread, and moves to a pool once the work has proved long enough to pay for one. */
export function localRunner({ threads, backend, steady, signal, onProgress }: LocalOptions): Runner {
  const parallel = threads > 1 && canStartThreads();
  let spent = 0;
  let done = 0;
  let pool: Pool | undefined;
  const startPool = (help: boolean): void => {
    pool ??= parallel ? new Pool(help ? threads - 1 : threads, backend, help ? here : undefined) : undefined;
  };

  const here = async (task: Task): Promise<Outcome> => {
    const start = performance.now();
    const outcome = await perform(task, { backend: await selectBackend(backend), signal, onProgress });
    spent += performance.now() - start;
    done++;
    if (spent > START_UP_MILLISECONDS) startPool(spent < done * SHORT_TASK_MILLISECONDS);
    return outcome;
  };

  if (steady) startPool(true);
  return {
    get window(): number {
      return pool?.window ?? (backend === "cpu" || (backend !== "gpu" && parallel) ? 1 : TASKS_PER_THREAD);
    },
    run: (task) => pool ? pool.run(task) : here(task),
    close: (): void => pool?.close(),
  };
}
