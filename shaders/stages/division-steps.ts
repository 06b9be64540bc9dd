// A gcd modulo a small prime with no branch and no inverse, by Bernstein and Yang's division steps.
//
// A step cancels the constant term of g and divides by the variable. So the gcd is found up to factors of the variable,
// and only gains some where f has them and g is zero.
import { loop } from "../generator/loops.ts";
import type { Mask, Value, Word } from "../generator/program.ts";
import { and, andNot, isPositive, larger, less, or, plus, select, word } from "../generator/values.ts";

/** Two polynomials, in entries that hold one coefficient or many, with bounds on their numbers of coefficients. */
export type Pair<C extends Value> = {
  readonly f: readonly C[];
  readonly g: readonly C[];
  readonly fLength: Word;
  readonly gLength: Word;
};

export interface Cancelled<C extends Value> {
  /** Whether the constant terms are zero. */
  readonly fStartsZero: Mask;
  readonly gStartsZero: Mask;
  /** g over the variable where it starts with zero. Else a unit times f(0) g − g(0) f, over the variable. */
  readonly rest: readonly C[];
}

export interface Arithmetic<C extends Value> {
  cancel(f: readonly C[], g: readonly C[]): Cancelled<C>;
  /** Makes entries fit for the state of a loop. */
  held(entries: readonly C[]): readonly C[];
  /** By descending size: so many entries hold so many coefficients. Each is a loop, with so many steps in a turn, which runs until the next size will do. */
  readonly sizes: readonly { readonly entries: number; readonly coefficients: number; readonly steps: number }[];
}

/** g takes the place of f where it is the shorter, or where f cannot cancel. */
function step<C extends Value>({ f, g, fLength, gLength }: Pair<C>, arithmetic: Arithmetic<C>): Pair<C> {
  const { fStartsZero, gStartsZero, rest } = arithmetic.cancel(f, g);
  const swaps = andNot(or(less(gLength, fLength), fStartsZero), gStartsZero);
  return {
    f: f.map((entry, i) => select(swaps, g[i], entry) as C),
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
  let pair = start;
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
