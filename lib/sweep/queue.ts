// Spreading tasks over machines, with BullMQ on Redis. Only --queue loads this file.
import { createHash } from "node:crypto";
import { type Job, Queue, UnrecoverableError, WaitingError, Worker } from "bullmq";
import { Redis } from "ioredis";
import { CycloError, messageOf, quote } from "../base/errors.ts";
import { VERSION } from "../base/version.ts";
import type { Runner } from "../batch/pipeline.ts";
import type { Outcome, Task } from "../batch/task.ts";
import { checkedTask, isOutcome } from "./messages.ts";
import { type Chunk, sizeOf } from "./perform.ts";

const NAME = "sweep";
const PREFIX = "cyclo";
const POLL_MILLISECONDS = 20;
/** How often a chunk may fail before the sweep gives up, and how often its worker may die. */
const ATTEMPTS = 5;
const DEATHS = 20;
/** Results that no coordinator collects are dropped after a week. */
const KEPT = { age: 7 * 24 * 3600 };

type Warn = (message: string) => void;

/** Messages name the host and the port alone: the URL may hold a password. */
async function connect(address: string, warn: Warn): Promise<Redis> {
  const url = URL.parse(address);
  if (
    !url?.hostname || !["redis:", "rediss:"].includes(url.protocol) ||
    /[@#?]/.test(url.pathname + url.search + url.hash)
  ) {
    throw new CycloError(
      "option",
      "--queue takes a URL of the form redis://[:password@]host[:port], with special characters percent-encoded",
    );
  }

  let ready = false;
  let cause = "no answer";
  let warned = false;
  const retryStrategy = (times: number): number | null => ready ? Math.min(200 * times, 5000) : null;
  const connection = new Redis(address, { maxRetriesPerRequest: null, lazyConnect: true, retryStrategy });
  connection.on("error", (error: Error) => {
    cause = error.message;
    if (ready && !warned) warn(`lost Redis at ${url.host}: ${cause}; trying again`);
    warned = ready;
  }).on("ready", () => warned = false);

  try {
    await connection.connect();
  } catch {
    connection.disconnect();
    throw new CycloError("environment", `cannot use Redis at ${url.host}: ${cause}`);
  }
  ready = true;
  return connection;
}

/**
 * The coordinator's side. A job's id is a hash of its task, so a restarted coordinator finds the work that is already
 * done, and a chunk that was done twice is still collected once.
 */
export async function queueRunner(address: string, window: number, warn: Warn): Promise<Runner<Chunk>> {
  const connection = await connect(address, warn);
  const queue = new Queue(NAME, { connection, prefix: PREFIX });
  queue.on("error", () => {});
  if (!await queue.getWorkersCount().catch(() => 1)) {
    warn("no worker is on the queue yet; start `cyclo worker --queue URL` on each machine");
  }
  let previous: Promise<unknown> = Promise.resolve();
  let closed = false;

  async function collect(jobId: string, size: number, add: () => Promise<unknown>): Promise<Outcome> {
    for (let failures = 0; !closed;) {
      const job = await queue.getJob(jobId);
      if (!job) {
        await add();
      } else if (!job.finishedOn) {
        await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
      } else {
        await queue.remove(jobId);
        const { version, outcome } = Object(job.returnvalue);
        if (version === VERSION && isOutcome(outcome, size)) return outcome;
        const cause = job.failedReason ?? `a worker of version ${quote(version)} sent a result that was refused`;
        if (++failures === ATTEMPTS) throw new CycloError("environment", `a chunk failed ${ATTEMPTS} times: ${cause}`);
        warn(`${cause}; the chunk is redone`);
      }
    }
    throw new CycloError("environment", "the queue was closed");
  }

  return {
    window,
    run(task: Task<Chunk>): Promise<Outcome> {
      const data = { version: VERSION, task };
      const jobId = `c${createHash("sha256").update(JSON.stringify(data)).digest("hex")}`;
      const add = (): Promise<unknown> =>
        queue.add("chunk", data, { jobId, removeOnComplete: KEPT, removeOnFail: KEPT });
      // Only the oldest chunk is polled, so the load on Redis does not grow with the window.
      const outcome = Promise.all([add(), previous]).then(() => collect(jobId, sizeOf(task.chunk), add));
      return previous = outcome;
    },
    async close(): Promise<void> {
      closed = true;
      await queue.close();
      connection.disconnect();
    },
  };
}

/**
 * The worker's side. It runs until the signal fires, and then finishes what it holds. A chunk whose worker has not been
 * heard from for `leaseSeconds` goes to another.
 */
export async function serve(
  address: string,
  runner: Runner<Chunk>,
  concurrency: number,
  leaseSeconds: number,
  warn: Warn,
  signal: AbortSignal,
): Promise<void> {
  const connection = await connect(address, warn);
  let stop: (fault?: Error) => void;
  const stopped = new Promise<Error | undefined>((resolve) => stop = resolve);
  const handBack = async (job: Job, token: string | undefined, fault: Error): Promise<never> => {
    stop(fault);
    await job.moveToWait(token);
    throw new WaitingError();
  };

  const work = async (job: Job, token?: string): Promise<{ version: string; outcome: Outcome }> => {
    const { version, task } = Object(job.data);
    if (typeof version === "string" && version !== VERSION) {
      return handBack(
        job,
        token,
        new CycloError(
          "environment",
          `refused: the sweep is of version ${quote(version)}, and this worker of ${VERSION}`,
        ),
      );
    }
    let checked: Task<Chunk>;
    try {
      checked = checkedTask(version ? task : null);
    } catch (error) {
      warn(`a job was refused: ${messageOf(error)}`);
      throw new UnrecoverableError(messageOf(error));
    }
    return await runner.run(checked).then(
      (outcome) => ({ version: VERSION, outcome }),
      (fault) => handBack(job, token, fault),
    );
  };

  const lease = 1000 * leaseSeconds;
  const worker = new Worker(NAME, work, {
    connection,
    prefix: PREFIX,
    concurrency,
    lockDuration: lease,
    stalledInterval: Math.ceil(lease / 2),
    maxStalledCount: DEATHS,
  });
  worker.on("error", () => {});
  signal.addEventListener("abort", () => stop());
  if (!signal.aborted) warn(`worker ${VERSION} is waiting for chunks`);

  const fault = signal.aborted ? undefined : await stopped;
  await worker.close();
  connection.disconnect();
  if (fault) throw fault;
}
