// Polynomials that a kernel makes itself, by counting.

/**
 * Candidate i has the digits of `start` + i, the lowest first. Digit j gives the coefficient of x^j. Where there are
 * fewer digits than coefficients, the polynomial is palindromic.
 */
export interface Counter {
  readonly start: readonly number[];
  /** For each digit, the coefficient that each of its values stands for. */
  readonly values: readonly (readonly number[])[];
}

/**
 * The words that a kernel reads, and the number of digits, which is 0 for a list. A counter is three words for each
 * digit (its first value, its radix, and where its coefficients are), and then the coefficients.
 */
export function sourceWords(source: Int32Array | Counter): { words: Int32Array; digits: number } {
  if (source instanceof Int32Array) return { words: source, digits: 0 };
  const { start, values } = source;
  const words = new Int32Array(values.reduce((sum, list) => sum + 3 + list.length, 0));
  let offset = 3 * start.length;
  values.forEach((list, i) => {
    words.set([start[i], list.length, offset], 3 * i);
    words.set(list, offset);
    offset += list.length;
  });
  return { words, digits: start.length };
}
