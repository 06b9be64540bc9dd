// The zeros of a sequence, as text for people. It counts by the user's index.
import type { Zeros } from "../api/zeros-results.ts";
import { indexClasses, labelledLines, shortList } from "./sequence.ts";

function positionsText({ zeros, zeroClasses, period, offset, start, proved }: Zeros, allIntegers: boolean): string {
  const parts = zeros.length ? [`n = ${zeros.map((n) => n + BigInt(offset)).join(", ")}`] : [];
  if (zeroClasses.length) {
    const from = allIntegers ? "" : ` from ${start + offset} on`;
    const classes = period > 1n ? ` ≡ ${shortList(indexClasses(zeroClasses, offset, period))} (mod ${period})` : "";
    parts.push(`every n${classes}${from}`);
  }
  return parts.join(", and ") || (proved ? "none" : "none found");
}

function scopeText({ searchedUpTo, offset, fitted }: Zeros, allIntegers: boolean): string {
  const basis = fitted ? ", for the recurrence that was fitted to the terms" : "";
  if (searchedUpTo === undefined) return `there is no other ${allIntegers ? "integer n" : `n ≥ ${offset}`}${basis}`;
  const lowest = allIntegers ? offset - searchedUpTo : offset;
  return `no: only n from ${lowest} to ${offset + searchedUpTo} were searched${basis}`;
}

function signsText({ positive, firstNonPositive, offset }: Zeros, value: string): string {
  const above = value === "0" ? "positive" : `above ${value}`;
  if (positive) return `every term from a(${offset}) on is ${above}`;
  if (firstNonPositive !== null) {
    return `the first term that is not ${above} is a(${firstNonPositive + BigInt(offset)})`;
  }
  return positive === false ? `some term is not ${above}` : "";
}

/** `value` is what the terms are to equal. */
export function zerosText(result: Zeros, value: string, allIntegers: boolean): string {
  return labelledLines([
    [value === "0" ? "zeros" : `a(n) = ${value}`, positionsText(result, allIntegers)],
    ["proved", scopeText(result, allIntegers)],
    ["why", result.reason],
    ["signs", signsText(result, value)],
  ]);
}
