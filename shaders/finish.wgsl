// Finishing polynomials of one degree, one invocation for each. wasm/lanes/ is its twin, and `Finish` in
// lib/backend/backend.ts describes the codes.
//
// The host puts the constant ROOM (above the degree) before this text. Drivers cut long invocations short, so it runs
// the stages below as separate dispatches, each of bounded length, and a polynomial's state waits in a buffer.

// The exponent of each prime from `first` up to `last`.
const BOUND = 0u;
// Graeffe steps modulo the prime `first`, for about `last` loop iterations.
const RAISE = 1u;
// The gcd and the factors, modulo the prime `first`. `last` is 1 for the last attempt.
const DECIDE = 2u;

struct Slice {
  stage: u32,
  first: u32,
  last: u32,
  // The positions of this tile.
  start: u32,
  count: u32,
  degree: u32,
  // 0 where `source` lists the polynomials.
  digits: u32,
  symmetries: u32,
  // How many unfinished positions a tally has room for; 0 where the codes are wanted.
  capacity: u32,
}

@group(0) @binding(0) var<uniform> slice: Slice;
@group(0) @binding(1) var<storage, read> source: array<u32>;
@group(0) @binding(2) var<storage, read> divisors: array<u32>;
// Word w of the tile's polynomial i is at w · count + i: the status, the exponents, the steps left, then two arrays.
@group(0) @binding(3) var<storage, read_write> state: array<u32>;
// The number of polynomials that have an outcome, and then the codes or the tally.
@group(0) @binding(4) var<storage, read_write> result: array<atomic<u32>>;

const UNFINISHED = 0xffffffffu;
const SKIPPED = 0xfffffffeu;
const FACTOR_BITS = 29u;
const DIVISOR_WORDS = 18u;
const STEP_PRIMES = 6u;

// The status: an outcome has been written; the attempt has not begun; or else how many rounds of a step are done.
const SETTLED = 0xffffffffu;
const FRESH = 0xfffffffeu;

var<private> D: u32;
var<private> status: u32;
// Four bits for each prime with a step: its exponent in K(f), and the steps that are left.
var<private> exponents: u32;
var<private> steps: u32;
// The outcome, once the status is `SETTLED`.
var<private> code: u32;
var<private> f: array<u32, ROOM>;
var<private> a: array<u32, ROOM>;
var<private> b: array<u32, 2u * ROOM>;

fn settle(outcome: u32) {
  status = SETTLED;
  code = outcome;
}

fn step_prime(i: u32) -> u32 {
  return (0xdb7532u >> (4u * i)) & 15u;
}

// A coefficient is below 2^15 in size. Signed % is wrong on some drivers.
fn residue(c: u32, p: u32) -> u32 {
  return (c + (p << 15u)) % p;
}

// ---- The ramified exponent. The gcd so far is in `a`, and the witness in `b`.

fn decide(position: u32) {
  var outcome = UNFINISHED;
  if (steps == 0u) {
    let repeats = repeated_roots_bound(slice.first);
    make(position);
    outcome = factors_code(repeats);
  }
  status = FRESH;
  // Another prime would need as many steps.
  if (outcome != UNFINISHED || steps != 0u || slice.last == 1u) {
    settle(outcome);
  }
}

// ---- The state and the result.

fn word_of(index: u32, w: u32) -> u32 {
  return w * slice.count + index;
}

// Residues are below 2^16, so the two lists of power sums share words. They are needed only within a step.
fn load_arrays(index: u32) {
  for (var i = 0u; i <= D; i++) {
    a[i] = state[word_of(index, 3u + i)];
    if (status > 0u) {
      let both = state[word_of(index, 4u + D + i)];
      b[i] = both & 0xffffu;
      b[ROOM + i] = both >> 16u;
    }
  }
}

fn store_arrays(index: u32) {
  for (var i = 0u; i <= D; i++) {
    state[word_of(index, 3u + i)] = a[i];
    if (status > 0u) {
      state[word_of(index, 4u + D + i)] = (b[i] & 0xffffu) | (b[ROOM + i] << 16u);
    }
  }
}

fn report(position: u32) {
  atomicAdd(&result[0], 1u);
  if (slice.capacity == 0u) {
    atomicStore(&result[1u + position], code);
  } else if (code == UNFINISHED) {
    let slot = atomicAdd(&result[1], 1u);
    if (slot < slice.capacity) {
      atomicStore(&result[6u + slot], position);
    }
  } else if (code == SKIPPED) {
    atomicAdd(&result[2], 1u);
  } else if (code != 0u) {
    // A power of Φ1 or of Φ2 alone is a run of ones from bit 0 or from bit 1.
    let factors = code % (1u << FACTOR_BITS);
    let run = select(factors, factors >> 1u, factors % 2u == 0u);
    atomicAdd(&result[3], 1u);
    atomicAdd(&result[4], u32((run & (run + 1u)) != 0u));
    atomicAdd(&result[5], code >> FACTOR_BITS);
  }
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3<u32>) {
  let index = id.x;
  if (index >= slice.count) {
    return;
  }
  let position = slice.start + index;
  let begins = slice.stage == BOUND && slice.first == 2u;
  D = slice.degree;
  status = select(state[word_of(index, 0u)], FRESH, begins);
  exponents = select(state[word_of(index, 1u)], 0u, begins);
  steps = state[word_of(index, 2u)];
  if (status == SETTLED || (slice.stage == RAISE && status != FRESH && steps == 0u)) {
    return;
  }

  if (status == FRESH) {
    make(position);
  } else {
    load_arrays(index);
  }

  if (slice.stage == BOUND) {
    for (var symmetry = 1u; begins && symmetry < 8u; symmetry++) {
      if ((slice.symmetries >> symmetry) % 2u == 1u && is_below_image(symmetry)) {
        settle(SKIPPED);
      }
    }
    if (status != SETTLED) {
      bound_primes();
    }
  } else if (slice.stage == RAISE) {
    if (status == FRESH) {
      for (var i = 0u; i <= D; i++) {
        a[i] = residue(f[i], slice.first);
      }
      status = 0u;
      steps = exponents;
    }
    raise(slice.first);
    store_arrays(index);
  } else {
    decide(position);
  }

  // A driver that cuts an invocation short ends every later loop early too, so this one is the witness. The host then
  // does the polynomial itself.
  var turns = 0u;
  while (turns <= D) {
    turns++;
    state[word_of(index, 2u)] = steps;
  }
  if (turns <= D) {
    settle(UNFINISHED);
  }
  state[word_of(index, 0u)] = status;
  state[word_of(index, 1u)] = exponents;
  if (status == SETTLED) {
    report(position);
  }
}
