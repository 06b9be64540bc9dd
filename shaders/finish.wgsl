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

// f = the coefficients, as the bits of signed words.
fn make(position: u32) {
  if (slice.digits == 0u) {
    for (var i = 0u; i <= D; i++) {
      f[i] = source[position * (D + 1u) + i];
    }
    return;
  }
  var carry = position;
  for (var i = 0u; i < slice.digits; i++) {
    let value = source[3u * i] + carry;
    let radix = source[3u * i + 1u];
    carry = value / radix;
    f[i] = source[source[3u * i + 2u] + value % radix];
    if (slice.digits <= D) {
      f[D - i] = f[i];
    }
  }
}

fn is_below_image(symmetry: u32) -> bool {
  let negates = (symmetry & 1u) != 0u;
  let alternates = (symmetry & 2u) != 0u;
  let reverses = (symmetry & 4u) != 0u;
  for (var left = D + 1u; left > 0u; left--) {
    let i = left - 1u;
    let c = bitcast<i32>(f[select(i, D - i, reverses)]);
    let image = select(c, -c, negates != (alternates && i % 2u == 1u));
    if (image != bitcast<i32>(f[i])) {
      return image > bitcast<i32>(f[i]);
    }
  }
  return false;
}

// A coefficient is below 2^15 in size. Signed % is wrong on some drivers.
fn residue(c: u32, p: u32) -> u32 {
  return (c + (p << 15u)) % p;
}

// ---- The ramified exponent. The gcd so far is in `a`, and the witness in `b`.

// Coefficient i − 2 modulo q, which is zero beyond the ends.
fn shifted(i: u32, q: u32) -> u32 {
  if (i < 2u || i > D + 2u) {
    return 0u;
  }
  return residue(f[i - 2u], q);
}

// Makes section n, or for q > 3 minor n − 1, the witness. Returns its length.
fn take_witness(n: u32, stride: u32, q: u32) -> u32 {
  if (q <= 3u) {
    let length = (D + stride - n) / stride;
    for (var j = 0u; j < length; j++) {
      b[j] = residue(f[n + j * stride], q);
    }
    return length;
  }

  let terms = (D + 2u + q - n) / q;
  for (var k = 0u; k + 1u < 2u * terms; k++) {
    var sum = 0u;
    for (var j = max(k + 1u, terms) - terms; j <= k && j < terms; j++) {
      let left = n + j * q;
      let right = n + (k - j) * q;
      sum += shifted(left + 1u, q) * shifted(right + 1u, q) + (q - shifted(left, q)) * shifted(right + 2u, q);
    }
    b[k] = sum % q;
  }
  return 2u * terms - 1u;
}

// a ← gcd(a, b) without factors y, by division steps from the constant term. Returns its length.
fn absorb_witness(common_length: u32, witness_length: u32, q: u32) -> u32 {
  var na = common_length;
  var nb = witness_length;
  while (nb > 0u) {
    if (b[nb - 1u] == 0u) {
      nb--;
      continue;
    }
    let a0 = select(0u, a[0], na > 0u);
    let b0 = b[0];
    let swap = b0 != 0u && (na > nb || na == 0u);
    let scale = select(a0, 1u, b0 == 0u);
    let rows = select(max(na, nb), nb, b0 == 0u);
    for (var i = 1u; i < rows; i++) {
      let x = select(0u, a[i], i < na);
      let y = select(0u, b[i], i < nb);
      b[i - 1u] = (scale * y + (q - b0) * x) % q;
      a[i] = select(x, y, swap);
    }
    a[0] = select(a0, b0, swap);
    na = select(na, nb, swap);
    nb = rows - 1u;
  }
  return na;
}

