// A part of finish.wgsl, whose declarations it uses: the ramified exponent.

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
