// A part of finish.wgsl, whose declarations it uses: making a candidate, and comparing it with its images.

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
