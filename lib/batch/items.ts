// The polynomials of a chunk on their way from text to an answer.
import { nonZero } from "../api/polynomial.ts";
import { type Answer, answerQuery, type Query } from "../api/questions.ts";
import type { Context } from "../backend/select.ts";
import { CycloError, messageOf } from "../base/errors.ts";
import { type RationalPolynomial, stored } from "../poly/rational.ts";
import { readPolynomial } from "../read/polynomial.ts";
import type { Input } from "./task.ts";

import type { Verdict } from "../degeneracy/finished.ts";

/** An input with what is known of it so far. */
export interface Item {
  readonly input: Omit<Input, "text">;
  /** Null where it could not be read. */
  readonly polynomial: RationalPolynomial | null;
  /** Where a back end has finished it. */
  verdict?: Verdict;
  result?: Answer | CycloError;
}

/** What goes wrong with one polynomial spoils only its row. A fault of the machine, or a stop, ends the task. */
function refusal(error: unknown, context: Context): CycloError {
  if (context.signal?.aborted) throw error;
  if (!(error instanceof CycloError)) return new CycloError("limit", `the computation failed: ${messageOf(error)}`);
  if (error.code === "input" || error.code === "limit") return error;
  throw error;
}

function readItem(input: Input, query: Query, context: Context): Item {
  try {
    if (input.error) throw new CycloError("input", input.error);
    return { input, polynomial: input.polynomial ?? nonZero(readPolynomial(input.text, query)) };
  } catch (error) {
    return { input, polynomial: null, result: refusal(error, context) };
  }
}

/** A row's text can stand for far more than it holds, so a group ends once it has this many coefficients. */
const COEFFICIENTS_AT_ONCE = 2 ** 19;

export function* readGroups(inputs: readonly Input[], query: Query, context: Context): Generator<Item[]> {
  let group: Item[] = [];
  let held = 0;
  for (const input of inputs) {
    const item = readItem(input, query, context);
    group.push(item);
    if (item.polynomial) held += stored(item.polynomial.numerator).length;
    if (held < COEFFICIENTS_AT_ONCE) continue;
    yield group;
    group = [];
    held = 0;
  }
  if (group.length) yield group;
}

/** Gives each item a result. */
export async function answerItems(items: readonly Item[], query: Query, context: Context): Promise<void> {
  const settle = async (item: Item): Promise<void> => {
    if (item.result || !item.polynomial) return;
    try {
      item.result = await answerQuery(item.polynomial, query, context, item.verdict);
    } catch (error) {
      item.result = refusal(error, context);
    }
  };

  if (context.backend.name === "gpu") {
    // All the polynomials advance together, so that their batches share dispatches.
    await Promise.all(items.map(settle));
  } else {
    for (const item of items) await settle(item);
  }
}
