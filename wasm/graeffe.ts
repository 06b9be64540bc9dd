// Graeffe steps for 2 and 3 over F_P: the polynomial of the squares or cubes of the roots, up to sign.
import { addMultiple, addVectors, P } from "./field";
import { allocate, at, get, mark, release, set } from "./memory";
import { product } from "./product";

/** `size` words: every `stride`-th coefficient from `first` on, then zeros. */
function every(f: usize, length: i32, first: i32, stride: i32, size: i32): usize {
  const part = allocate(size);
  for (let j = 0; j < size; j++) {
    const i = first + j * stride;
    set(part, j, i < length ? get(f, i) : 0);
  }
  return part;
}

/** With f = a(x²) + x b(x²), it becomes a² − y b². */
function squareRoots(f: usize, length: i32): void {
  const start = mark();
  const size = (length + 1) >> 1;
  const a = every(f, length, 0, 2, size);
  const b = every(f, length, 1, 2, size);
  const square = allocate(length);

  product(f, a, size, a, size, 0, length);
  product(square, b, size, b, size, 0, length);
  addMultiple(at(f, 1), square, length - 1, P - 1);
  release(start);
}

/** With f = a(x³) + x b(x³) + x² c(x³), it becomes a (a² − 3y bc) + y b³ + y² c³. */
function cubeRoots(f: usize, length: i32): void {
  const start = mark();
  const size = (length + 2) / 3;
  const a = every(f, length, 0, 3, size);
  const b = every(f, length, 1, 3, size);
  const c = every(f, length, 2, 3, size);
  const factor = allocate(2 * size);
  const term = allocate(length + 2 * size);

  product(factor, a, size, a, size, 0, 2 * size);
  product(term, b, size, c, size, 0, 2 * size);
  addMultiple(at(factor, 1), term, 2 * size - 1, 3 * (P - 1) % P);
  product(f, a, size, factor, 2 * size, 0, length);

  for (let shift = 1; shift <= 2 && shift < length; shift++) {
    const part = shift == 1 ? b : c;
    product(factor, part, size, part, size, 0, 2 * size);
    product(term, part, size, factor, 2 * size, 0, length);
    addVectors(at(f, shift), at(f, shift), term, length - shift);
  }
  release(start);
}

/** Raises the roots of f, in place, to the power 2^twos · 3^threes. */
export function raiseRoots(f: usize, length: i32, twos: i32, threes: i32): void {
  for (let i = 0; i < twos; i++) squareRoots(f, length);
  for (let i = 0; i < threes; i++) cubeRoots(f, length);
}
