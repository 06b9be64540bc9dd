/**
 * The `cyclo` command. Run it with `--help`.
 *
 * @module
 */
import { runAndExit } from "./lib/cli/main.ts";
// Threads load these by their addresses. Only an import puts them into the packed module.
import type {} from "./lib/batch/device-thread.ts";
import type {} from "./lib/batch/sequence-thread.ts";
import type {} from "./lib/batch/thread.ts";
import type {} from "./lib/sweep/thread.ts";

if (import.meta.main) await runAndExit();
