// Reading an integer argument, which may be a number, a bigint or an expression.
import type { Integer } from "../arith/bigint.ts";
import { CycloError, quote } from "../base/errors.ts";
import { checkLimit } from "../base/limits.ts";
import { parseExpression } from "./expression.ts";
import { unframe } from "./frame.ts";
import { integerOf } from "./tree.ts";

/** A caller's integer, which as a `number` must be exact. */
export function checkedInteger(value: unknown, what: string): Integer {
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return value as Integer;
  const cause = Number.isInteger(value)
    ? "is past 2^53, where a number may have been rounded; pass a bigint"
    : "is not an integer";
  throw new CycloError("input", `${what}, ${quote(value)}, ${cause}`);
}

/** An integer, which may be written as an expression such as `3*5*29` or `2^127-1`. */
export function readInteger(value: unknown, what: string): bigint {
  if (typeof value !== "string") return BigInt(checkedInteger(value, what));
  try {
    const integer = integerOf(parseExpression(unframe(value)).tree);
    if (integer !== null) return BigInt(integer);
  } catch (error) {
    throw error instanceof CycloError
      ? new CycloError(error.code, `${what}, ${quote(value)}: ${error.message}`)
      : error;
  }
  throw new CycloError("input", `${what}, ${quote(value)}, is not an integer`);
}

export function readPositive(value: unknown, what: string, limit: number = Infinity): bigint {
  const n = readInteger(value, what);
  if (n < 1n) throw new CycloError("input", `${what} must be at least 1; received ${quote(value)}`);
  if (limit < Infinity) checkLimit(what, n, limit);
  return n;
}
