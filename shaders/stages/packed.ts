// Polynomials modulo 2 and 3, with 32 coefficients in a word. The lowest has the top bit, which makes a mask at once.
import type { Mask, Word } from "../generator/program.ts";
import {
  and,
  andNot,
  flag,
  isClear,
  not,
  or,
  shiftDown,
  shiftUp,
  signedField,
  toMask,
  word,
  xor,
} from "../generator/values.ts";
import type { Arithmetic } from "./division-steps.ts";

export type Packed = readonly Word[];

function wordsFor(coefficients: number): number {
  return Math.ceil(coefficients / 32);
}

export function packed(bits: readonly Mask[]): Word[] {
  return Array.from(
    { length: wordsFor(bits.length) },
    (_, i) => bits.slice(32 * i, 32 * i + 32).map((bit, j) => flag(bit, 1 << 31 - j)).reduce(or),
  );
}

/** Only the coefficients whose exponents pass the test. */
export function keeping(f: Packed, test: (exponent: number) => boolean): Word[] {
  return f.map((entry, i) => {
    const bits = Array.from({ length: 32 }, (_, j) => test(32 * i + j) ? 2 ** (31 - j) : 0);
    return and(entry, word(bits.reduce((a, b) => a + b)));
  });
}

/** Whether the coefficients from x^from up to x^to are zero. */
export function vanishes(f: Packed, from: number, to: number = Infinity): Mask {
  return isClear(keeping(f, (exponent) => exponent >= from && exponent < to).reduce(or));
}

export function overX(f: Packed): Word[] {
  return f.map((entry, i) => or(shiftUp(entry, 1), shiftDown(f[i + 1] ?? word(0), 31)));
}

/** The coefficients 0, 2, 4, … of a word, side by side. */
function evenBits(entry: Word): Word {
  let bits = and(entry, word(0xaaaaaaaa));
  [0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000].forEach((keep, i) => {
    bits = and(or(bits, shiftUp(bits, 2 ** i)), word(keep));
  });
  return bits;
}

/** The e in f = e(x²) + x · o(x²). */
export function evenPart(f: Packed): Word[] {
  const halves = f.map(evenBits);
  return halves.flatMap((low, i) => i % 2 ? [] : [or(low, shiftDown(halves[i + 1] ?? word(0), 16))]);
}

/** All ones where the constant term is set. */
function lowest(entry: Word): Word {
  return signedField(entry, 31, 1);
}

function sizesOf(words: number, planes: number): Arithmetic<Word>["sizes"] {
  return Array.from(
    { length: words },
    (_, i) => ({ entries: planes * (words - i), coefficients: 32 * (words - i), steps: i + 1 < words ? 2 : 4 }),
  );
}

function startsZero([entry]: Packed): Mask {
  return not(toMask(lowest(entry)));
}

export function moduloTwo(words: number): Arithmetic<Word> {
  return {
    sizes: sizesOf(words, 1),
    held: (entries) => entries,
    startsZero,
    overVariable: overX,
    cancel(f, g) {
      const g0 = lowest(g[0]);
      return { g, gStartsZero: not(toMask(g0)), rest: overX(g.map((entry, i) => xor(entry, and(f[i], g0)))) };
    },
  };
}

/** Modulo 3, a word of the coefficients that are not zero is followed by their signs. A zero may have either sign. */
export function interleaved(present: Packed, signs: Packed): Word[] {
  return present.flatMap((entry, i) => [entry, signs[i]]);
}

export function planesOf(f: Packed): [present: Word[], signs: Word[]] {
  return [f.filter((_, i) => i % 2 === 0), f.filter((_, i) => i % 2 === 1)];
}

/** a + b, given where b is `present` and where its signs agree with a's. 1 + 1 = −1, and 1 − 1 = 0. */
function sumModuloThree([aPresent, aSigns]: Packed, present: Word, agree: Word): Word[] {
  const sumPresent = or(xor(aPresent, present), and(aPresent, agree));
  const flips = andNot(present, xor(agree, aPresent));
  return [sumPresent, xor(aSigns, flips)];
}

export function moduloThree(words: number): Arithmetic<Word> {
  const overVariable = (f: Packed): Word[] => {
    const [present, signs] = planesOf(f);
    return interleaved(overX(present), overX(signs));
  };
  return {
    sizes: sizesOf(words, 2),
    held: (entries) => entries,
    startsZero,
    overVariable,
    cancel(f, g) {
      const [fPresent, fSigns] = planesOf(f);
      const g0 = lowest(g[0]);
      const differ = fSigns.map((entry, i) => xor(entry, g[2 * i + 1]));
      // ±f is added, with the sign for which the constant terms do not agree.
      const flipped = lowest(differ[0]);
      const sums = fPresent.flatMap((entry, i) =>
        sumModuloThree(g.slice(2 * i), and(entry, g0), xor(differ[i], flipped))
      );
      return { g, gStartsZero: not(toMask(g0)), rest: overVariable(sums) };
    },
  };
}
