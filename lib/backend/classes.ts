// The classes into which the rows of a low table fall. shaders/stages/classes.ts says what they are for.

/** One kind of class. */
export interface Classes {
  readonly unknown: number;
  /** For each row, the leader of its class. */
  readonly leaderOf: readonly number[];
  /** Ascending. */
  readonly leaders: readonly number[];
}

/** The rows of a class differ only in the digits whose places modulo `period` are below `unknown`. */
function classesBy(radices: readonly number[], unknown: number, period: number): Classes {
  const leaderOf = [0];
  radices.forEach((radix, place) => {
    const weight = leaderOf.length;
    const step = place % period < unknown ? 0 : weight;
    for (let row = weight; row < radix * weight; row++) leaderOf.push(leaderOf[row - weight] + step);
  });
  return { unknown, leaderOf, leaders: leaderOf.filter((leader, row) => leader === row) };
}

/** The later primes share one kind, whose classes have this many members if the table allows. */
const LONG_CLASS = 32;

/** For 5 there are then two minors, and for 7 three. Each further minor makes a false alarm q times as rare. */
export function kindsOfClasses(radices: readonly number[]): Classes[] {
  let lowest = 0;
  for (let size = 1; size < LONG_CLASS && lowest < radices.length; lowest++) size *= radices[lowest];
  return [classesBy(radices, 1, 5), classesBy(radices, 2, 7), classesBy(radices, lowest, Infinity)];
}
