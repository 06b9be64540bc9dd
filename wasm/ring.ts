// The ring F_P[x] / (f). An element is an array of d residues.
import { add, addMultiple, addVectors, dot, invert, mul, negate } from "./field";
import { allocate, at, clear, copy, get, mark, release, reverse, set, zeros } from "./memory";
import { backwardProduct, forward, prepare, sizeFor, supports } from "./ntt";
import { seriesInverse } from "./power-series";
import { product, transformPays } from "./product";

let d: i32 = 0;
/** −f, for the monic f. */
let modulus: usize = 0;
/** ⌊x^(2d − 1) / f⌋, for Barrett's reduction. */
let reciprocal: usize = 0;
/** The size of the transforms, or 0 where they are not used, and the transforms of the two above. */
let size: i32 = 0;
let modulusImage: usize = 0;
let reciprocalImage: usize = 0;
let full: usize = 0;
let quotient: usize = 0;
let spare: usize = 0;

/** Makes f, of degree at least 1, the modulus of the next call. */
export function openRing(f: usize, degree: i32): void {
  d = degree;
  size = sizeFor(2 * d);
  modulus = zeros(d + 1);
  reciprocal = allocate(d);
  full = allocate(size + 1);
  quotient = allocate(size);
  spare = allocate(size);
  addMultiple(modulus, f, d + 1, negate(invert(get(f, d))));
  for (let i = 0; i <= d; i++) set(full, i, negate(get(modulus, d - i)));
  seriesInverse(reciprocal, full, d + 1, d);
  reverse(reciprocal, d);
  if (!supports(size) || !transformPays(2 * f64(d) * d, size, d) || size < 32) {
    size = 0;
    return;
  }
  modulusImage = allocate(size >> 1);
  reciprocalImage = allocate(size);
  prepare(size);
  forward(modulusImage, modulus, d + 1, size >> 1);
  forward(reciprocalImage, reciprocal, d, size);
}

/** The address of ⌊a · reciprocal / x^(d − 1)⌋, which is ⌊a x^d / f⌋. */
function scaledQuotient(a: usize): usize {
  if (!size) {
    product(quotient, a, d, reciprocal, d, d - 1, 2 * d - 1);
    return quotient;
  }
  forward(quotient, a, d, size);
  backwardProduct(quotient, reciprocalImage, size);
  return at(quotient, d - 1);
}

/** out = a · b · x^shift, for a shift of 0 or 1. `out` may be either operand. */
function multiply(out: usize, a: usize, b: usize, shift: i32): void {
  const target = at(full, shift);
  set(full, 0, 0);
  if (!size) {
    product(target, a, d, b, d, 0, 2 * d);
    product(spare, scaledQuotient(at(full, d)), d, modulus, d, 0, d);
  } else {
    forward(target, a, d, size);
    if (a != b) forward(spare, b, d, size);
    backwardProduct(target, a == b ? target : spare, size);
    // The remainder is shorter than half the size, so it can be found modulo x^half − 1.
    const half = size >> 1;
    forward(spare, scaledQuotient(at(full, d)), d, half);
    backwardProduct(spare, modulusImage, half);
    addVectors(spare, spare, at(full, half), d);
  }
  addVectors(out, full, spare, d);
}

/** For each bit: value ← value² · base^bit. A base at address 0 stands for x. */
export function ringPower(value: usize, base: usize, bits: usize, count: i32): void {
  for (let i = 0; i < count; i++) {
    const bit = get(bits, i);
    multiply(value, value, value, base ? 0 : bit);
    if (base && bit) multiply(value, value, base, 0);
  }
}

/** The baby steps g^0, g^1, …, g^step, of which `made` are there. */
let babies: usize = 0;
let step: i32 = 0;
let made: i32 = 0;

/** The baby steps take at most this many words. */
const BABY_WORDS: i32 = 1 << 26;

function baby(i: i32): usize {
  return at(babies, i * (d + 4));
}

/** Sets out the baby steps for `count` powers of g. */
function beginBabies(g: usize, count: i32): void {
  step = max(1, min(i32(ceil(sqrt(f64(count)))), BABY_WORDS / d));
  babies = allocate((step + 1) * (d + 4));
  clear(babies, d);
  set(babies, 0, 1);
  copy(baby(1), g, d);
  made = 2;
}

function makeBaby(): void {
  multiply(baby(made), baby(made - 1), baby(1), 0);
  made++;
}

/** weight · f′ · g^traced, where `traced` of the `wanted` traces are done. */
let numerator: usize = 0;
let traced: i32 = 0;
let wanted: i32 = 0;

/** Starts on the traces of weight · g^i for i below `count`. A weight at address 0 stands for 1. */
export function beginTraces(g: usize, weight: usize, count: i32): void {
  beginBabies(g, count);
  numerator = allocate(d);
  for (let i = 0; i < d; i++) set(numerator, i, mul(negate(get(modulus, i + 1)), i + 1));
  if (weight) multiply(numerator, numerator, weight, 0);
  traced = 0;
  wanted = count;
}

/** Takes up to `steps` baby or giant steps, and returns how many traces are then at `out`. */
export function advanceTraces(out: usize, steps: i32): i32 {
  for (; steps > 0 && made <= step; steps--) makeBaby();
  for (; steps > 0 && traced < wanted; steps--) {
    if (traced) multiply(numerator, numerator, baby(step), 0);
    // The expansion of h f′ / f at infinity lists the traces of h, hx, hx², …
    const traces = scaledQuotient(numerator);
    reverse(traces, d);
    for (let j = 0; j < step && traced < wanted; j++) {
      set(out, traced, dot(traces, baby(j), d));
      traced++;
    }
  }
  return traced;
}

/** out = h(g), by Brent and Kung's baby and giant steps. */
export function ringCompose(out: usize, h: usize, count: i32, g: usize): void {
  const start = mark();
  beginBabies(g, count);
  while (made <= step) makeBaby();

  clear(out, d);
  for (let i = (count - 1) / step * step; i >= 0; i -= step) {
    set(out, 0, add(get(out, 0), get(h, i)));
    for (let j = 1; j < step && i + j < count; j++) addMultiple(out, baby(j), d, get(h, i + j));
    if (i) multiply(out, out, baby(step), 0);
  }
  release(start);
}
