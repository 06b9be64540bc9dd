// F_q[x] for a prime power q, by the schoolbook methods.
import { bigInvMod, bigMod, binaryDigits, type Integer } from "../../arith/bigint.ts";
import { last } from "../../base/collections.ts";
import { degree, reversed, toBigInts, trim } from "../integer/dense.ts";
import { bigField } from "./big-field.ts";
import { type Elements, polynomialElements, TABLE_SIZE, tabledElements } from "./elements.ts";
import type { Field } from "./field.ts";
import { primeField } from "./fields.ts";

function overElements<E extends Integer>(p: bigint, size: bigint, elements: Elements<E>): Field<E[]> {
  const { add, multiply: times, inverse, accumulate } = elements;
  const of = (c: Integer): E => elements.of(c < 0 ? bigMod(BigInt(c), p) : c);
  const zero = of(0);
  const one = of(1);
  const minusOne = of(-1);

  function addMultiple(a: readonly E[], b: readonly E[], c: Integer, shift: number = 0): E[] {
    const sum = a.slice();
    while (sum.length < b.length + shift) sum.push(zero);
    accumulate(sum, b, of(c), shift);
    return sum;
  }

  function multiply(a: E[], b: E[]): E[] {
    if (!a.length || !b.length) return [];
    const product = new Array<E>(a.length + b.length - 1).fill(zero);
    for (let i = 0; i < a.length; i++) accumulate(product, b, a[i], i);
    return product;
  }

  function divide(a: E[], b: E[]): [E[], E[]] {
    const rest = a.slice();
    const quotient = new Array<E>(Math.max(0, a.length - degree(b))).fill(zero);
    const scale = last(b) === one ? one : inverse(last(b));
    for (let i = quotient.length - 1; i >= 0; i--) {
      quotient[i] = times(rest[i + degree(b)], scale);
      accumulate(rest, b, times(quotient[i], minusOne), i);
    }
    return [quotient, trim(rest)];
  }

  function gcd(a: E[], b: E[]): E[] {
    let earlier = trim(a.slice());
    let later = trim(b.slice());
    while (later.length) [earlier, later] = [later, divide(earlier, later)[1]];
    return earlier.length ? addMultiple([], earlier, inverse(last(earlier))) : earlier;
  }

  /** Σ weights[i] · terms[k − i], over the i from `from` on. */
  function convolution(weights: readonly E[], terms: readonly E[], k: number, from: number): E {
    let sum = zero;
    for (let i = from; i < weights.length && i <= k; i++) sum = add(sum, times(weights[i], terms[k - i]));
    return sum;
  }

  /** Berlekamp and Massey. */
  function minimalPolynomial(terms: E[]): E[] | null {
    let current = [one];
    let length = 0;
    let previous = { weights: [one], scale: minusOne, at: -1 };
    for (let k = 0; k < terms.length; k++) {
      const error = convolution(current, terms, k, 0);
      if (!error) continue;
      const corrected = addMultiple(current, previous.weights, times(error, previous.scale), k - previous.at);
      if (2 * length <= k) {
        length = k + 1 - length;
        previous = { weights: current, scale: times(inverse(error), minusOne), at: k };
      }
      current = corrected;
    }
    if (2 * length > terms.length) return null;
    const polynomial: E[] = [];
    for (let i = length; i >= 0; i--) polynomial.push(i < current.length ? current[i] : zero);
    return polynomial;
  }

  return {
    p,
    size,
    inverse: (c) => BigInt(inverse(of(c))),
    from: (values) => values.map(of),
    toBigInts,
    addMultiple: (a, b, c) => addMultiple(a, b, c),
    multiply,
    divide,
    gcd,
    minimalPolynomial,
    power(base, exponent, f): E[] {
      let value = trim(base.slice());
      for (const digit of binaryDigits(exponent).subarray(1)) {
        value = divide(multiply(value, value), f)[1];
        if (digit) value = divide(multiply(value, base), f)[1];
      }
      return value;
    },
    powerSums(f, count): E[] {
      // Newton's identities, for a monic f.
      const weights = reversed(f);
      const sums: E[] = [];
      for (let k = 0; k < count; k++) {
        const own = k < degree(f) ? times(weights[k], of(BigInt(degree(f) - k) % p)) : zero;
        sums.push(add(own, times(convolution(weights, sums, k, 1), minusOne)));
      }
      return sums;
    },
    fromPowerSums(sums): E[] {
      const weights = [one];
      for (let k = 1; k < sums.length; k++) {
        weights.push(times(convolution(sums, weights, k, 1), of(-bigInvMod(BigInt(k), p))));
      }
      return weights;
    },
    gather(a, table, rowLength): E[] {
      const sums: E[] = [];
      for (let row = 0; row < table.length; row += rowLength) {
        let sum = a[table[row]];
        for (let j = 1; j < rowLength; j++) sum = add(sum, a[table[row + j]]);
        sums.push(sum);
      }
      return sums;
    },
  };
}

/** F_p[a] modulo a monic irreducible polynomial of degree at least 2. */
export function extensionField(p: bigint, modulus: readonly bigint[]): Field {
  const size = p ** BigInt(degree(modulus));
  if (size <= TABLE_SIZE) return overElements(p, size, tabledElements(primeField(p), modulus));
  return overElements(p, size, polynomialElements(bigField(p), modulus));
}
