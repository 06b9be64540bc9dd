// Doing one task, on whichever thread or machine has it.
import {
  answerAnalysis,
  answerDegeneracy,
  answerFactors,
  answerIndex,
  isCyclotomicProduct,
  studyOf,
} from "../api/answers.ts";
import { answerIrreducibility } from "../api/lacunary.ts";
import { nonZero } from "../api/polynomial.ts";
import { COLLIDES } from "../backend/backend.ts";
import type { Context } from "../backend/select.ts";
import { CycloError, messageOf } from "../base/errors.ts";
import { polynomialText } from "../poly/text.ts";
import { readPolynomial } from "../read/polynomial.ts";
import { fitsLanes, isPlainlyDegenerate, screenTogether, survivors } from "../degeneracy/batch.ts";
import { factorsAfterPassing } from "../degeneracy/power-test.ts";
import { type Form, formOf, isDense } from "../poly/rational.ts";
import { NumberedFamily } from "../sweep/family.ts";
import { type Answer, render, type Row } from "../show/rows.ts";
import { emptyOutcome, type Input, type Outcome, type Query, type Task } from "./task.ts";

function matches({ where }: Query, { degenerate, factors, cyclotomicProduct }: Answer): boolean {
  return !where || where === "all" || (where === "degenerate" && degenerate!) ||
    (where === "cyclotomic-factor" && factors!.length > 0) || (where === "cyclotomic-product" && cyclotomicProduct!);
}

/** Whether degenerate candidates may be only counted. Those need a yes or a no, and not their orders. */
function isBrief({ where, method = "auto" }: Query): boolean {
  return where !== undefined && where !== "all" && where !== "degenerate" && method === "auto";
}

async function answer(form: Form, query: Query, context: Context, passes?: boolean): Promise<Answer> {
  const { question, method, order, maxNodes } = query;
  if (question === "index") return { index: answerIndex(form, context.verify, method) };
  if (question === "factors") return answerFactors(form, context, method);
  if (question === "irreducible") {
    const result = await answerIrreducibility(form, { ...context, maxNodes });
    return { ...result, factor: result.factor && String(result.factor) };
  }

  const study = studyOf(form, context, passes);
  if (question === "lrs") return answerDegeneracy(study, method);
  if (question === "any") return { degenerate: await study.isDegenerate(), proved: true };
  if (question === "order") return { order, hasOrder: await study.hasOrder(order!), proved: true };
  if (question === "least") {
    return study.leastOrder().then((leastOrder) => ({ degenerate: leastOrder !== null, leastOrder, proved: true }));
  }

  if (isBrief(query)) {
    const factors = await study.factors();
    const brief = { factors, cyclotomicProduct: isCyclotomicProduct(form, factors), degenerate: false };
    if (!matches(query, brief)) {
      brief.degenerate = await study.isDegenerate();
      return brief;
    }
  }
  return answerAnalysis(form, study, method);
}

/** An input with what is known of it so far. */
interface Item {
  readonly input: Omit<Input, "text">;
  form: Form | null;
  passes?: boolean;
  result?: Answer | CycloError;
}

/** What goes wrong with one polynomial spoils only its row. A fault of the machine, or a stop, ends the task. */
function refusal(error: unknown, context: Context): CycloError {
  if (context.signal?.aborted || (error instanceof CycloError && error.code !== "input" && error.code !== "limit")) {
    throw error;
  }
  return error instanceof CycloError ? error : new CycloError("limit", `the computation failed: ${messageOf(error)}`);
}

function record(outcome: Outcome, { input: { line, id, indent = 0 }, form, result }: Item, query: Query): void {
  const { counts } = outcome;
  let row: Row;
  if (result instanceof CycloError) {
    const error = result.column ? `column ${result.column + indent}: ${result.reason}` : result.reason;
    outcome.errors.push(`line ${line}${result.column ? "," : ":"} ${error}`);
    counts.refused++;
    form = null;
    row = { line, ...id === undefined ? {} : { id }, error };
  } else {
    const { degenerate, hasOrder, factors, cyclotomicProduct, index, verdict, proved } = result!;
    counts.total++;
    if (degenerate || hasOrder) counts.degenerate++;
    if (factors?.length) counts.withCyclotomicFactor++;
    if (cyclotomicProduct) counts.cyclotomicProduct++;
    if (index && query.question === "index") counts.cyclotomic++;
    if (verdict && verdict !== "reducible") counts[verdict]++;
    if (proved === false) counts.unproved++;
    for (const note of form!.notes) {
      if (!outcome.notes.some(([, text]) => text === note)) outcome.notes.push([line, note]);
    }
    if (!matches(query, result!)) return;
    row = {
      line,
      ...id === undefined ? {} : { id },
      ...query.where ? { polynomial: polynomialText(form!) } : {},
      ...result,
    };
  }
  if (query.output === "objects") outcome.rows.push(row as Outcome["rows"][number]);
  else outcome.text += render(row, form, query);
}

