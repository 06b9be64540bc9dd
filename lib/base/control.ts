// Stopping and watching long computations.
import { engineLimit } from "./errors.ts";

/** Options of every function that may run for long. */
export interface ControlOptions {
  /** Stops the computation, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called as the current stage advances. `total` is `Infinity` where it is not known. */
  onProgress?: (done: number, total: number) => void;
}

const SLICE_MILLISECONDS = 50;
let lastTurn = 0;

/** Reports progress and honours the signal. Now and then it yields, so that timers and Ctrl-C can fire the signal. */
export function checkpoint(control: ControlOptions, done?: number, total: number = Infinity): Promise<void> | void {
  const { signal, onProgress } = control;
  if (done !== undefined) onProgress?.(done, total);
  if (!signal) return;
  signal.throwIfAborted();
  if (performance.now() - lastTurn < SLICE_MILLISECONDS) return;
  return new Promise<void>((resolve) => setTimeout(resolve)).then(() => {
    lastTurn = performance.now();
    signal.throwIfAborted();
  });
}

/** A computation that pauses now and then, and tells how much of it is done. */
export type Steps<T> = Generator<readonly [done: number, total: number], T>;

/** A pause that tells nothing of the progress. */
export const PAUSE = [0, Infinity] as const;

/** Runs it without a break. */
export function drain<T>(steps: Steps<T>): T {
  while (true) {
    const step = nextOf(steps);
    if (step.done) return step.value;
  }
}

/** Runs it with a checkpoint at each pause. When it is stopped, its `finally` blocks still run. */
export async function follow<T>(steps: Steps<T>, control: ControlOptions & Turns): Promise<T> {
  control.signal?.throwIfAborted();
  if (!control.signal && !control.onProgress && !control.turn) return drain(steps);
  for (let step = nextOf(steps);; step = nextOf(steps)) {
    if (step.done) return step.value;
    try {
      await (step.value === PAUSE ? checkpoint(control) : checkpoint(control, ...step.value));
      await control.turn?.();
    } catch (error) {
      steps.throw(error);
    }
  }
}

/** The same computation, in which a limit of the JavaScript engine is one of ours. */
export function* withinEngine<T>(steps: Steps<T>): Steps<T> {
  try {
    return yield* steps;
  } catch (error) {
    throw engineLimit(error);
  }
}

/** Where several methods take turns, each awaits this between its steps. */
export interface Turns {
  readonly turn?: () => Promise<void> | undefined;
}

function nextOf<T>(steps: Steps<T>): ReturnType<Steps<T>["next"]> {
  try {
    return steps.next();
  } catch (error) {
    throw engineLimit(error);
  }
}
