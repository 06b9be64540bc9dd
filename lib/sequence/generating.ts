// A linear recurrence sequence over Q, as its generating function in lowest terms.
import { bitLength } from "../arith/bigint.ts";
import { lowestTerms, type Ratio } from "../arith/rational.ts";
import { degree, type Dense, primitivePart, toBigInts, trim } from "../poly/integer/dense.ts";
import { polynomialGcd } from "../poly/integer/gcd.ts";
import { divideByFactor, multiply } from "../poly/integer/kronecker.ts";

/** Σ a(n) x^n = top / (scale · bottom). top and bottom are coprime, bottom is primitive, and bottom(0) ≠ 0. */
export interface Generating {
  readonly top: Dense;
  readonly bottom: Dense;
  readonly scale: bigint;
}

/** Lowest terms make the recurrence minimal. bottom(0) ≠ 0. */
export function generating(top: Dense, bottom: Dense, scale: bigint): Generating {
  if (!top.length) return { top, bottom: [1], scale: 1n };
  const { divisor, quotient } = polynomialGcd(bottom, top);
  const primitive = primitivePart(quotient);
  return {
    top: divideByFactor(top, divisor),
    bottom: primitive,
    scale: scale * (BigInt(quotient[0]) / BigInt(primitive[0])),
  };
}

/** The sequence that starts with `terms` / scale and then follows the recurrence of `bottom`. It needs degree many. */
export function continued(terms: Dense, scale: bigint, bottom: Dense): Generating {
  return generating(trim(multiply(terms, bottom).slice(0, terms.length)), bottom, scale);
}

/** The first position from which the terms follow the recurrence alone. */
export function startOf({ top, bottom }: Generating): number {
  return Math.max(0, top.length - degree(bottom));
}

/** c1 … cd in a(n) = c1 a(n − 1) + … + cd a(n − d). */
export function signatureOf({ bottom }: Generating): Ratio[] {
  return toBigInts(bottom).slice(1).map((c) => lowestTerms(-c, BigInt(bottom[0])));
}

/** The terms as far as they have been asked for, with what they have cost. */
export class Terms {
  /** a(n) · scale · q^(n + 1) for q = bottom(0), which is an integer. */
  readonly scaled: bigint[] = [];
  /** The word operations so far, and the bits that are held. */
  work = 0;
  bits = 0;
  readonly #q: bigint;
  readonly #steps: [lag: number, weight: bigint][];
  readonly #weightWords: number;
  #size = 64;

  constructor(readonly sequence: Generating) {
    const bottom = toBigInts(sequence.bottom);
    const q = bottom[0];
    this.#q = q;
    this.#steps = bottom.flatMap((c, i): [number, bigint][] => i && c ? [[i, c * q ** BigInt(i - 1)]] : []);
    this.#weightWords = this.#steps.reduce((sum, [, weight]) => sum + Math.ceil(bitLength(weight) / 64), 1);
  }

  /** Computes one more term. */
  advance(): void {
    const { scaled, sequence: { top } } = this;
    const n = scaled.length;
    let value = n < top.length ? BigInt(top[n]) * this.#q ** BigInt(n) : 0n;
    for (const [lag, weight] of this.#steps) {
      if (lag <= n) value -= weight * scaled[n - lag];
    }
    scaled.push(value);
    if (n % 61 === 0) this.#size = Math.max(this.#size, bitLength(value));
    this.work += this.#weightWords * (20 + this.#size / 32);
    this.bits += 256 + this.#size;
  }

  at(n: number): Ratio {
    while (this.scaled.length <= n) this.advance();
    return lowestTerms(this.scaled[n], this.sequence.scale * this.#q ** BigInt(n + 1));
  }

  first(count: number): Ratio[] {
    return Array.from({ length: count }, (_, n) => this.at(n));
  }
}
