// How much work one submission gets. Desktop systems reset a card after about two seconds of one.

/** What a submission should take. One that costs ten times as much as those before it still ends in time. */
const TARGET_SECONDS = 0.1;
/** A size grows at most so many times from one submission to the next. */
const GROWTH = 8;

/** The loop iterations of a first submission: a tenth of a second on a software adapter. */
export const FIRST_STEPS = 2 ** 24;

export class Pace {
  constructor(public size: number) {}

  /** A submission of so many units took this long. A short one says little, since most of its time is the read-back. */
  observe(units: number, duration: number): void {
    const fitting = units * TARGET_SECONDS / duration;
    if (duration > TARGET_SECONDS) this.size = Math.min(this.size, Math.ceil(fitting));
    else this.size = Math.max(this.size, Math.floor(Math.min(fitting, GROWTH * units)));
  }
}
