// Polynomials modulo 2 and 3, with 32 coefficients in a word.
import type { Mask, Word } from "../generator/program.ts";
import {
  and,
  andNot,
  flag,
  isClear,
  not,
  or,
  select,
  shiftDown,
  shiftUp,
  signedField,
  toMask,
  word,
  xor,
} from "../generator/values.ts";
import type { Arithmetic } from "./division-steps.ts";

export type Packed = readonly Word[];

export function wordsFor(coefficients: number): number {
  return Math.ceil(coefficients / 32);
}

export function packed(bits: readonly Mask[]): Word[] {
  return Array.from(
    { length: wordsFor(bits.length) },
    (_, i) => bits.slice(32 * i, 32 * i + 32).map((bit, j) => flag(bit, 1 << j)).reduce(or),
  );
}

/** Only the coefficients whose exponents pass the test. */
export function keeping(f: Packed, test: (exponent: number) => boolean): Word[] {
  return f.map((entry, i) => {
    const bits = Array.from({ length: 32 }, (_, j) => test(32 * i + j) ? 2 ** j : 0);
    return and(entry, word(bits.reduce((a, b) => a + b)));
  });
}

/** Whether the coefficients from x^from up to x^to are zero. */
export function vanishes(f: Packed, from: number, to: number = Infinity): Mask {
  return isClear(keeping(f, (exponent) => exponent >= from && exponent < to).reduce(or));
}

export function overX(f: Packed): Word[] {
  return f.map((entry, i) => or(shiftDown(entry, 1), shiftUp(f[i + 1] ?? word(0), 31)));
}

/** Bits 0, 2, 4, … of a word, side by side. */
function evenBits(entry: Word): Word {
  let bits = and(entry, word(0x55555555));
  [0x33333333, 0x0f0f0f0f, 0x00ff00ff, 0x0000ffff].forEach((keep, i) => {
    bits = and(or(bits, shiftDown(bits, 2 ** i)), word(keep));
  });
  return bits;
}

/** The e in f = e(x²) + x · o(x²). */
export function evenPart(f: Packed): Word[] {
  const halves = f.map(evenBits);
  return halves.flatMap((low, i) => i % 2 ? [] : [or(low, shiftUp(halves[i + 1] ?? word(0), 16))]);
}

/** All ones where the constant term is set. */
function lowest(entry: Word): Word {
  return signedField(entry, 0, 1);
}

function sizesOf(words: number, planes: number): Arithmetic<Word>["sizes"] {
  return Array.from(
    { length: words },
    (_, i) => ({ entries: planes * (words - i), coefficients: 32 * (words - i), steps: i + 1 < words ? 2 : 4 }),
  );
}

export function moduloTwo(words: number): Arithmetic<Word> {
  return {
    sizes: sizesOf(words, 1),
    held: (entries) => entries,
    cancel(f, g) {
      const [f0, g0] = [lowest(f[0]), lowest(g[0])];
      const dropsG = andNot(g0, f0);
      const rest = overX(g.map((entry, i) => xor(andNot(entry, dropsG), and(f[i], g0))));
      return { fStartsZero: not(toMask(f0)), gStartsZero: not(toMask(g0)), rest };
    },
  };
}

/** Modulo 3, a word of the coefficients that are 1 is followed by one of those that are −1. */
export function interleaved(ones: Packed, minusOnes: Packed): Word[] {
  return ones.flatMap((entry, i) => [entry, minusOnes[i]]);
}

export function planesOf(f: Packed): [ones: Word[], minusOnes: Word[]] {
  return [f.filter((_, i) => i % 2 === 0), f.filter((_, i) => i % 2 === 1)];
}

function sumModuloThree([aOne, aMinus]: Packed, [bOne, bMinus]: Packed): Word[] {
  const differ = xor(or(aMinus, bOne), or(aOne, bMinus));
  return [xor(or(aMinus, bMinus), differ), xor(or(aOne, bOne), differ)];
}

export function moduloThree(words: number): Arithmetic<Word> {
  return {
    sizes: sizesOf(words, 2),
    held: (entries) => entries,
    cancel(f, g) {
      const [f0, g0] = [lowest(or(f[0], f[1])), lowest(or(g[0], g[1]))];
      const dropsG = andNot(g0, f0);
      // Where the constant terms differ, f is added; where they agree, it is taken away.
      const adds = toMask(lowest(xor(f[0], g[0])));
      const sums = planesOf(f)[0].flatMap((_, i) => {
        const [one, minusOne] = [and(f[2 * i], g0), and(f[2 * i + 1], g0)];
        const kept = [andNot(g[2 * i], dropsG), andNot(g[2 * i + 1], dropsG)];
        return sumModuloThree(kept, [select(adds, one, minusOne), select(adds, minusOne, one)]);
      });
      const [ones, minusOnes] = planesOf(sums).map(overX);
      return { fStartsZero: not(toMask(f0)), gStartsZero: not(toMask(g0)), rest: interleaved(ones, minusOnes) };
    },
  };
}
