// A thread's side of the pool: it does each task that it is sent. For a GPU it asks the thread that started it.
import { type BackendName, backendsFrom } from "../backend/select.ts";
import { sleep } from "../base/time.ts";
import { Channel, type Port } from "./channel.ts";
import { type DeviceQuestion, remoteGpu } from "./device.ts";
import type { Outcome, Performer, Task } from "./task.ts";

export interface Request<Chunk> {
  readonly task: Task<Chunk>;
  readonly backend: BackendName;
}

export function serveTasks<Chunk>({ perform }: Performer<Chunk>): void {
  const backends = backendsFrom(remoteGpu((question) => channel.ask(question)));
  let turn = Promise.resolve();

  const answer = async ({ task, backend }: Request<Chunk>): Promise<Outcome> => {
    // Tasks start a turn of the event loop apart. One that never waits for a GPU thus replies before the next starts.
    turn = turn.then(() => sleep());
    await turn;
    return perform(task, { backend: await backends(backend) });
  };
  const channel: Channel<DeviceQuestion, Request<Chunk>> = new Channel(globalThis as unknown as Port, answer);
}
