// A gcd modulo a small prime with no branch and no inverse, by Bernstein and Yang's division steps.
//
// A step cancels the constant term of g and divides by the variable. So the gcd is found up to factors of the variable,
// and has some only where f starts with zero once g is zero.
import { loop } from "../generator/loops.ts";
import type { Mask, Value, Word } from "../generator/program.ts";
import { and, andNot, isPositive, larger, less, plus, select, word } from "../generator/values.ts";

/** Two polynomials, in entries that hold one coefficient or many, with bounds on their numbers of coefficients. */
export type Pair<C extends Value> = {
  readonly f: readonly C[];
  readonly g: readonly C[];
  readonly fLength: Word;
  readonly gLength: Word;
};

export interface Cancelled<C extends Value> {
  /** The same g, in the form in which it can take the place of f. */
  readonly g: readonly C[];
  readonly gStartsZero: Mask;
  /** A unit times f(0) g − g(0) f, over the variable. */
  readonly rest: readonly C[];
}

export interface Arithmetic<C extends Value> {
  startsZero(f: readonly C[]): Mask;
  overVariable(f: readonly C[]): readonly C[];
  /** f(0) is not zero, or else g is. */
  cancel(f: readonly C[], g: readonly C[]): Cancelled<C>;
  /** Makes entries fit for the state of a loop. */
  held(entries: readonly C[]): readonly C[];
  /** By descending size: so many entries hold so many coefficients. Each is a loop, with so many steps in a turn, which runs until the next size will do. */
  readonly sizes: readonly { readonly entries: number; readonly coefficients: number; readonly steps: number }[];
}

function chosen<C extends Value>(mask: Mask, yes: readonly C[], no: readonly C[]): C[] {
  return no.map((entry, i) => select(mask, yes[i], entry) as C);
}

/** Puts (g, f over the variable) for (f, g), until f can cancel or g is zero. */
function readyToCancel<C extends Value>(start: Pair<C>, arithmetic: Arithmetic<C>): Pair<C> {
  const { held, startsZero, overVariable } = arithmetic;
  const turns = ({ f, gLength }: Pair<C>): Mask => and(startsZero(f), isPositive(gLength));
  return loop({ ...start, f: held(start.f), g: held(start.g) }, turns, (pair) => {
    const { f, g, fLength, gLength } = pair;
    const turning = turns(pair);
    return {
      f: chosen(turning, g, f),
      g: chosen(turning, overVariable(f), g),
      fLength: select(turning, gLength, fLength),
      gLength: select(turning, plus(fLength, -1), gLength),
    };
  });
}

/** g takes the place of f where it is the shorter, and can cancel. */
function step<C extends Value>(pair: Pair<C>, arithmetic: Arithmetic<C>): Pair<C> {
  const { f, fLength, gLength } = pair;
  const { g, gStartsZero, rest } = arithmetic.cancel(f, pair.g);
  const swaps = andNot(less(gLength, fLength), gStartsZero);
  return {
    f: chosen(swaps, g, f),
    g: rest,
    fLength: select(swaps, gLength, fLength),
    gLength: plus(select(swaps, fLength, gLength), -1),
  };
}

/** Steps until g is zero. Further steps then leave f as it is. */
export function commonFactor<C extends Value>(
  start: Pair<C>,
  arithmetic: Arithmetic<C>,
): Pick<Pair<C>, "f" | "fLength"> {
  const { sizes, held } = arithmetic;
  let pair = readyToCancel(start, arithmetic);
  sizes.forEach(({ entries, steps }, i) => {
    const needsRoom = ({ fLength, gLength }: Pair<C>): Mask =>
      i + 1 < sizes.length
        ? and(isPositive(gLength), less(word(sizes[i + 1].coefficients), larger(fLength, gLength)))
        : isPositive(gLength);
    const low = { ...pair, f: held(pair.f.slice(0, entries)), g: held(pair.g.slice(0, entries)) };
    const done = loop(low, needsRoom, (state) => {
      let next = state;
      for (let taken = 0; taken < steps; taken++) next = step(next, arithmetic);
      return { ...next, f: held(next.f), g: held(next.g) };
    });
    // The entries above are zero, or belong to an f that is already the gcd.
    pair = { ...done, f: [...done.f, ...pair.f.slice(entries)] };
  });
  return pair;
}
