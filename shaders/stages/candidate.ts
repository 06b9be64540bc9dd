// A stage's candidate: its position, its coefficients, its code, and the way on to the next stage.
import { memoized } from "../../lib/base/collections.ts";
import type { Mask, Num, Word } from "../generator/program.ts";
import type { Residues, Symbolic } from "../generator/residues.ts";
import {
  append,
  equal,
  flag,
  isClear,
  item,
  load,
  minus,
  number,
  or,
  parameter,
  plus,
  quotient,
  select,
  signedField,
  store,
  times,
  toNumber,
  truth,
  withProduct,
  word,
} from "../generator/values.ts";
import { FINISHED, type Parameter, PARAMETERS, planeFor, planeWords, rowWords, type Shape } from "./shape.ts";

export function given(name: Parameter): Word {
  return parameter(PARAMETERS.indexOf(name));
}

export function positionOfItem(): Word {
  return select(isClear(given("list")), item(), load(plus(given("list"), item())));
}

/** For a pass over all the candidates that no symmetry skips. */
export function selectedPosition({ symmetries }: Shape): Word {
  return symmetries ? positionOfItem() : item();
}

export function numberAt(position: Word): Word {
  return plus(given("origin"), position);
}

/** The packed coefficients of one plane of a candidate's row. */
function rowOf(shape: Shape, candidate: Word, plane: Word): Word[] {
  const high = quotient(candidate, given("lowRows"));
  const low = minus(candidate, times(high, given("lowRows")));
  const wordsAt = (table: Word, row: Word): Word[] => {
    const address = plus(plus(table, plane), times(row, rowWords(shape)));
    return Array.from({ length: planeWords(shape) }, (_, i) => load(address, i));
  };
  const lower = wordsAt(given("low"), low);
  return wordsAt(given("high"), high).map((upper, i) => or(upper, lower[i]));
}

/** Gives the plane that serves a prime, and loads each only once. */
export function rowsOf(shape: Shape, candidate: Word): (prime: number) => Word[] {
  const rowAt = memoized((plane: number) => rowOf(shape, candidate, word(plane)));
  return (prime) => rowAt(planeFor(shape, prime));
}

export function fieldOf({ bits, height }: Shape, row: readonly Word[], i: number): Num {
  return toNumber(signedField(row[Math.floor(i * bits / 32)], i * bits % 32, bits), height);
}

export function coefficientsIn(shape: Shape, row: readonly Word[]): Num[] {
  return Array.from({ length: shape.degree + 1 }, (_, i) => fieldOf(shape, row, i));
}

export function coefficientsAt(shape: Shape, position: Word, plane: Word = word(0)): Num[] {
  return coefficientsIn(shape, rowOf(shape, numberAt(position), plane));
}

export function noteAt(position: Word): Word {
  return load(plus(given("notes"), position));
}

export function setNote(position: Word, note: Word): void {
  store(plus(given("notes"), position), note);
}

export function setCode(position: Word, code: Word): void {
  store(plus(given("codes"), position), code);
}

/** Adds the position to one of the lists that follow this pass. */
export function passOn(position: Word, mask: Mask, list: Word = word(0)): void {
  append(plus(given("nextCounter"), list), plus(given("nextList"), times(given("listWords"), list)), position, mask);
}

/**
 * The code of a polynomial that is not degenerate, and so has no cyclotomic factor but a simple Φ1 or Φ2. From residues
 * it is `unsure` wherever f(1) or f(−1) vanishes.
 */
export function plainCode(shape: Shape, f: Symbolic, residues: Residues): { code: Word; unsure: Mask } {
  const vanishesAt = (unit: number): Mask => {
    if (shape.moduli.length) return residues.isZero(residues.sum(f.map((c, i) => [unit ** i, c])));
    return equal(f.reduce((sum, c, i) => withProduct(sum, unit ** i, c), number(0)), number(0));
  };
  const [atOne, atMinusOne] = [vanishesAt(1), vanishesAt(-1)];
  if (shape.moduli.length) return { code: word(FINISHED), unsure: or(atOne, atMinusOne) };
  return { code: or(word(FINISHED), or(flag(atOne, 1), flag(atMinusOne, 2))), unsure: truth(false) };
}
