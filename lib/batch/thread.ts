// What a thread runs for a table.
import { TABLES } from "./perform.ts";
import { serveTasks } from "./serve.ts";

serveTasks(TABLES);
