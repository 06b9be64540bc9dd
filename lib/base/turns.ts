// Several methods for one question take turns, so that a wrong guess of their costs stays cheap.
import { Exhausted } from "./budget.ts";

export interface Entrant<T> {
  /** Its share of the work, beside the others'. */
  readonly share: number;
  /** Awaits `turn` between its steps. Null where the method does not apply. */
  run(turn: () => Promise<void> | undefined): Promise<T | null>;
}

interface Running<T> {
  readonly entrant: Entrant<T>;
  spent: number;
  /** While it waits for its next turn. */
  waiting?: { resume(): void; stop(error: Error): void };
}

/** The first turn of a method with the share 1, in the meter's units. Each later one adds a quarter to what it has had. */
const FIRST_TURN = 2 ** 13;

/** The first answer. `meter` counts the work so far, and so nothing depends on the clock. */
export async function inTurns<T>(entrants: readonly Entrant<T>[], meter: () => number): Promise<T | null> {
  let running: Running<T>[] = entrants.map((entrant) => ({ entrant, spent: 0 }));
  let turnEnds = 0;
  let report: (outcome: "paused" | Promise<T | null>) => void;

  const begin = (current: Running<T>): void => {
    const result = current.entrant.run(() => {
      if (running.length === 1 || meter() < turnEnds) return undefined;
      return new Promise((resume, stop) => {
        current.waiting = { resume, stop };
        report("paused");
      });
    });
    const onEnd = (): void => report(result);
    result.then(onEnd, onEnd);
  };

  try {
    while (running.length) {
      const load = ({ spent, entrant }: Running<T>): number => (spent + FIRST_TURN) / entrant.share;
      const current = running.reduce((a, b) => load(b) < load(a) ? b : a);
      const start = meter();
      turnEnds = start + FIRST_TURN * current.entrant.share + current.spent / 4;
      const outcome = await new Promise<"paused" | T | null>((resolve) => {
        report = resolve;
        if (current.waiting) current.waiting.resume();
        else begin(current);
      });
      current.spent += meter() - start;
      if (outcome === null) running = running.filter((other) => other !== current);
      else if (outcome !== "paused") return outcome;
    }
    return null;
  } finally {
    report = () => {};
    for (const { waiting } of running) waiting?.stop(new Exhausted());
  }
}
