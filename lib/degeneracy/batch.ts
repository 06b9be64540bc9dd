// The power test for many polynomials at once, on a back end.
import { binaryDigits } from "../arith/bigint.ts";
import { expand } from "../arith/factorize.ts";
import { residue } from "../arith/words.ts";
import { type Backend, COLLIDES, type Counter, LANE_PRIME, MAX_LANE_DEGREE } from "../backend/backend.ts";
import { divides } from "../cyclotomic/factors/divisors.ts";
import { degree, type Dense, same, vanishesAtUnit } from "../poly/integer/dense.ts";
import { toLimbs } from "../poly/integer/limbs.ts";
import { universalExponent } from "./power-test.ts";

export function fitsLanes(d: number): boolean {
  return d >= 2 && d <= MAX_LANE_DEGREE;
}

/** The survivors of the back end's power test. The others are proved to have no order and no cyclotomic factor. */
export function survivors(
  backend: Backend,
  d: number,
  count: number,
  source: Uint32Array | Counter,
): Uint32Array | Promise<Uint32Array> {
  return backend.powerTest({ degree: d, count, exponent: binaryDigits(expand(universalExponent(d))), source });
}

/** The k > 2 with φ(k) ≤ 8, by that degree. */
const SMALL_INDEXES = [4, 3, 6, 5, 10, 8, 12, 7, 14, 9, 18, 15, 30, 16, 20, 24];

/**
 * True proves that f is degenerate through its cyclotomic factors, and is not a product of such: those read the same
 * from both ends, up to sign. It settles most survivors that are only to be counted.
 */
export function isPlainlyDegenerate(f: Dense): boolean {
  const d = degree(f);
  const sign = same(f[0], f[d]) ? 1 : -1;
  if (f.every((c, i) => same(c, sign > 0 ? f[d - i] : -f[d - i]))) return false;
  if (vanishesAtUnit(f, 1) && vanishesAtUnit(f, -1)) return true;
  const limbs = toLimbs(f);
  return SMALL_INDEXES.some((k) => divides(k, limbs));
}

/** On the CPU, fewer polynomials than this leave too many of the 16 lanes empty, and higher degrees fill them alone. */
const CPU_LANES = { fewest: 6, highest: 40 };

/** For each polynomial, whether it passes the power test; undefined where it is better tested alone. */
export async function screenTogether(
  polynomials: readonly (Dense | null)[],
  backend: Backend,
): Promise<(boolean | undefined)[]> {
  const passes = new Array<boolean | undefined>(polynomials.length);
  const groups = new Map<number, number[]>();
  polynomials.forEach((f, i) => {
    if (f?.[0] && fitsLanes(degree(f))) (groups.get(degree(f)) ?? groups.set(degree(f), []).get(degree(f))!).push(i);
  });
  await Promise.all([...groups].map(async ([d, members]) => {
    if (backend.name === "cpu" && (members.length < CPU_LANES.fewest || d > CPU_LANES.highest)) return;
    const source = new Uint32Array(members.length * (d + 1));
    members.forEach((member, i) => {
      polynomials[member]!.forEach((c, j) => source[i * (d + 1) + j] = residue(c, LANE_PRIME));
      passes[member] = true;
    });
    for (const survivor of await survivors(backend, d, members.length, source)) {
      passes[members[survivor >> 2]] = !(survivor & COLLIDES);
    }
  }));
  return passes;
}
