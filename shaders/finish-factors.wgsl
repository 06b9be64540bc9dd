// A part of finish.wgsl, whose declarations it uses: the cyclotomic factors.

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
