// The candidates of a batch, one after another: from a list, or from a counter as lib/backend/counter.ts lays it out.
import { allocate, at, get, set } from "../memory";

let d: i32 = 0;
let source: usize = 0;
/** 0 for a list. */
let digits: i32 = 0;
/** The coefficients of the counter's candidate, and how many candidates have been given. */
let current: usize = 0;
let given: i32 = 0;

/** A digit is three words: its value, its radix, and where its coefficients are. */
function digitAt(i: i32): usize {
  return at(source, 3 * i);
}

/** Writes the coefficients that a digit gives: its own, and in a palindromic family the mirror image. */
function show(i: i32): void {
  const digit = digitAt(i);
  const c = get(source, get(digit, 2) + get(digit, 0));
  set(current, i, c);
  if (digits <= d) set(current, d - i, c);
}

export function openSource(degree: i32, address: usize, digitCount: i32): void {
  d = degree;
  source = address;
  digits = digitCount;
  current = allocate(d + 1);
  given = 0;
  for (let i = 0; i < digits; i++) show(i);
}

function addOne(): void {
  for (let i = 0; i < digits; i++) {
    const digit = digitAt(i);
    const value = get(digit, 0) + 1;
    const carry = value == get(digit, 1);
    set(digit, 0, carry ? 0 : value);
    show(i);
    if (!carry) return;
  }
}

/** The address of the next candidate's coefficients. */
export function nextCandidate(): usize {
  given++;
  if (!digits) return at(source, (given - 1) * (d + 1));
  if (given > 1) addOne();
  return current;
}

const NEGATES: i32 = 1;
const ALTERNATES: i32 = 2;
const REVERSES: i32 = 4;

function isBelowImage(f: usize, symmetry: i32): bool {
  for (let i = d; i >= 0; i--) {
    let image = i32(get(f, symmetry & REVERSES ? d - i : i));
    if (symmetry & NEGATES) image = -image;
    if (symmetry & ALTERNATES && i & 1) image = -image;
    if (image != i32(get(f, i))) return image > i32(get(f, i));
  }
  return false;
}

/** Whether no image of f under the set of symmetries is greater, from the leading coefficient down. */
export function isGreatestOfClass(f: usize, symmetries: i32): bool {
  for (let symmetry = 1; symmetries >> symmetry; symmetry++) {
    if (symmetries >> symmetry & 1 && isBelowImage(f, symmetry)) return false;
  }
  return true;
}
