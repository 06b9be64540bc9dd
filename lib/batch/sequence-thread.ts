// What a thread runs for a table of sequences.
import { SEQUENCES } from "./sequences.ts";
import { serveTasks } from "./serve.ts";

serveTasks(SEQUENCES);
