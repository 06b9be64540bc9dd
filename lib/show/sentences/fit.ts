// What is said of a recurrence that was fitted to some terms.
import type { BuiltSequence, Weakness } from "../../sequence/build.ts";

export const WEAK_FIT = "the terms hardly confirm the fitted recurrence";

const CAUSES: Readonly<Record<Weakness, string>> = {
  repeats: "each spare term is zero, or repeats the one before it",
  late: "it takes over late, and few terms follow",
};

export function notesOn({ weakness }: BuiltSequence): string[] {
  return weakness ? [`${WEAK_FIT}: ${CAUSES[weakness]}`] : [];
}
