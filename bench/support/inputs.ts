// The inputs of the benchmarks as plain arrays, and the public tables that some of them read.
import { fileURLToPath } from "node:url";
import { type Format, parsePolynomial } from "../../mod.ts";

export const CLI = fileURLToPath(new URL("../../cli.ts", import.meta.url));

export type Coefficients = readonly (number | bigint)[];

/** Plain arrays: of numbers where every coefficient is a safe one, and else of bigints. */
export function plain(text: string, format: Format = "auto"): Coefficients {
  const { coefficients } = parsePolynomial(text, { format });
  const numbers = coefficients.map(Number);
  return numbers.every(Number.isSafeInteger) ? numbers : [...coefficients];
}

/** The path of a public table, which is not ours to ship. Where it is missing, its row says so, and this is null. */
export function publicTable(name: string): string | null {
  const path = fileURLToPath(new URL(`../../../shared/real/${name}`, import.meta.url));
  try {
    Deno.statSync(path);
    return path;
  } catch {
    console.log(`| ${name} | skipped | there is no ../shared/real/${name} | | | |`);
    return null;
  }
}

export function linesOf(path: string): string[] {
  return Deno.readTextFileSync(path).split("\n").filter((line) => line.trim());
}

/** Lends `use` the path of a temporary file with this text. */
export async function withFile<T>(text: string, use: (path: string) => Promise<T>): Promise<T> {
  const path = Deno.makeTempFileSync();
  try {
    Deno.writeTextFileSync(path, text);
    return await use(path);
  } finally {
    Deno.removeSync(path);
  }
}
