// The inputs of the benchmarks: the shared workloads, and seeded polynomials of the same kinds.
import { fileURLToPath } from "node:url";
import { seeded } from "../../lib/base/random.ts";
import { type Format, parsePolynomial } from "../../mod.ts";

export const SHARED = fileURLToPath(new URL("../../../shared/", import.meta.url));
export const CLI = fileURLToPath(new URL("../../cli.ts", import.meta.url));

export type Coefficients = readonly (number | bigint)[];

/** Plain arrays: of numbers where every coefficient is a safe one, and else of bigints. */
export function plain(text: string, format: Format = "auto"): Coefficients {
  const { coefficients } = parsePolynomial(text, { format });
  const numbers = coefficients.map(Number);
  return numbers.every(Number.isSafeInteger) ? numbers : [...coefficients];
}

export function lines(path: string): string[] {
  return Deno.readTextFileSync(SHARED + path).split("\n").filter((line) => line.trim());
}

export function workload(name: string): Coefficients[] {
  return lines(`workloads/${name}.txt`).map((line) => plain(line));
}

/** With coefficients up to 1,024 in size, as a sum in brackets. */
export function randomText(degree: number, seed: number = 1): string {
  const random = seeded(seed);
  return `(${Array.from({ length: degree + 1 }, (_, i) => `${random(2048) - 1024 || 1024}*x^${i}`).join("+")})`;
}

export function hasShared(): boolean {
  try {
    return Deno.statSync(`${SHARED}workloads`).isDirectory;
  } catch {
    return false;
  }
}