fn multiplicity_bound(q: u32) -> u32 {
  let stride = select(q, 8u, q == 2u);
  var length = 0u;
  for (var left = stride; left > 0u && length != 1u; left--) {
    length = absorb_witness(length, take_witness(left - 1u, stride, q), q);
  }
  if (length == 0u) {
    return D;
  }

  var bound = stride * length - 1u;
  if (q > 3u) {
    bound = select(q * ((length + 1u) / 2u) - 1u, q - 2u, length == 1u);
  }
  var low = 0u;
  while (low < D && residue(f[low], q) == 0u) {
    low++;
  }
  var high = 0u;
  while (high < D && residue(f[D - high], q) == 0u) {
    high++;
  }
  return min(D, max(bound, max(low, high)));
}

fn is_prime(n: u32) -> bool {
  return n == 2u || n == 3u || n == 5u || n == 7u || n == 11u ||
    (n % 2u != 0u && n % 3u != 0u && n % 5u != 0u && n % 7u != 0u && n % 11u != 0u);
}

fn bound_primes() {
  for (var q = slice.first; q <= slice.last; q++) {
    if (!is_prime(q)) {
      continue;
    }
    let bound = multiplicity_bound(q);
    // λ(4) = λ(8), so a multiplicity of 2 allows one more.
    var exponent = u32(q == 2u && bound >= 2u);
    for (var lambda = q - 1u; lambda <= bound; lambda *= q) {
      exponent++;
    }
    for (var i = 0u; i < STEP_PRIMES; i++) {
      exponents |= select(0u, exponent << (4u * i), q == step_prime(i));
    }
    if (exponent > 0u && q > step_prime(STEP_PRIMES - 1u)) {
      settle(UNFINISHED);
      return;
    }
  }
}

// ---- Graeffe steps on the polynomial in `a`. A sum has at most 129 products of residues: 129 · 5,400² < 2^32.

fn square_roots(p: u32) {
  for (var k = 0u; k <= D; k++) {
    var sum = 0u;
    for (var i = max(2u * k, D) - D; i < k; i++) {
      sum += select(a[i], p - a[i], i % 2u == 1u) * a[2u * k - i];
    }
    b[k] = (2u * sum + select(a[k], p - a[k], k % 2u == 1u) * a[k]) % p;
  }
  for (var k = 0u; k <= D; k++) {
    a[k] = b[k];
  }
}

// The coefficient of x^n in the product of the terms of degrees r and s modulo 3, for n ≡ r + s.
fn class_product(r: u32, n: u32, p: u32) -> u32 {
  var sum = 0u;
  let lowest = max(n, D) - D;
  for (var i = lowest + (r + 3u - lowest % 3u) % 3u; i <= min(n, D); i += 3u) {
    sum += a[i] * a[n - i];
  }
  return sum % p;
}

// With the terms A, B and C of degrees 0, 1 and 2 modulo 3, it is every third coefficient of g (A² − 3BC + B² + C²).
fn cube_roots(p: u32) {
  for (var n = 0u; n <= 2u * D; n++) {
    // The class r whose square has this degree.
    b[n] = class_product((2u * n) % 3u, n, p);
    if (n % 3u == 0u) {
      b[n] = (b[n] + 3u * (p - class_product(1u, n, p))) % p;
    }
  }
  for (var k = 0u; k <= D; k++) {
    var sum = 0u;
    for (var i = max(3u * k, 2u * D) - 2u * D; i <= min(3u * k, D); i++) {
      sum += a[i] * b[3u * k - i];
    }
    f[k] = sum % p;
  }
  for (var k = 0u; k <= D; k++) {
    a[k] = f[k];
  }
}

fn invert(value: u32, p: u32) -> u32 {
  var inverse = 1u;
  var base = value;
  for (var exponent = p - 2u; exponent > 0u; exponent >>= 1u) {
    inverse = select(inverse, inverse * base % p, exponent % 2u == 1u);
    base = base * base % p;
  }
  return inverse;
}

