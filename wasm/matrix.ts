// A 2 × 2 matrix of polynomials over F_P times one or two columns, with each entry transformed only once.
import { addVectors, P, usePrime } from "./field";
import { allocate, at, clear, copy, get, mark, release, set } from "./memory";
import { addPointwise, backwardOfProducts, forward, prepare, sizeFor, supports } from "./ntt";
import { primesNeeded, product, transformPays, transformPrime } from "./product";

/** Entry i of the table is an address and a length: the matrix by rows, and then each column. */
function addressOf(table: usize, i: i32): usize {
  return get(table, 2 * i);
}

function lengthOf(table: usize, i: i32): i32 {
  return get(table, 2 * i + 1);
}

function result(out: usize, i: i32, length: i32): usize {
  return at(out, i * (length + 16));
}

function byProducts(out: usize, table: usize, columns: i32, length: i32): void {
  const term = allocate(length);
  for (let i = 0; i < 2 * columns; i++) {
    const sum = result(out, i, length);
    clear(sum, length);
    for (let k = 0; k < 2; k++) {
      const left = 2 * (i % 2) + k;
      const right = 4 + 2 * (i / 2) + k;
      product(
        term,
        addressOf(table, left),
        lengthOf(table, left),
        addressOf(table, right),
        lengthOf(table, right),
        0,
        length,
      );
      addVectors(sum, sum, term, length);
    }
  }
}

/** Modulo the current prime, which has a transform of this size. */
function byTransforms(out: usize, table: usize, columns: i32, length: i32, size: i32): void {
  const images = allocate(6 * size);
  const sum = allocate(size);
  prepare(size);
  for (let k = 0; k < 4; k++) forward(at(images, k * size), addressOf(table, k), lengthOf(table, k), size);

  for (let column = 0; column < columns; column++) {
    for (let k = 0; k < 2; k++) {
      const entry = 4 + 2 * column + k;
      forward(at(images, (4 + k) * size), addressOf(table, entry), lengthOf(table, entry), size);
    }
    for (let row = 0; row < 2; row++) {
      clear(sum, size);
      for (let k = 0; k < 2; k++) addPointwise(sum, at(images, (2 * row + k) * size), at(images, (4 + k) * size), size);
      backwardOfProducts(sum, size);
      copy(result(out, 2 * column + row, length), sum, length);
    }
  }
}

/** Result 2j + i, at `length` + 16 words from the last, is row i times column j. `length` holds any of them. */
export function matrixProduct(out: usize, table: usize, columns: i32, length: i32): void {
  const start = mark();
  const size = sizeFor(length);
  const p = P;
  const work = 2 * f64(lengthOf(table, 3)) * lengthOf(table, 4);
  if (!transformPays(work, size, length)) {
    byProducts(out, table, columns, length);
  } else if (supports(size)) {
    byTransforms(out, table, columns, length, size);
  } else if (primesNeeded(length + 1) == 1) {
    // A result's coefficient is a sum of at most length + 1 products of residues, which this prime holds.
    usePrime(transformPrime(0));
    byTransforms(out, table, columns, length, size);
    usePrime(p);
    for (let i = 0; i < 2 * columns * (length + 16); i++) set(out, i, get(out, i) % p);
  } else {
    byProducts(out, table, columns, length);
  }
  release(start);
}
