// The small cyclotomic factors of one lane, by exact division. lib/backend/backend.ts describes the code for them.
import { allocate, at, get, set } from "../memory";

export const UNFINISHED: i32 = -1;
export const SKIPPED: i32 = -2;
export const PRODUCT_BIT: i32 = 29;
/** The words of one entry in the table of divisors: its degree, and up to 17 coefficients. */
const DIVISOR_WORDS: i32 = 18;

/** A divisor has at most 17 terms ±1. So below this size, a quotient modulo 2^32 is one over Z. */
const EXACT_QUOTIENT: i32 = 1 << 26;

let d: i32 = 0;
let table: usize = 0;
/** What is left of f, and room for the next division. */
let cofactor: usize = 0;
let scratch: usize = 0;

export function openFactors(degree: i32, divisors: usize): void {
  d = degree;
  table = divisors;
  cofactor = allocate(d + 1);
  scratch = allocate(d + 1);
}

/** Divides the cofactor of degree n by a monic divisor, modulo 2^32. The quotient follows the remainder in `scratch`. */
function leavesNoRemainder(n: i32, divisor: usize, degree: i32): bool {
  for (let k = n; k >= 0; k--) {
    let value = get(cofactor, k);
    for (let j = max(0, k + degree - n); j <= min(k, degree - 1); j++) {
      value -= get(divisor, j) * get(scratch, k - j + degree);
    }
    if (k < degree && value != 0) return false;
    set(scratch, k, value);
  }
  return true;
}

/** Makes the quotient of degree n the cofactor. False if it is too large to be sure of. */
function takeQuotient(n: i32, degree: i32): bool {
  for (let i = 0; i <= n; i++) {
    const c = i32(get(scratch, i + degree));
    if (c >= EXACT_QUOTIENT || c <= -EXACT_QUOTIENT) return false;
    set(cofactor, i, c);
  }
  return true;
}

/**
 * The code of the lane's factors, if they account for every repeated power of a root: `repeats` bounds those, and
 * cyclotomic factors of degree c make c − 1 of them. The lane's coefficients are 16 bytes apart.
 */
export function factorsCode(lane: usize, repeats: i32): i32 {
  for (let i = 0; i <= d; i++) set(cofactor, i, i32(load<i16>(lane + 16 * i)));

  let code = 0;
  let found = 0;
  let total = 0;
  for (let position = 0; position + found < PRODUCT_BIT;) {
    const entry = at(table, position * DIVISOR_WORDS);
    const degree: i32 = get(entry, 0);
    if (total + degree > min(d, repeats + 1)) break;
    if (!leavesNoRemainder(d - total, at(entry, 1), degree)) {
      position++;
      continue;
    }

    total += degree;
    if (!takeQuotient(d - total, degree)) return UNFINISHED;
    code |= 1 << (position + found);
    found++;
  }

  if (repeats > max(0, total - 1)) return UNFINISHED;
  return total == d && get(cofactor, 0) == 1 ? code | 1 << PRODUCT_BIT : code;
}
