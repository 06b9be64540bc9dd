// Running tasks on this machine: on this thread at first, and on a pool once that pays.
import { type BackendName, selectBackend } from "../backend/select.ts";
import type { ControlOptions } from "../base/control.ts";
import type { Runner } from "./pipeline.ts";
import { Pool, TASKS_PER_THREAD } from "./pool.ts";
import type { Outcome, Performer, Task } from "./task.ts";

export const MAX_THREADS = 1024;

/** A Worker has to load its module. Where that would take a permission that is not there, all work stays here. */
function canStartThreads(script: URL): boolean {
  if (typeof Worker === "undefined") return false;
  return typeof Deno === "undefined" || script.protocol !== "file:" ||
    Deno.permissions.querySync({ name: "read", path: script }).state === "granted";
}

export function cores(): number {
  return globalThis.navigator?.hardwareConcurrency ?? 1;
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
export function localRunner<Chunk>({ perform, script }: Performer<Chunk>, options: LocalOptions): Runner<Chunk> {
  const { threads, backend, steady, signal, onProgress } = options;
  const parallel = threads > 1 && canStartThreads(script);
  let spent = 0;
  let done = 0;
  let pool: Pool<Chunk> | undefined;
  const startPool = (help: boolean): void => {
    if (!parallel) return;
    pool ??= help ? new Pool(threads - 1, backend, here, script) : new Pool(threads, backend, undefined, script);
  };

  const here = async (task: Task<Chunk>): Promise<Outcome> => {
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
