// Finishing many polynomials of one degree, eight at a time. shaders/finish.wgsl is its twin.
//
// First the ramified exponent of each is found. Those with like exponents then wait in one group for the power test,
// and one that it does not finish waits for the next prime.
import { allocate, at, get, mark, release, set, zeros } from "../memory";
import { factorsCode, openFactors, PRODUCT_BIT, SKIPPED, UNFINISHED } from "./factors";
import { multiplicityBoundRow, openMultiplicities } from "./multiplicity";
import { beginPowers, LARGEST_STEP, openPowers, raiseRows, repeatedRootsBound } from "./powers";
import { everyLane, getRow, isZero, LANES, rowAt, setRow } from "./rows";
import { isGreatestOfClass, nextCandidate, openSource } from "./source";

let d: i32 = 0;
let codes: usize = 0;
/** The primes of the power test, and the primes up to the degree + 1 followed by a zero. */
let testPrimes: usize = 0;
let smallPrimes: usize = 0;

const ATTEMPTS: i32 = 3;
/** The primes up to `LARGEST_STEP`. */
const STEP_PRIMES: i32 = 6;

/**
 * A group is its size, the position of each member, and from byte 48 on its rows: the coefficients, and then the
 * exponent of each prime with a step.
 */
let groups: usize = 0;
let groupWords: i32 = 0;
/** The groups for the first attempt. After them come one for each later attempt, and one for new candidates. */
const KINDS: i32 = 40;

function groupAt(index: i32): usize {
  return at(groups, index * groupWords);
}

function rowsOf(group: usize): usize {
  return group + 48;
}

function laneOf(group: usize, lane: i32): usize {
  return rowsOf(group) + 2 * lane;
}

function exponentIn(group: usize, lane: i32, primeIndex: i32): i32 {
  return load<i16>(rowAt(laneOf(group, lane), d + 1 + primeIndex));
}

/** Gives a position the next lane of a group, and returns that lane's address. */
function join(group: usize, position: i32): usize {
  const lane: i32 = get(group, 0);
  set(group, 0, lane + 1);
  set(group, 1 + lane, position);
  return laneOf(group, lane);
}

/** Copies a member to another group, and runs that one's test if it is then full. */
function passOn(from: usize, lane: i32, index: i32): void {
  const source = laneOf(from, lane);
  const target = join(groupAt(index), get(from, 1 + lane));
  for (let i = 0; i <= d + STEP_PRIMES; i++) store<i16>(rowAt(target, i), load<i16>(rowAt(source, i)));
  if (get(groupAt(index), 0) == LANES) test(index);
}

/** All ones in each lane that may vanish at 1 or −1. The sums wrap, which loses no zero. */
function mayVanishAtUnit(f: usize): v128 {
  let even = everyLane(0);
  let odd = everyLane(0);
  for (let i = 0; i <= d; i += 2) even = i16x8.add(even, getRow(f, i));
  for (let i = 1; i <= d; i += 2) odd = i16x8.add(odd, getRow(f, i));
  return v128.or(isZero(i16x8.add(even, odd)), i16x8.eq(even, odd));
}

/** The power test for a group, with the least common multiple of its exponents. */
function test(index: i32): void {
  const group = groupAt(index);
  const f = rowsOf(group);
  const attempt = max(0, index - KINDS + 1);
  beginPowers(f, get(testPrimes, attempt));
  for (let i = 0; i < STEP_PRIMES; i++) {
    const exponents = getRow(f, d + 1 + i);
    for (let a = 0; v128.any_true(i16x8.gt_s(exponents, everyLane(a))); a++) raiseRows(get(smallPrimes, i));
  }

  const start = mark();
  const repeats = allocate(4);
  const bounds = repeatedRootsBound();
  const plain = i16x8.bitmask(v128.andnot(isZero(bounds), mayVanishAtUnit(f)));
  v128.store(repeats, bounds);

  for (let lane = 0; lane < i32(get(group, 0)); lane++) {
    const code = plain >> lane & 1 ? 0 : factorsCode(laneOf(group, lane), load<i16>(repeats + 2 * lane));
    set(codes, get(group, 1 + lane), code);
    if (code == UNFINISHED && attempt + 1 < ATTEMPTS) passOn(group, lane, KINDS + attempt);
  }
  set(group, 0, 0);
  release(start);
}

