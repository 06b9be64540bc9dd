// Proving that classes of one size modulo a prime are the true ones. Its cost grows only with the period's logarithm.
//
// For classes of n roots with product ν, u = α^n / ν is a root of unity. As U(α) / f′(α) it has a short numerator U in
// Z[x], and so has each of its powers, so u^M = 1 can be checked by a few exact products. Then α^n / u differs from α^n
// by a root of unity, and if it takes only e values, there are at most e classes.
import { binaryDigits } from "../../arith/bigint.ts";
import { chineseRemainder } from "../../arith/crt.ts";
import { invMod } from "../../arith/words.ts";
import { checkpoint, type ControlOptions } from "../../base/control.ts";
import { degree, type Dense, derivative, equal, normBits, subtract, trim } from "../../poly/integer/dense.ts";
import * as fp from "../../poly/modular/fp.ts";
import { inverseModulo } from "../../poly/modular/gcd.ts";
import type { Ring } from "../../poly/modular/ring.ts";
import { radical } from "../../poly/integer/gcd.ts";
import { ofPowers } from "../../poly/integer/graeffe.ts";
import { exactQuotient, multiply } from "../../poly/integer/kronecker.ts";
import { type Limbs, residues, toLimbs } from "../../poly/integer/limbs.ts";
import { alike, ClassSums, commonSize } from "./class-sums.ts";
import { distinctPowersCost } from "./exact-count.ts";
import type { ModularRoots } from "../pairs.ts";

/** u modulo the prime. Newton's identities give the class's product from its power sums. */
function torsionPart(roots: ModularRoots, m: bigint, n: number): fp.Fp {
  const sums = new ClassSums(roots, m, n + 1);
  const { ring, scaled } = sums;
  const { p } = ring;
  const elementary = [fp.ONE];
  const unit = sums.quotient(Uint32Array.of(n), scaled[0])!;
  for (let k = 1; k <= n; k++) {
    const total = elementary.reduce(
      (sum, e, i) => fp.addMultiple(sum, ring.multiply(e, scaled[k - i]), (k - i) % 2 ? 1 : p - 1, p),
      fp.ZERO,
    );
    elementary.push(fp.scale(ring.multiply(total, unit), invMod(k, p), p));
  }
  return sums.powerOver(n, elementary[n])!;
}

/** U, proved to give an m-th root of unity at every root of f; or null. */
async function provedNumerator(
  f: Dense,
  limbs: Limbs,
  first: ModularRoots,
  m: bigint,
  n: number,
  control: ControlOptions,
): Promise<Dense | null> {
  const d = degree(f);
  const slope = derivative(f);
  const fields: { ring: Ring; u: fp.Fp; power: fp.Fp }[] = [];
  // U = Σ u(α) f(x) / (x − α), so its coefficients are below d 2^d ‖f‖₂. Too few primes could only make the check fail.
  let missing = d + normBits(f) + 20;
  let misses = 0;
  for (const roots of alike(first, limbs, m)) {
    if (!roots && ++misses > 3 + fields.length) return null;
    if (!roots) continue;
    const u = torsionPart(roots, m, n);
    fields.push({ ring: roots.ring, u, power: u });
    await checkpoint(control);
    if ((missing -= Math.log2(roots.ring.p)) < 0) break;
  }

  const lift = (): Dense => {
    const images = fields.map(({ ring: { modulus, p }, ring, power }) => {
      const numerator = ring.multiply(power, fp.derivative(modulus, p));
      return { prime: p, residues: fp.addMultiple(new Uint32Array(d), numerator, 1, p) };
    });
    return trim(chineseRemainder(images).values);
  };

  const base = lift();
  let current = base;
  for (const digit of binaryDigits(m).subarray(1)) {
    for (const squaring of digit ? [true, false] : [true]) {
      for (const field of fields) field.power = field.ring.multiply(field.power, squaring ? field.power : field.u);
      const product = multiply(current, squaring ? current : base);
      current = lift();
      if (!exactQuotient(subtract(product, multiply(current, slope)), f)) return null;
      await checkpoint(control);
    }
  }
  return equal(current, slope) ? base : null;
}

/** About how many word operations the proof takes: the exact products, and twice a transform (measured). */
export function torsionCost(f: Dense, roots: ModularRoots, m: bigint): number {
  return 2 ** 28 + 2 * distinctPowersCost(f, commonSize(roots, m));
}

/** True proves that the primitive f has the same classes over C as under the m-th power modulo the prime of `roots`. */
export async function provesClasses(
  f: Dense,
  limbs: Limbs,
  roots: ModularRoots,
  m: bigint,
  control: ControlOptions,
): Promise<boolean> {
  const d = degree(f);
  const n = commonSize(roots, m);
  const numerator = n > 0 && await provedNumerator(f, limbs, roots, m, n, control);
  if (!numerator) return false;

  const top = toLimbs(numerator);
  const values = ofPowers(f, n, (ring) => {
    const { modulus, p } = ring;
    const inverse = inverseModulo(residues(top, p), modulus, p);
    return inverse && ring.multiply(ring.multiply(ring.power(null, n), inverse), fp.derivative(modulus, p));
  });
  return degree(radical(values)) * n === d;
}
