// Integer coefficients in the form that the kernels read.
import { bitLength } from "../../arith/bigint.ts";
import { fresh } from "../../base/bytes.ts";
import { checkLimit } from "../../base/limits.ts";
import { allocate, begin, type Kernels, operation, put, take, words } from "../../simd/kernels.ts";
import { type Dense, height } from "./dense.ts";

export const LIMB_BITS = 28;
const RADIX = 2 ** LIMB_BITS;

/** Coefficient i is Σ data[plane · count + i] · 2^(28 · plane). Each limb is below 2^28 in size, of either sign. */
export interface Limbs {
  readonly count: number;
  readonly planes: number;
  readonly data: Int32Array;
}

const wide = new BigUint64Array(1);
const wideHalves = new Uint32Array(wide.buffer);

export function toLimbs(f: Dense): Limbs {
  const count = f.length;
  const planes = Math.max(1, Math.ceil(bitLength(height(f)) / LIMB_BITS));
  checkLimit("the degree times the size in bits of the largest coefficient", count * planes * LIMB_BITS, 2 ** 32);

  const data = fresh(Int32Array, count * planes);
  for (let i = 0; i < count; i++) {
    const c = f[i];
    const sign = c < 0 ? -1 : 1;
    if (planes === 1) {
      data[i] = Number(c);
    } else if (typeof c === "number") {
      data[i] = c % RADIX;
      data[count + i] = c / RADIX;
    } else if (planes <= 32) {
      for (let rest = sign < 0 ? -c : c, at = i; rest; rest >>= 56n, at += 2 * count) {
        wide[0] = rest;
        data[at] = sign * (wideHalves[0] & (RADIX - 1));
        if (at + count < data.length) {
          data[at + count] = sign * ((wideHalves[0] >>> 28 | wideHalves[1] << 4) & (RADIX - 1));
        }
      }
    } else {
      const hex = (sign < 0 ? -c : c).toString(16);
      for (let end = hex.length, at = i; end > 0; end -= 7, at += count) {
        data[at] = sign * parseInt(hex.slice(Math.max(0, end - 7), end), 16);
      }
    }
  }
  return { count, planes, data };
}

/** x · f′, for fewer than 2^24 coefficients: a limb times its position, with the carry, stays below 2^53. */
export function eulerDerivative({ count, planes, data }: Limbs): Limbs {
  const result = fresh(Int32Array, count * (planes + 1));
  const top = data.length;
  let carries = 0;
  for (let at = 0; at < top; at += count) {
    carries = 0;
    for (let i = 0; i < count; i++) {
      const value = data[at + i] * i + result[top + i];
      const carry = Math.trunc(value / RADIX);
      result[at + i] = value - carry * RADIX;
      carries |= result[top + i] = carry;
    }
  }
  return carries ? { count, planes: planes + 1, data: result } : { count, planes, data: result.subarray(0, top) };
}

let resident: { limbs: WeakRef<Limbs>; operation: number } | undefined;

/** Begins an operation with the limbs in memory. Consecutive operations on the same long limbs copy them once. */
export function beginWith(limbs: Limbs, prime?: number): [kernels: Kernels, address: number] {
  const present = limbs.data.length > 1024 && resident?.operation === operation() && resident.limbs.deref() === limbs;
  const kernels = begin(prime);
  const address = present ? allocate(limbs.data.length) : put(limbs.data);
  if (present) resident!.operation = operation();
  else if (limbs.data.length > 1024) resident = { limbs: new WeakRef(limbs), operation: operation() };
  return [kernels, address];
}

/** The coefficients modulo any p from 2 to 2^30, prime or not, with any zeros on top. */
export function residues(limbs: Limbs, p: number): Uint32Array {
  const [kernels, address] = beginWith(limbs, p);
  const out = allocate(limbs.count);
  kernels.limbResidues(out, address, limbs.count, limbs.planes);
  return take(out, limbs.count);
}

/** Whether f · ∏ (x^gap − 1) ≡ 0 modulo x^k − 1, exactly. A sparse f comes with its exponents modulo k. */
export function foldVanishes(limbs: Limbs, k: number, gaps: readonly number[], positions?: Uint32Array): boolean {
  const [kernels, address] = beginWith(limbs);
  const list = allocate(gaps.length);
  const memory = words();
  for (let i = 0; i < gaps.length; i++) memory[(list >>> 2) + i] = gaps[i];
  return !!kernels.foldVanishes(
    address,
    limbs.count,
    limbs.planes,
    positions ? put(positions) : 0,
    k,
    list,
    gaps.length,
  );
}
