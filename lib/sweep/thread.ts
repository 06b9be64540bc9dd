// What a thread runs for a sweep.
import { serveTasks } from "../batch/serve.ts";
import { SWEEPS } from "./perform.ts";

serveTasks(SWEEPS);
