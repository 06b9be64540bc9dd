// From a back end's codes to a family's rows. A family has few distinct codes, so each row is looked up.
import { analysisOf } from "../api/answers.ts";
import { type Answer, hasDefaultMethod, isWanted, type Query } from "../api/questions.ts";
import { PRODUCT } from "../backend/backend.ts";
import type { Outcome } from "../batch/task.ts";
import { certain } from "../degeneracy/evidence.ts";
import { CODES_KEPT, verdictOf } from "../degeneracy/finished.ts";
import { overDenominator } from "../poly/rational.ts";
import { render, rowsWithAnswer } from "../show/rows.ts";
import type { NumberedFamily } from "./family.ts";
import { spellerOf } from "./spelling.ts";

/** What all the candidates with one code share. */
export interface Entry {
  readonly answer: Answer;
  /** Whether the host must still answer each, since a method of the user's choice is to be run on it. */
  readonly onHost: boolean;
  /** Adds the row of candidate n to an outcome; null where no row is wanted. */
  readonly write: ((outcome: Outcome, n: number) => void) | null;
}

export class Lookup {
  readonly #entries = new Map<number, Entry>();
  readonly #spell: (n: number) => string;

  constructor(readonly family: NumberedFamily, readonly query: Query) {
    this.#spell = spellerOf(family);
  }

  #answerOf(code: number): Answer {
    const { factors, orders } = verdictOf(code);
    const copies = factors.map((factor) => ({ ...factor }));
    return analysisOf(this.family.degree, copies, code >= PRODUCT, certain([...orders]));
  }

  #writerOf(code: number, answer: Answer): Entry["write"] {
    const { family, query } = this;
    const spell = this.#spell;
    if (!isWanted(query, answer)) return null;
    if (query.output === "objects") {
      return (outcome, n) => outcome.rows.push({ line: n + 1, polynomial: spell(n), ...this.#answerOf(code) });
    }
    if (query.output === "line") {
      return (outcome, n) =>
        outcome.text += render({ line: n + 1, ...answer }, overDenominator(family.candidate(n)), query);
    }
    const rowText = rowsWithAnswer(answer, query);
    return (outcome, n) => outcome.text += rowText(n + 1, spell(n));
  }

  entry(code: number): Entry {
    const known = this.#entries.get(code);
    if (known) return known;
    if (this.#entries.size > CODES_KEPT) this.#entries.clear();

    const answer = this.#answerOf(code);
    const write = this.#writerOf(code, answer);
    const onHost = !hasDefaultMethod(this.query) && Boolean(answer.degenerate || write);
    const entry = { answer, onHost, write };
    this.#entries.set(code, entry);
    return entry;
  }
}
