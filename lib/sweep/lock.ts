// Keeping a second process from writing a sweep's file.
import { CycloError } from "../base/errors.ts";
import { seconds, sleep } from "../base/time.ts";

export interface Lock {
  /** Throws unless this process still holds it. */
  check(): void;
  release(): void;
}

function taken(path: string): CycloError {
  return new CycloError("environment", `another process is writing ${JSON.stringify(path)}`);
}

/** The holder of a lease renews it this often, and one that stands still for `STALE_SECONDS` has been abandoned. */
const RENEWAL_SECONDS = 0.5;
const STALE_SECONDS = 10;

export function textIfPresent(path: string): string | null {
  try {
    return Deno.readTextFileSync(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return null;
    throw error;
  }
}

/** False where the file is there already. */
function create(path: string, text: string): boolean {
  try {
    Deno.writeTextFileSync(path, text, { createNew: true });
    return true;
  } catch (error) {
    if (error instanceof Deno.errors.AlreadyExists) return false;
    throw error;
  }
}

/**
 * The file `path`.lock, which holds its owner's token and a count of renewals. Only changes of it are watched, so no
 * two clocks have to agree. An owner that was merely stopped finds another's token before it writes again.
 */
export async function leaseOn(path: string, stale: number = STALE_SECONDS): Promise<Lock> {
  const lockPath = `${path}.lock`;
  const token = crypto.randomUUID();
  if (!create(lockPath, token)) {
    const seen = textIfPresent(lockPath);
    for (const start = seconds(); seconds() - start < stale;) {
      await sleep(RENEWAL_SECONDS / 2);
      if (textIfPresent(lockPath) !== seen) throw taken(path);
    }
    // Of two that take over at once, the later wins, and the other sees that below.
    Deno.writeTextFileSync(lockPath, token);
    await sleep(RENEWAL_SECONDS);
  }

  const isHeld = (): boolean => textIfPresent(lockPath)?.startsWith(token) ?? false;
  let renewals = 0;
  const check = (): void => {
    if (!isHeld()) throw taken(path);
    renewals++;
    Deno.writeTextFileSync(lockPath, `${token} ${renewals}\n`);
  };
  check();

  // A fault here comes up again, and is reported, at the next write.
  const timer = setInterval(() => Promise.try(check).catch(() => {}), 1000 * RENEWAL_SECONDS);
  return {
    check,
    release(): void {
      clearInterval(timer);
      if (isHeld()) Deno.removeSync(lockPath);
    },
  };
}

/** The system's lock, which ends with the process; or a lease where the file system has none, as on many clusters. */
export async function lockFile(file: Deno.FsFile, path: string): Promise<Lock> {
  let locked: boolean;
  try {
    locked = file.tryLockSync(true);
  } catch {
    return await leaseOn(path);
  }
  if (!locked) throw taken(path);
  return { check: (): void => {}, release: (): void => {} };
}
