// F_p[x] for a prime of any size, behind one interface: on the SIMD kernels below 2^30, and on bigints above.
import type { Integer } from "../../arith/bigint.ts";
import { residue, WORD_PRIME_BOUND } from "../../arith/words.ts";
import { bigField } from "./big-field.ts";
import { toBigInts } from "../integer/dense.ts";
import * as fp from "./fp.ts";
import { gcd, minimalPolynomial } from "./gcd.ts";
import { Ring } from "./ring.ts";

/** Residues in [0, p), as a polynomial or a sequence. Only the field that made a vector looks inside it. */
export type Vector = ArrayLike<Integer>;

/** The functions are those of fp.ts and fp-gcd.ts. Divisors and moduli have no zero on top. */
export interface PrimeField<V extends Vector = Vector> {
  readonly p: bigint;
  from(values: readonly Integer[]): V;
  toBigInts(a: V): bigint[];
  addMultiple(a: V, b: V, c: Integer): V;
  multiply(a: V, b: V): V;
  divide(a: V, b: V): [quotient: V, remainder: V];
  gcd(a: V, b: V): V;
  /** base^exponent modulo f, trimmed, for a reduced base and an exponent of at least 1. */
  power(base: V, exponent: bigint, f: V): V;
  minimalPolynomial(terms: V): V | null;
  powerSums(f: V, count: number): V;
  fromPowerSums(sums: V): V;
  /** Entry i is the sum of a's entries at the positions in row i of the table. A row has at most 2^20 of them. */
  gather(a: V, table: Uint32Array, rowLength: number): V;
}

function wordField(p: number): PrimeField<fp.Fp> {
  return {
    p: BigInt(p),
    from: (values) => new Uint32Array(values.length).map((_, i) => residue(values[i], p)),
    toBigInts,
    addMultiple: (a, b, c) => fp.addMultiple(a, b, residue(c, p), p),
    multiply: (a, b) => fp.multiply(a, b, p),
    divide: (a, b) => fp.divide(a, b, p),
    gcd: (a, b) => gcd(a, b, p),
    power: (base, exponent, f) => fp.trim(new Ring(f, p).power(base, exponent)),
    minimalPolynomial: (terms) => minimalPolynomial(terms, p),
    powerSums: (f, count) => fp.powerSums(f, count, p),
    fromPowerSums: (sums) => fp.fromPowerSums(sums, p),
    gather(a, table, rowLength): fp.Fp {
      const result = new Uint32Array(table.length / rowLength);
      for (let i = 0, at = 0; i < result.length; i++) {
        // Below 2^50.
        let sum = 0;
        for (const end = at + rowLength; at < end; at++) sum += a[table[at]];
        result[i] = rowLength > 1 ? sum % p : sum;
      }
      return result;
    },
  };
}

export function primeField(p: bigint): PrimeField {
  return p < WORD_PRIME_BOUND ? wordField(Number(p)) : bigField(p);
}
