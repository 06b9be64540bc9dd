// From the arguments to a command, its help, and the exit status.
import { CycloError, messageOf, quote } from "../base/errors.ts";
import { VERSION } from "../base/version.ts";
import { Call, type Command, suggestion, wrongCall } from "./command.ts";
import { analyze } from "./commands/analyze.ts";
import { cyclotomy } from "./commands/cyclotomy.ts";
import { devices } from "./commands/devices.ts";
import { cosets, factorMod } from "./commands/factor-mod.ts";
import { factors } from "./commands/factors.ts";
import { graeffe } from "./commands/graeffe.ts";
import { height } from "./commands/height.ts";
import { index } from "./commands/index.ts";
import { irreducible } from "./commands/irreducible.ts";
import { lrs } from "./commands/lrs.ts";
import { merge } from "./commands/merge.ts";
import { phi, psi } from "./commands/phi.ts";
import { plot } from "./commands/plot.ts";
import { sequence } from "./commands/sequence.ts";
import { sweep } from "./commands/sweep.ts";
import { worker } from "./commands/worker.ts";
import { zeros } from "./commands/zeros.ts";
import { COMMON, machineOf } from "./flags.ts";
import { clearProgress, ClosedPipe, say, write } from "./terminal.ts";

export const COMMANDS: Readonly<Record<string, Command>> = {
  analyze,
  index,
  factors,
  lrs,
  graeffe,
  sweep,
  merge,
  worker,
  sequence,
  zeros,
  phi,
  psi,
  height,
  plot,
  irreducible,
  "factor-mod": factorMod,
  cosets,
  cyclotomy,
  devices,
};

export function flagsOf({ flags }: Command): Command["flags"] {
  return { ...COMMON, ...flags };
}

function overview(): string {
  const list = Object.entries(COMMANDS).map(([name, { summary }]) => `  ${name.padEnd(12)} ${summary}\n`).join("");
  return `cyclo ${VERSION}: proved answers about cyclotomic polynomials and degenerate recurrences

Usage: cyclo COMMAND [ARGUMENTS] [FLAGS]

${list}
Example:
  cyclo ${analyze.examples[0]}

\`cyclo COMMAND --help\` describes one command.
`;
}

function help(name: string, { summary, usage, examples, flags }: Command): string {
  const described = Object.entries(flags).map(([flag, { value, help }]) => {
    const choices = typeof value === "object" ? `: ${value.join(", ")}` : "";
    return `  ${`--${flag} ${choices ? "NAME" : value ?? ""}`.padEnd(20)} ${help}${choices}\n`;
  });
  return `cyclo ${name}: ${summary}

Usage: cyclo ${`${name} ${usage}`.trim()}

Examples:
${examples.map((example) => `  cyclo ${example}\n`).join("")}
Flags:
${described.join("")}`;
}

async function dispatch(args: readonly string[]): Promise<boolean> {
  const own = args.slice(0, args.includes("--") ? args.indexOf("--") : args.length);
  const asked = own[0] === "help";
  const wantsHelp = asked || own.includes("--help") || own.includes("-h");
  const [name, ...rest] = args.slice(Number(asked));
  if (own.includes("--version") || name === "-V") {
    write(`cyclo ${VERSION}\n`);
    return true;
  }

  if (name === undefined || (wantsHelp && name.startsWith("-"))) {
    write(overview());
    if (!wantsHelp) throw wrongCall("give a command");
    return true;
  }

  if (!Object.hasOwn(COMMANDS, name)) {
    const hint = suggestion(name, Object.keys(COMMANDS)) ||
      (name.includes("^") ? "; for a polynomial, put analyze before it" : "; see cyclo --help");
    throw wrongCall(`unknown command ${quote(name)}${hint}`);
  }

  if (wantsHelp) {
    write(help(name, COMMANDS[name]));
    return true;
  }

  const call = new Call(rest, flagsOf(COMMANDS[name]));
  machineOf(call);
  return await COMMANDS[name].run(call);
}

/** 0 when every input was answered, 1 when one was refused or the machine failed, and 2 for a wrong call. */
export async function main(args: readonly string[]): Promise<number> {
  // Without this variable, Mesa's search for a display prints errors whenever an adapter is looked for.
  const variable = "XDG_RUNTIME_DIR";
  const allowed = Deno.permissions.querySync({ name: "env", variable }).state === "granted";
  if (allowed && Deno.build.os === "linux" && !Deno.env.get(variable)) Deno.env.set(variable, "/nonexistent");
  try {
    return await dispatch(args) ? 0 : 1;
  } catch (error) {
    if (error instanceof ClosedPipe) return 0;
    say(messageOf(error));
    return error instanceof CycloError && error.code === "option" ? 2 : 1;
  } finally {
    clearProgress();
  }
}
