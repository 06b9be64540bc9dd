// What passes through the queue. It comes from other machines, so each field is checked before it is used.
import { ANALYSIS_METHODS } from "../api/answers.ts";
import { COUNTED, isCount } from "../api/counts.ts";
import { WHERE } from "../api/questions.ts";
import { CycloError } from "../base/errors.ts";
import type { Outcome, Task } from "../batch/task.ts";
import { FORMATS } from "../read/polynomial.ts";
import { NumberedFamily } from "./family.ts";
import type { Chunk } from "./perform.ts";

export const MAX_CHUNK = 2 ** 20;

type Check = (value: unknown) => boolean;

const text: Check = (value) => typeof value === "string";
const flag: Check = (value) => typeof value === "boolean";
const optional = (check: Check): Check => (value) => value === undefined || check(value);
const oneOf = (...choices: readonly unknown[]): Check => (value) => choices.includes(value);
const listOf = (check: Check, most: number = MAX_CHUNK): Check => (value) =>
  Array.isArray(value) && value.length <= most && value.every(check);

/** An object with these fields and no others. */
function shaped(fields: Record<string, Check>): Check {
  return (value) =>
    typeof value === "object" && value !== null && Object.keys(value).every((key) => Object.hasOwn(fields, key)) &&
    Object.entries(fields).every(([key, check]) => check((value as Record<string, unknown>)[key]));
}

const query = shaped({
  question: oneOf("analyze"),
  output: oneOf("json", "csv", "line"),
  where: oneOf(...WHERE, "none"),
  method: oneOf(undefined, ...ANALYSIS_METHODS),
  format: oneOf(undefined, ...FORMATS),
  descending: optional(flag),
  unverified: optional(flag),
  withId: optional(flag),
  distinct: optional(flag),
  irreducible: optional(flag),
});
const rows = shaped({
  inputs: listOf(shaped({ line: isCount, text, id: optional(text), error: optional(text), indent: optional(isCount) })),
});
const range = shaped({
  family: shaped({
    degree: isCount,
    coefficients: listOf((value) => text(value) && /^-?\d+$/.test(value as string)),
    monic: flag,
    palindromic: flag,
    distinct: optional(flag),
  }),
  from: isCount,
  count: (value) => isCount(value) && value as number > 0 && value as number <= MAX_CHUNK,
});
const task = shaped({ query, chunk: (value) => rows(value) || range(value) });
const outcome = shaped({
  text,
  rows: listOf(text, 0),
  counts: shaped(Object.fromEntries(COUNTED.map((name) => [name, isCount]))),
  stats: shaped({ onHost: isCount, backendSeconds: Number.isFinite, hostSeconds: Number.isFinite }),
  errors: listOf(text),
  notes: listOf((value) => Array.isArray(value) && isCount(value[0]) && text(value[1])),
});

export function checkedTask(value: unknown): Task<Chunk> {
  const { chunk } = task(value) ? value as Task<Chunk> : { chunk: null };
  if (chunk && ("inputs" in chunk || chunk.from + chunk.count <= new NumberedFamily(chunk.family).size)) {
    return value as Task<Chunk>;
  }
  throw new CycloError("input", "the job is not a chunk of a sweep");
}

/** Whether this is the outcome of `size` candidates, or with `distinct` of some of them. A row may hold several. */
export function isOutcome(value: unknown, size: number, distinct: boolean = false): value is Outcome {
  if (!outcome(value)) return false;
  const { total, refused } = (value as Outcome).counts;
  return distinct ? total + refused <= size : total + refused >= size;
}
