// Starting the command from Node.js: with the Deno on the path, or else with one that npm fetches.
import { spawn, spawnSync } from "node:child_process";
import process from "node:process";
import { fileURLToPath } from "node:url";

const FETCHED = "deno@2.9.6";
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR1", "SIGUSR2"] as const;

function stop(message: string): never {
  console.error(`cyclo: ${message}`);
  process.exit(1);
}

/** It is asked for its own path, so that no other program stands between it and the signals. */
function fetchedDeno(): string {
  console.error(`cyclo: there is no Deno on the path, so ${FETCHED} comes through npm`);
  const { stdout, status } = spawnSync("npx", ["--yes", FETCHED, "eval", "-p", "Deno.execPath()"], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
    shell: process.platform === "win32",
  });
  return status === 0 ? stdout.trim() : stop("npm could not fetch Deno; install it from https://deno.com");
}

function run(deno: string, args: readonly string[], onMissing: () => void): void {
  const child = spawn(deno, args, { stdio: "inherit" });
  child.on("error", onMissing);
  child.on("spawn", () => SIGNALS.forEach((signal) => process.on(signal, () => child.kill(signal))));
  child.on("exit", (code, signal) => {
    if (!signal) process.exit(code ?? 1);
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
}

/** Only a queue gets the network. */
export function launch(script: string): void {
  const own = process.argv.slice(2);
  const network = own.some((arg) => arg.startsWith("--queue")) ? ["--allow-net"] : [];
  const permissions = ["--no-prompt", "--allow-read", "--allow-write", "--allow-sys", "--allow-env", ...network];
  const args = ["run", "--no-lock", ...permissions, fileURLToPath(script), ...own];
  run("deno", args, () => run(fetchedDeno(), args, () => stop("Deno could not be started")));
}
