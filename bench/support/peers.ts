// PARI/GP and FLINT as processes that stay alive, so that their start-up and their parsing are not timed.
import { createInterface } from "node:readline";
import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { type Coefficients, SHARED } from "./inputs.ts";

export interface Peer {
  /** Sends one line, and gives the line that answers it. */
  ask(line: string): Promise<string>;
  close(): void;
}

function start(command: string, args: string[]): Peer {
  const child = spawn(command, args, { stdio: ["pipe", "pipe", "inherit"] });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async ask(line: string): Promise<string> {
      child.stdin.write(`${line}\n`);
      const { value, done } = await answers.next();
      if (done) throw new Error(`${command} stopped`);
      return value;
    },
    close: (): void => void child.stdin.end(),
  };
}

export function isInstalled(command: string): boolean {
  try {
    return new Deno.Command(command, { args: ["--version"] }).outputSync().success;
  } catch {
    return false;
  }
}

/** On one thread, with screen.gp loaded. An error ends it. */
export function startPari(): Peer {
  return start("gp", [
    "-q",
    "-f",
    "-s",
    "4000000000",
    "-D",
    "nbthreads=1",
    "-D",
    "recover=0",
    `${SHARED}peers/screen.gp`,
  ]);
}

/** Sets the GP variable `name` to the vector of these polynomials. */
export async function define(pari: Peer, name: string, polynomials: readonly Coefficients[]): Promise<void> {
  await pari.ask(`${name} = [${polynomials.map((f) => `Polrev([${f.join(",")}])`).join(",")}]; print(1)`);
}

export function startFlint(): Peer {
  const binary = Deno.makeTempFileSync();
  const source = fileURLToPath(new URL("flint.c", import.meta.url));
  const built = new Deno.Command("cc", { args: ["-O2", source, "-o", binary, "-lflint", "-lgmp"], stderr: "inherit" })
    .outputSync();
  if (!built.success) throw new Error("FLINT is missing: on Debian, install libflint-dev");
  const peer = start(binary, []);
  return { ask: peer.ask, close: (): void => (peer.close(), Deno.removeSync(binary)) };
}
