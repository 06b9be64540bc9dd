// Doing one chunk of a table, on whichever thread or machine has it: read, answer, show.
import type { Context } from "../backend/select.ts";
import { screenTogether } from "../degeneracy/batch.ts";
import { isDense } from "../poly/rational.ts";
import { answerItems, type Item, readGroups } from "./items.ts";
import { record } from "./record.ts";
import { emptyOutcome, type Outcome, type Performer, type Rows, type Task, threadBeside } from "./task.ts";

/** Short polynomials go through the power test together. */
async function screenItems(items: readonly Item[], context: Context): Promise<void> {
  const dense = items.map(({ polynomial }) =>
    polynomial && isDense(polynomial.numerator) ? polynomial.numerator : null
  );
  const passes = await screenTogether(dense, context.backend);
  items.forEach((item, i) => item.passes = passes[i]);
}

export async function perform({ query, chunk }: Task, base: Omit<Context, "verify">): Promise<Outcome> {
  const context = { ...base, verify: !query.unverified };
  const needsOrders = !["index", "factors", "irreducible"].includes(query.question);
  const outcome = emptyOutcome();
  for (const items of readGroups(chunk.inputs, query, context)) {
    if (needsOrders) await screenItems(items, context);
    await answerItems(items, query, context);
    for (const item of items) record(outcome, item, query);
  }
  return outcome;
}

export const TABLES: Performer<Rows> = { perform, script: threadBeside(import.meta.url) };
