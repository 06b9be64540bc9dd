// Installs the command `cyclo`, which runs this checkout under its lock file. The arguments are the permissions it gets.
//
// `deno install --global` would do, but it resolves the packages afresh, whatever lock file it is given. A
// checksum is compared only as a package is fetched, so the command has a cache of its own.
import { homedir } from "node:os";
import { basename, delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const LOCKED = [`--config=${join(ROOT, "deno.json")}`, `--lock=${join(ROOT, "deno.lock")}`, "--frozen"];
const WINDOWS = Deno.build.os === "windows";

/** The folder that Deno's own installer would take. */
function binFolder(): string {
  const root = resolve(Deno.env.get("DENO_INSTALL_ROOT") || join(homedir(), ".deno"));
  return basename(root) === "bin" ? root : join(root, "bin");
}

function scriptFor(cache: string, words: readonly string[]): string {
  if (WINDOWS) {
    const quoted = (word: string): string => `"${word.replaceAll("%", "%%")}"`;
    return `@setlocal\r\n@set ${quoted(`DENO_DIR=${cache}`)}\r\n@deno ${words.map(quoted).join(" ")} %*\r\n`;
  }
  const quoted = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`;
  return `#!/bin/sh\nDENO_DIR=${quoted(cache)} exec deno ${words.map(quoted).join(" ")} "$@"\n`;
}

const folder = binFolder();
const cache = join(folder, ".cyclo", "cache");
const fetching = new Deno.Command(Deno.execPath(), {
  args: ["install", ...LOCKED],
  cwd: ROOT,
  env: { DENO_DIR: cache },
});
const { code } = await fetching.spawn().status;
if (code) Deno.exit(code);

const path = join(folder, WINDOWS ? "cyclo.cmd" : "cyclo");
const script = scriptFor(cache, ["run", ...LOCKED, ...Deno.args, join(ROOT, "cli.ts")]);
await Deno.writeTextFile(path, script, { mode: 0o755 });

console.log(`installed ${path}`);
if (!Deno.env.get("PATH")?.split(delimiter).includes(folder)) console.log(`add ${folder} to your PATH`);