// A step for q > 3 has q + 1 rounds. Each of the first q makes D more power sums in b[1 … D], from the D before them,
// and keeps every q-th in b[ROOM …]. The last makes the polynomial with those.
fn power_sums_round(q: u32, round: u32, p: u32) {
  let factor = p - invert(a[D], p);
  for (var n = 1u; n <= D; n++) {
    var sum = select(0u, n * a[D - n], round == 0u);
    for (var i = 1u; i <= select(D, n - 1u, round == 0u); i++) {
      sum += a[D - i] * b[select(n + D - i, n - i, i < n)];
    }
    b[n] = sum % p * factor % p;
    if ((round * D + n) % q == 0u) {
      b[ROOM + (round * D + n) / q] = b[n];
    }
  }
}

fn from_power_sums(p: u32) {
  a[D] = 1u;
  for (var k = 1u; k <= D; k++) {
    var sum = 0u;
    for (var i = 1u; i <= k; i++) {
      sum += b[ROOM + i] * a[D - k + i];
    }
    a[D - k] = sum % p * (p - invert(k, p)) % p;
  }
}

// The primes go in turn, so that neighbouring invocations do like work.
fn raise(p: u32) {
  var spent = 0u;
  for (var i = 0u; i < STEP_PRIMES; i++) {
    let q = step_prime(i);
    let one_step = 1u << (4u * i);
    while ((steps & (15u * one_step)) != 0u) {
      if (spent >= slice.last) {
        return;
      }
      spent += (D + 2u) * (D + 16u) / select(1u, 4u, q == 2u);
      if (q == 2u) {
        square_roots(p);
      } else if (q == 3u) {
        cube_roots(p);
      } else if (status < q) {
        power_sums_round(q, status, p);
        status++;
        continue;
      } else {
        from_power_sums(p);
        status = 0u;
      }
      steps -= one_step;
    }
  }
}

// ---- The decision.

// A bound on the degree of gcd(g, g′): that of the last remainder while each was one lower than the one before.
fn repeated_roots_bound(p: u32) -> u32 {
  for (var i = 0u; i < D; i++) {
    b[i] = a[i + 1u] * (i + 1u) % p;
  }
  for (var bound = D; bound > 0u; bound--) {
    let m = bound - 1u;
    let lead = b[m];
    if (lead == 0u) {
      return bound;
    }
    let scale = lead * lead % p;
    let high = (p - a[m + 1u]) * lead % p;
    let low = (a[m + 1u] * b[max(m, 1u) - 1u] + (p - a[m]) * lead) % p;
    var before = 0u;
    for (var i = 0u; i <= m; i++) {
      let own = b[i];
      b[i] = (scale * a[i] + high * before + low * own) % p;
      a[i] = own;
      before = own;
    }
  }
  return 0u;
}

// Divides f of degree n by a monic divisor, modulo 2^32. The quotient follows the remainder in `b`.
fn leaves_no_remainder(n: u32, entry: u32, degree: u32) -> bool {
  for (var left = n + 1u; left > 0u; left--) {
    let k = left - 1u;
    var value = f[k];
    for (var j = max(k + degree, n) - n; j <= k && j < degree; j++) {
      value -= divisors[entry + 1u + j] * b[k - j + degree];
    }
    if (k < degree && value != 0u) {
      return false;
    }
    b[k] = value;
  }
  return true;
}

// As `factorsCode` in wasm/lanes/factors.ts, which has the bound.
fn factors_code(repeats: u32) -> u32 {
  var factors = 0u;
  var found = 0u;
  var total = 0u;
  var position = 0u;
  while (position + found < FACTOR_BITS) {
    let entry = position * DIVISOR_WORDS;
    let degree = divisors[entry];
    if (total + degree > min(D, repeats + 1u)) {
      break;
    }
    if (!leaves_no_remainder(D - total, entry, degree)) {
      position++;
      continue;
    }

    total += degree;
    for (var i = 0u; i + total <= D; i++) {
      f[i] = b[i + degree];
      if (f[i] + 0x3ffffffu > 0x7fffffeu) {
        return UNFINISHED;
      }
    }
    factors |= 1u << (position + found);
    found++;
  }

  if (repeats + 1u > max(1u, total)) {
    return UNFINISHED;
  }
  return factors | select(0u, 1u << FACTOR_BITS, total == D && f[0] == 1u);
}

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