/** Short polynomials go through the power test together. A row's text can stand for far more than it holds. */
const COEFFICIENTS_AT_ONCE = 2 ** 16;

async function* readItems(inputs: readonly Input[], query: Query, context: Context): AsyncGenerator<Item[]> {
  for (let next = 0; next < inputs.length;) {
    const items: Item[] = [];
    for (let held = 0; next < inputs.length && held < COEFFICIENTS_AT_ONCE;) {
      const input = inputs[next++];
      try {
        if (input.error) throw new CycloError("input", input.error);
        const form = input.form ?? nonZero(readPolynomial(input.text, query));
        held += isDense(form.body) ? form.body.length : form.body.exponents.length;
        items.push({ input, form });
      } catch (error) {
        items.push({ input, form: null, result: refusal(error, context) });
      }
    }
    if (!["index", "factors", "irreducible"].includes(query.question)) {
      const passes = await screenTogether(
        items.map(({ form }) => form && isDense(form.body) ? form.body : null),
        context.backend,
      );
      items.forEach((item, i) => item.passes = passes[i]);
    }
    yield items;
  }
}

/** Candidates that the power test settles, and that are not to be written, are only counted. */
async function* familyItems(
  family: NumberedFamily,
  from: number,
  count: number,
  query: Query,
  context: Context,
  outcome: Outcome,
): AsyncGenerator<Item[]> {
  const candidate = family.reader(from);
  const tested = fitsLanes(family.degree);
  const item = (i: number, passes?: boolean): Item => ({
    input: { line: from + i + 1 },
    form: formOf(candidate(i)),
    passes,
  });

  const flagged = tested
    ? await survivors(context.backend, family.degree, count, family.counter(from))
    : new Uint32Array(0);
  // Short runs let each polynomial die young, which keeps the heap small. On the GPU a run shares its read-backs.
  const run = context.backend.name === "gpu" ? 512 : 256;
  const every = !tested || query.where === "all";
  const brief = isBrief(query) && query.where !== "cyclotomic-factor";
  const { counts } = outcome;
  for (let i = 0, next = 0; i < count;) {
    const items: Item[] = [];
    for (; i < count && items.length < run; i++) {
      const flags = next < flagged.length && flagged[next] >> 2 === i ? flagged[next++] & 3 : 0;
      if (brief && flags & COLLIDES && isPlainlyDegenerate(candidate(i))) {
        counts.total++;
        counts.degenerate++;
        counts.withCyclotomicFactor++;
      } else if (every || flags & COLLIDES || (flags && query.where === "cyclotomic-factor")) {
        items.push(item(i, tested ? !(flags & COLLIDES) : undefined));
      } else {
        counts.total++;
        if (flags && factorsAfterPassing(candidate(i)).length) counts.withCyclotomicFactor++;
      }
    }
    yield items;
  }
}

export async function perform({ query, chunk }: Task, base: Omit<Context, "verify">): Promise<Outcome> {
  const context = { ...base, verify: !query.unverified };
  const outcome = emptyOutcome();
  const settle = async (item: Item): Promise<void> => {
    try {
      item.result ??= await answer(item.form!, query, context, item.passes);
    } catch (error) {
      item.result = refusal(error, context);
    }
  };

  const groups = "inputs" in chunk
    ? readItems(chunk.inputs, query, context)
    : familyItems(new NumberedFamily(chunk.family), chunk.from, chunk.count, query, context, outcome);
  for await (const items of groups) {
    // On the GPU all the polynomials advance together, so that their batches share dispatches.
    if (context.backend.name === "gpu") {
      await Promise.all(items.map(settle));
    } else {
      for (const item of items) await settle(item);
    }
    for (const item of items) record(outcome, item, query);
  }
  return outcome;
}
