#!/usr/bin/env node
// The command of the npm package. Under Node.js it starts itself again under Deno.
if (globalThis.Deno) await (await import("./dist/lib/cli/main.js")).runAndExit();
else (await import("./dist/lib/cli/launch.js")).launch(import.meta.url);
