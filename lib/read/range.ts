// The range of indexes for which a recurrence is said to hold.
import type { Cursor } from "./numbers.ts";

export interface IndexRange {
  readonly letter: string;
  /** The least index, unless the range is all integers. */
  readonly from?: number;
}

const LETTER_FIRST = /(\p{L})\s*(>=|≥|⩾|\\geq?(?:slant)?|>)\s*(-?\d{1,9})\s*/uy;
const NUMBER_FIRST = /(-?\d{1,9})\s*(<=|≤|⩽|\\leq?(?:slant)?|<)\s*(\p{L})\s*/uy;
const COUNTED = /(\p{L})\s*=\s*((?:-?\d{1,9}\s*,\s*){2,20})(?:\.{3}|…|\\[lc]?dots)\s*/uy;
const ALL_INTEGERS = /(\p{L})\s*(?:in|∈|\\in)\s*(?:Z|ℤ|\\mathbb ?\{Z\})\s*/uy;

function pastBound(letter: string, sign: string, bound: string): IndexRange {
  const strict = sign === ">" || sign === "<";
  return { letter, from: Number(bound) + (strict ? 1 : 0) };
}

/** `n > 1`, `2 <= n`, `n = 2, 3, ...` or `n in Z`, if one stands at the cursor. */
export function readRange(cursor: Cursor): IndexRange | null {
  const start = cursor.at;
  const letterFirst = cursor.match(LETTER_FIRST);
  if (letterFirst) return pastBound(letterFirst[1], letterFirst[2], letterFirst[3]);

  const numberFirst = cursor.match(NUMBER_FIRST);
  if (numberFirst) return pastBound(numberFirst[3], numberFirst[2], numberFirst[1]);

  const counted = cursor.match(COUNTED);
  if (counted) {
    const indexes = counted[2].split(",").slice(0, -1).map(Number);
    const [from] = indexes;
    if (indexes.some((index, i) => index !== from + i)) cursor.fail("the range must hold every index in turn", start);
    return { letter: counted[1], from };
  }

  const all = cursor.match(ALL_INTEGERS);
  return all && { letter: all[1] };
}
