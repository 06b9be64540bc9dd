// Timing, peak memory, and the rows of a report.
import { last } from "../../lib/base/collections.ts";
import { CLI } from "./inputs.ts";

/**
 * The median milliseconds of the runs that fit in about a second, after a fifth of one to warm up. A slow one runs
 * once.
 */
export async function time(run: () => unknown): Promise<number> {
  const times: number[] = [];
  const start = performance.now();
  for (let now = start; now - start < 1200;) {
    await run();
    const end = performance.now();
    if (now - start > 200 || end - start >= 1200) times.push(end - now);
    now = end;
  }
  return times.sort((a, b) => a - b)[times.length >> 1];
}

/** For one of the inputs, on average. */
export async function timeEach<T>(inputs: readonly T[], run: (input: T) => unknown): Promise<number> {
  return await time(async () => {
    for (const input of inputs) await run(input);
  }) / inputs.length;
}

export interface Run {
  milliseconds: number;
  /** The processor time of all its threads, in milliseconds. */
  processor: number;
  megabytes: number;
  output: string;
  /** The lines of standard error. */
  errors: string[];
}

/** One whole process of this `cli.ts` under GNU time, start-up included. Its output may go to a file. */
export async function commandOf(cli: string, args: string[], outputFile?: string): Promise<Run> {
  const redirection = outputFile ? ["sh", "-c", 'exec "$@" > "$0"', outputFile] : [];
  const start = performance.now();
  const result = await new Deno.Command("time", {
    args: ["-f", "%M %U %S", ...redirection, Deno.execPath(), "run", "-A", cli, ...args],
  }).output();
  const milliseconds = performance.now() - start;

  const [output, errorText] = [result.stdout, result.stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (!result.success) throw new Error(errorText);
  const errors = errorText.trim().split("\n");
  const [kilobytes, user, system] = last(errors).split(" ").map(Number);
  return {
    milliseconds,
    processor: 1000 * (user + system),
    megabytes: kilobytes / 1024,
    output,
    errors: errors.slice(0, -1),
  };
}

export function command(...args: string[]): Promise<Run> {
  return commandOf(CLI, args);
}

function figure(value: number): string {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
}

export function heading(title: string): void {
  console.log(
    `\n### ${title}\n\n| work | cyclo, ms | against | their ms | ratio | MB |\n| --- | --: | --- | --: | --: | --: |`,
  );
}

export function report(work: string, ours: number | Run, against: string = "", theirs?: number): void {
  const milliseconds = typeof ours === "number" ? ours : ours.milliseconds;
  const ratio = theirs ? [figure(theirs), figure(theirs / milliseconds)] : ["", ""];
  const memory = typeof ours === "number" ? "" : figure(ours.megabytes);
  console.log(`| ${[work, figure(milliseconds), against, ...ratio, memory].join(" | ")} |`);
}

/** A benchmark that gives a wrong answer fails. */
export function expect(found: unknown, wanted: unknown): void {
  if (String(found) !== String(wanted)) throw new Error(`expected ${wanted}, found ${found}`);
}
