// What the page and its Worker say to each other.
import type { AnyFamily, FamilyCounts, Format } from "../mod.ts";

export type Job = { kind: "analyze"; text: string; format: Format } | { kind: "sweep"; family: AnyFamily };

export type Line = readonly [label: string, text: string];

export type Report =
  | { kind: "progress"; share: number | null }
  | { kind: "answer"; lines: Line[]; json: string; latex: string }
  | { kind: "picture"; svg: string; description: string }
  | { kind: "rate"; backend: string; counts: FamilyCounts; seconds: number }
  | { kind: "periods"; periods: NonNullable<FamilyCounts["periods"]> }
  | { kind: "remark"; text: string }
  | { kind: "error"; reason: string; column?: number }
  | { kind: "done" };
