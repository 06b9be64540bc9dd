// Where the time of a task goes.
import { type Backend, backendThrough, callBackend } from "../backend/backend.ts";
import { seconds } from "../base/time.ts";

export interface Stats {
  /** The polynomials that the back end's kernels did not finish. */
  onHost: number;
  /** In the back end or waiting for it, and in all else. Both are added up over the threads. */
  backendSeconds: number;
  hostSeconds: number;
}

export function addStats(...all: readonly Stats[]): Stats {
  const sum = (name: keyof Stats): number => all.reduce((total, stats) => total + stats[name], 0);
  return { onHost: sum("onHost"), backendSeconds: sum("backendSeconds"), hostSeconds: sum("hostSeconds") };
}

/** Runs a task, and adds its time to the stats. It is the back end's while any call is open. */
export async function timed(stats: Stats, backend: Backend, task: (backend: Backend) => Promise<void>): Promise<void> {
  let open = 0;
  let since = 0;
  let inBackend = 0;
  const leave = (): void => {
    open--;
    if (!open) inBackend += seconds() - since;
  };

  const start = seconds();
  await task(backendThrough(backend.name, (call) => {
    if (!open) since = seconds();
    open++;
    const result = callBackend(backend, call);
    if (result instanceof Promise) return result.finally(leave);
    leave();
    return result;
  }));
  stats.backendSeconds += inBackend;
  stats.hostSeconds += Math.max(0, seconds() - start - inBackend);
}
