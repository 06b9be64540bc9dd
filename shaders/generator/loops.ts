// Loops whose state has a fixed shape, so that it lives in registers and nothing is indexed.
//
// On the CPU a body runs for all four lanes while any of them needs it. So a turn too many must do no harm.
import { blockOf, define, type Mask, record, type Value, type Word } from "./program.ts";
import { isPositive, plus, word } from "./values.ts";

export type State = Readonly<Record<string, Value | readonly Value[]>>;

function isList(entry: Value | readonly Value[]): entry is readonly Value[] {
  return Array.isArray(entry);
}

function declared<S extends State>(state: S): S {
  const declare = (value: Value): Value => define(value.type, "variable", [value], value.bound);
  return Object.fromEntries(
    Object.entries(state).map(([name, entry]) => [name, isList(entry) ? entry.map(declare) : declare(entry)]),
  ) as S;
}

/** A number must stay within the bound that it started with, which then holds for every turn. */
function assignAll(variables: State, next: State): void {
  const pairs = Object.keys(variables).flatMap((name) => {
    const [targets, values] = [[variables[name]].flat(), [next[name]].flat()];
    if (targets.length !== values.length || values.some(({ bound }, i) => bound > targets[i].bound)) {
      throw new Error(`a fault in cyclo: a kernel's loop changes the shape or the bound of ${name}`);
    }
    return targets.map((variable, i) => ({ variable, value: values[i] }));
  });
  const changes = pairs.filter(({ variable, value }) => variable !== value).map(({ variable, value }) => ({
    variable,
    value: value.operation === "variable" ? define(value.type, "copy", [value]) : value,
  }));
  for (const change of changes) record({ kind: "assign", ...change });
}

function doWhile<S extends State>(variables: S, step: (state: S) => S, goesOn: (state: S) => Mask): void {
  const [body, condition] = blockOf(() => {
    assignAll(variables, step(variables));
    return goesOn(variables);
  });
  record({ kind: "do", body, condition });
}

export function when<S extends State>(condition: Mask, state: S, step: (state: S) => S): S {
  const variables = declared(state);
  const [body] = blockOf(() => assignAll(variables, step(variables)));
  record({ kind: "if", condition, body });
  return variables;
}

export function loop<S extends State>(state: S, goesOn: (state: S) => Mask, step: (state: S) => S): S {
  const variables = declared(state);
  const condition = goesOn(variables);
  const [body] = blockOf(() => doWhile(variables, step, goesOn));
  record({ kind: "if", condition, body });
  return variables;
}

/** Exactly so many turns, at least one. A word must be the same for all items. */
export function repeat<S extends State>(turns: number | Word, state: S, step: (state: S) => S): S {
  if (turns === 1) return step(state);
  const variables = declared({ ...state, turnsLeft: typeof turns === "number" ? word(turns) : turns });
  doWhile(
    variables,
    (now) => ({ ...step(now), turnsLeft: plus(now.turnsLeft, -1) }),
    ({ turnsLeft }) => isPositive(turnsLeft),
  );
  const { turnsLeft: _, ...result } = variables;
  return result as unknown as S;
}
