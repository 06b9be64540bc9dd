// From the description of a family to the family.
import type { AnyFamily } from "../../api/sweep-results.ts";
import { CycloError, quote } from "../../base/errors.ts";
import { Box } from "./box.ts";
import { cyclotomicFamily, weilFamily } from "./circle.ts";
import { expressionFamily } from "./expression.ts";
import type { Family } from "./family.ts";

/** Refuses the field of another kind of family. */
function checkFields(description: AnyFamily, kind: string, own: readonly string[]): void {
  const fields = [
    "weil",
    "cyclotomic",
    "expression",
    "parameters",
    "degree",
    "coefficients",
    "sign",
    "leading",
    "monic",
    "palindromic",
    "distinct",
  ];
  const stray = Object.entries(description).find(([name, value]) =>
    fields.includes(name) && !own.includes(name) && value !== undefined && value !== false
  );
  if (stray) throw new CycloError("option", `${quote(stray[0])} has no meaning for ${kind}`);
}

function made(description: AnyFamily): Family {
  if ("weil" in description && description.weil !== undefined) {
    checkFields(description, "Weil polynomials", ["weil", "degree", "coefficients", "sign", "leading"]);
    return weilFamily(description);
  }
  if ("cyclotomic" in description && description.cyclotomic) {
    checkFields(description, "cyclotomic products", ["cyclotomic", "degree", "coefficients"]);
    return cyclotomicFamily(description);
  }
  if ("expression" in description) {
    checkFields(description, "an expression", ["expression", "parameters"]);
    return expressionFamily(description);
  }
  checkFields(description, "a box", ["degree", "coefficients", "monic", "palindromic", "distinct"]);
  return new Box(description as ConstructorParameters<typeof Box>[0]);
}

/** A thread does many chunks of one family in a row, and opening a search takes a sample of it. */
let latest: { key: string; family: Family } | undefined;

export function openFamily(description: AnyFamily): Family {
  const key = JSON.stringify(description, (_, value) => typeof value === "bigint" ? `${value}` : value);
  if (latest?.key === key) return latest.family;
  const family = made(description);
  latest = { key: JSON.stringify(family.description), family };
  return family;
}