/** In each lane, the largest a with λ(q^a) within the bound. */
function exponentRow(q: i32, bound: v128): v128 {
  // λ(4) = λ(8), so a multiplicity of 2 allows one more.
  let exponents = q == 2 ? i16x8.neg(i16x8.ge_s(bound, everyLane(2))) : everyLane(0);
  for (let lambda = q - 1; lambda <= d; lambda *= q) {
    exponents = i16x8.sub(exponents, i16x8.ge_s(bound, everyLane(lambda)));
  }
  return exponents;
}

/** Finds the exponents of a group of new candidates, and sorts them into the groups for the test. */
function sortByExponent(group: usize): void {
  const f = rowsOf(group);
  let tooLarge = 0;
  for (let i = 0; get(smallPrimes, i); i++) {
    const q: i32 = get(smallPrimes, i);
    const exponents = exponentRow(q, multiplicityBoundRow(f, q));
    if (q <= LARGEST_STEP) setRow(f, d + 1 + i, exponents);
    else tooLarge |= i16x8.bitmask(i16x8.neg(exponents));
  }

  for (let lane = 0; lane < i32(get(group, 0)); lane++) {
    if (tooLarge >> lane & 1) {
      set(codes, get(group, 1 + lane), UNFINISHED);
      continue;
    }
    let others = 0;
    for (let i = 2; i < STEP_PRIMES; i++) others += exponentIn(group, lane, i);
    const kind = exponentIn(group, lane, 0) + 10 * i32(exponentIn(group, lane, 1) > 1) + 20 * i32(others > 0);
    passOn(group, lane, kind);
  }
  set(group, 0, 0);
}

/** Writes a code for each of `count` polynomials: see `Finish` in lib/backend/backend.ts. */
export function finishLanes(
  out: usize,
  source: usize,
  digits: i32,
  count: i32,
  degree: i32,
  symmetries: i32,
  primes: usize,
  divisors: usize,
): void {
  d = degree;
  codes = out;
  testPrimes = primes;
  smallPrimes = at(primes, ATTEMPTS);
  groupWords = 12 + 4 * (d + 1 + STEP_PRIMES);
  groups = zeros((KINDS + ATTEMPTS) * groupWords);
  openSource(d, source, digits);
  openMultiplicities(d);
  openPowers(d);
  openFactors(d, divisors);

  const arrivals = groupAt(KINDS + ATTEMPTS - 1);
  for (let position = 0; position < count; position++) {
    const f = nextCandidate();
    if (!isGreatestOfClass(f, symmetries)) {
      set(codes, position, SKIPPED);
      continue;
    }
    const lane = join(arrivals, position);
    for (let i = 0; i <= d; i++) store<i16>(rowAt(lane, i), get(f, i));
    if (get(arrivals, 0) == LANES) sortByExponent(arrivals);
  }

  if (get(arrivals, 0)) sortByExponent(arrivals);
  for (let index = 0; index < KINDS + ATTEMPTS - 1; index++) {
    if (get(groupAt(index), 0)) test(index);
  }
}

/** Whether the factors are more than a power of Φ1 or of Φ2 alone. Those are a run of ones from bit 0 or from bit 1. */
function isDegenerate(code: i32): bool {
  const factors = code & ~(1 << PRODUCT_BIT);
  const run = factors & 1 ? factors : factors >> 1;
  return (run & (run + 1)) != 0;
}

/** Counts the codes into the five words of a tally, which the positions of the unfinished ones follow. */
export function tallyCodes(tally: usize, list: usize, count: i32): void {
  let unfinished = 0;
  let skipped = 0;
  let withFactor = 0;
  let degenerate = 0;
  let products = 0;
  for (let position = 0; position < count; position++) {
    const code: i32 = get(list, position);
    if (code == UNFINISHED) {
      set(tally, 5 + unfinished, position);
      unfinished++;
    } else if (code == SKIPPED) {
      skipped++;
    } else {
      withFactor += i32(code != 0);
      degenerate += i32(isDegenerate(code));
      products += code >> PRODUCT_BIT;
    }
  }
  v128.store(tally, i32x4(unfinished, skipped, withFactor, degenerate));
  set(tally, 4, products);
}
