// Connecting to Redis, and the names under which a version of cyclo keeps its work there.
import { Redis, type RedisOptions } from "ioredis";
import { CycloError, messageOf } from "../base/errors.ts";
import { VERSION } from "../base/version.ts";

export const PREFIX = "cyclo";
/** Each version has a queue of its own, so that what one leaves behind never reaches another. */
export const QUEUE_NAME = `sweep-${VERSION}`;
/** Results that no coordinator collects are dropped after a week. */
export const KEPT_SECONDS = 7 * 24 * 3600;

/** A result waits under this key. As a job's return value, BullMQ would copy it into its stream of events. */
export function resultKey(jobId: string): string {
  return `${PREFIX}:${QUEUE_NAME}:result:${jobId}`;
}

export type Warn = (message: string) => void;

const FORM = "--queue takes a URL of the form redis://[:password@]host[:port], with special characters percent-encoded";

function decoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text) || undefined;
  } catch {
    throw new CycloError("option", `${FORM}; write a % in the user name or the password as %25`);
  }
}

/** The URL is read here, once, so that the client cannot read it in another way. No message quotes it. */
export function redisOptions(address: string): RedisOptions {
  const url = URL.parse(address);
  const rest = url ? url.pathname + url.search + url.hash : "";
  if (!url?.hostname || !["redis:", "rediss:"].includes(url.protocol) || !/^(?:\/\d*)?$/.test(rest)) {
    throw new CycloError("option", FORM);
  }
  return {
    host: url.hostname.replace(/^\[|\]$/g, ""),
    port: Number(url.port || 6379),
    db: Number(url.pathname.slice(1)),
    username: decoded(url.username),
    password: decoded(url.password),
    tls: url.protocol === "rediss:" ? {} : undefined,
  };
}

export async function connect(address: string, warn: Warn): Promise<Redis> {
  const options = redisOptions(address);
  const place = `${options.host}:${options.port}`;
  let ready = false;
  let warned = false;
  let cause = "no answer";

  const retryStrategy = (times: number): number | null => ready ? Math.min(200 * times, 5000) : null;
  const connection = new Redis({ ...options, maxRetriesPerRequest: null, lazyConnect: true, retryStrategy });
  connection.on("ready", () => warned = false);
  connection.on("error", (error: Error) => {
    cause = error.message;
    if (ready && !warned) warn(`lost Redis at ${place}: ${cause}; trying again`);
    warned = ready;
  });

  try {
    await connection.connect();
    // The client goes on in database 0 where its own choice fails.
    if (options.db) await connection.select(options.db);
  } catch (error) {
    if (/DB index|SELECT/i.test(messageOf(error))) cause = `it has no database ${options.db}`;
    connection.disconnect();
    throw new CycloError("environment", `cannot use Redis at ${place}: ${cause}`);
  }
  ready = true;
  return connection;
}

/** The versions of the workers that are connected. BullMQ names each connection after its queue, in base 64. */
export async function workerVersions(connection: Redis): Promise<Set<string>> {
  const clients = String(await connection.client("LIST"));
  const queues = [...clients.matchAll(new RegExp(` name=${PREFIX}:([A-Za-z\\d+/=]+)`, "g"))].map(([, name]) =>
    atob(name)
  );
  // The first release had one queue for all versions.
  return new Set(queues.map((name) => name === "sweep" ? "0.1.0" : name.replace("sweep-", "")));
}
