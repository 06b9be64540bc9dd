// Choosing a back end by its name.
import type { ControlOptions } from "../base/control.ts";
import { choose, CycloError, messageOf } from "../base/errors.ts";
import { type Backend, evaluationWork, powerTestWork, twistsWork } from "./backend.ts";
import { cpu } from "./cpu/cpu.ts";
import { findAdapter, isHardware } from "./gpu/device.ts";
import { openGpu } from "./gpu/gpu.ts";

/** Where batches run. `auto` takes the GPU only for a hardware adapter and a batch that is large enough to pay. */
export type BackendName = "auto" | "cpu" | "gpu";
export const BACKENDS: readonly BackendName[] = ["auto", "cpu", "gpu"];

/** What an algorithm needs besides its input. */
export interface Context extends ControlOptions {
  readonly backend: Backend;
  /** False where proofs may be skipped. */
  readonly verify: boolean;
}

/** A batch of this many operations takes the CPU about as long as two read-backs take the GPU. */
const WORTH_A_READ_BACK = 2 ** 27;

/** Finding an adapter and compiling the shaders takes about as long as this many operations, so they come first. */
const WORTH_A_DEVICE = 2 ** 33;

/** Sends large batches to the GPU that `open` gives, if it gives one. After a fault it warns and stays on the CPU. */
export function hybrid(
  open: () => Promise<Backend | null>,
  warn: (message: string) => void,
  patience: number = WORTH_A_DEVICE,
): Backend {
  let gpu: Promise<Backend | null> | undefined;
  let failed = false;
  const attempt = async <T>(run: (backend: Backend) => T | Promise<T>): Promise<T> => {
    try {
      const backend = await (gpu ??= open());
      if (backend) return await run(backend);
    } catch (error) {
      if (!failed) warn(`cyclo: ${messageOf(error)}; going on with it`);
      failed = true;
    }
    return run(cpu);
  };
  const route = <T>(work: number, run: (backend: Backend) => T | Promise<T>): T | Promise<T> =>
    failed || work < WORTH_A_READ_BACK || (patience -= work) > 0 ? run(cpu) : attempt(run);
  return {
    name: "cpu",
    evaluate: (batch) => route(evaluationWork(batch), (backend) => backend.evaluate(batch)),
    twistedGcds: (batch) => route(twistsWork(batch), (backend) => backend.twistedGcds(batch)),
    // In 16-bit lanes an operation costs the CPU about a quarter.
    powerTest: (batch) => route(powerTestWork(batch) / 4, (backend) => backend.powerTest(batch)),
  };
}

const auto = hybrid(async () => {
  const adapter = await findAdapter();
  return adapter && isHardware(adapter) ? openGpu(adapter) : null;
}, (message) => console.warn(message));

let gpu: Promise<Backend> | undefined;

async function requireGpu(): Promise<Backend> {
  const adapter = await findAdapter();
  if (adapter) return openGpu(adapter);
  throw new CycloError("environment", "the gpu back end needs a WebGPU adapter, and none was found; use auto or cpu");
}

export function selectBackend(name: BackendName | undefined): Backend | Promise<Backend> {
  const chosen = choose("backend", name, BACKENDS);
  return chosen === "auto" ? auto : chosen === "cpu" ? cpu : gpu ??= requireGpu();
}
