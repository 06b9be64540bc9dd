// A thread's side of the pool: it does each task that it is sent, and replies.
import { type BackendName, selectBackend } from "../backend/select.ts";
import { CycloError, type ErrorCode, messageOf } from "../base/errors.ts";
import type { Outcome, Performer, Task } from "./task.ts";

export interface Request<Chunk> {
  readonly id: number;
  readonly task: Task<Chunk>;
  readonly backend?: BackendName;
}

export type Reply =
  & { readonly id: number }
  & ({ readonly outcome: Outcome } | { readonly code: ErrorCode; readonly message: string });

interface ThreadScope<Chunk> {
  onmessage(event: { data: Request<Chunk> }): void;
  postMessage(reply: Reply): void;
}

export function serveTasks<Chunk>({ perform }: Performer<Chunk>): void {
  const scope = globalThis as unknown as ThreadScope<Chunk>;
  let turn: Promise<unknown> = Promise.resolve();

  scope.onmessage = async ({ data: { id, task, backend } }): Promise<void> => {
    // Tasks start a turn of the event loop apart. One that never waits for a GPU thus replies before the next starts.
    turn = turn.then(() => new Promise((resolve) => setTimeout(resolve)));
    await turn;
    try {
      scope.postMessage({ id, outcome: await perform(task, { backend: await selectBackend(backend) }) });
    } catch (error) {
      const code = error instanceof CycloError ? error.code : "environment";
      scope.postMessage({ id, code, message: messageOf(error) });
    }
  };
}
