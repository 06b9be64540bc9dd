// Clocks and waits.

export function seconds(): number {
  return performance.now() / 1000;
}

/** Without a time, it only lets the event loop turn. */
export function sleep(duration: number = 0): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 1000 * duration));
}

/** The promise's outcome, or after this many seconds whatever `late` gives or throws. */
export async function withDeadline<T>(promise: Promise<T>, duration: number, late: () => T): Promise<T> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const deadline = new Promise<void>((resolve) => timer = setTimeout(resolve, 1000 * duration));
  try {
    return await Promise.race([promise, deadline.then(late)]);
  } finally {
    clearTimeout(timer);
  }
}
