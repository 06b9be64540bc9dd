// What each thread of the pool runs.
import { type BackendName, selectBackend } from "../backend/select.ts";
import { CycloError, type ErrorCode, messageOf } from "../base/errors.ts";
import { perform } from "./perform.ts";
import type { Outcome, Task } from "./task.ts";

export interface Request {
  readonly id: number;
  readonly task: Task;
  readonly backend?: BackendName;
}

export type Reply =
  & { readonly id: number }
  & ({ readonly outcome: Outcome } | { readonly code: ErrorCode; readonly message: string });

const scope = globalThis as unknown as { onmessage(event: { data: Request }): void; postMessage(reply: Reply): void };

// Tasks start a turn of the event loop apart. One that never waits for a GPU thus ends, and replies, before the next
// starts.
let turn: Promise<unknown> = Promise.resolve();

scope.onmessage = async ({ data: { id, task, backend } }): Promise<void> => {
  await (turn = turn.then(() => new Promise((resolve) => setTimeout(resolve))));
  try {
    scope.postMessage({ id, outcome: await perform(task, { backend: await selectBackend(backend) }) });
  } catch (error) {
    scope.postMessage({
      id,
      code: error instanceof CycloError ? error.code : "environment",
      message: messageOf(error),
    });
  }
};
