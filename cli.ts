/**
 * The `cyclo` command. Run it with `--help`.
 *
 * @module
 */
import { leaveDevicesToExit } from "./lib/batch/device.ts";
import { main } from "./lib/cli/main.ts";

if (import.meta.main) {
  leaveDevicesToExit();
  Deno.exit(await main(Deno.args));
}
