// A limit on work that is counted, and not timed, so that an answer never depends on the clock.
import type { Steps } from "./control.ts";

/** Thrown where a method would pass its budget. */
export class Exhausted extends Error {}

/** The unit is about one word operation. */
export class Budget {
  constructor(public left: number) {}

  /** Work that is refused is not charged, so a cheaper method may follow. */
  spend(work: number): void {
    if (!(work <= this.left)) throw new Exhausted();
    this.left -= work;
  }
}

/** The result of a computation, or null if its budget ends first. */
export function* withinBudget<T>(steps: Steps<T>): Steps<T | null> {
  try {
    return yield* steps;
  } catch (error) {
    if (error instanceof Exhausted) return null;
    throw error;
  }
}
