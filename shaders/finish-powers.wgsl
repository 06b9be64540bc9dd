// A part of finish.wgsl, whose declarations it uses: the power test.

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
