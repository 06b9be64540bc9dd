// The back end `auto`: it times the CPU and the GPU on real batches, and gives each batch to the quicker.
import { memoized } from "../base/collections.ts";
import { messageOf } from "../base/errors.ts";
import { seconds, withDeadline } from "../base/time.ts";
import { type Backend, type BackendCall, backendThrough, callBackend, workOf } from "./backend.ts";
import { cpu } from "./cpu/cpu.ts";
import { gpuSilence } from "./gpu/device.ts";

/** Gives a GPU, or null if there is none. */
export type OpenGpu = () => Promise<Backend | null>;

/** What any call of a GPU takes (measured). */
const READ_BACK_SECONDS = 0.015;
/** About what finding an adapter and compiling the shaders take. Batches that could use a GPU first add up to this. */
export const OPENING_SECONDS = 1;
/** The first call of an operation compiles its shader, so a GPU is judged on the better of two. */
const TRIALS = 2;
/** A GPU that takes this many times as long as the CPU would, and the opening on top, is taken to hang. */
const HUNG = 10;

/** The seconds for one word operation. */
interface Rates {
  cpu: number;
  gpu: number;
  trials: number;
}

/** After a fault of the GPU it warns, redoes the batch, and stays on the CPU. */
export function hybrid(open: OpenGpu, warn: (message: string) => void, patience: number = OPENING_SECONDS): Backend {
  const ratesOf = memoized((_: BackendCall["operation"]): Rates => ({ cpu: 1e-9, gpu: Infinity, trials: 0 }));
  let gpu: Promise<Backend | null> | undefined;
  let usable = true;

  const onCpu = (call: BackendCall, rates: Rates, work: number): unknown => {
    const start = seconds();
    const result = callBackend(cpu, call);
    rates.cpu = (seconds() - start) / work;
    return result;
  };

  const onGpu = async (call: BackendCall, rates: Rates, work: number): Promise<unknown> => {
    gpu ??= open();
    const backend = await gpu;
    if (!backend) {
      usable = false;
      return onCpu(call, rates, work);
    }
    const start = seconds();
    const result = await callBackend(backend, call);
    const rate = Math.max(0, seconds() - start - READ_BACK_SECONDS) / work;
    rates.trials++;
    rates.gpu = rates.trials <= TRIALS ? Math.min(rates.gpu, rate) : rate;
    return result;
  };

  const attempt = async (call: BackendCall, rates: Rates, work: number): Promise<unknown> => {
    try {
      return await withDeadline(onGpu(call, rates, work), HUNG * work * rates.cpu + 5 * OPENING_SECONDS, gpuSilence);
    } catch (error) {
      if (usable) warn(`${messageOf(error)}; going on with it`);
      usable = false;
      return onCpu(call, rates, work);
    }
  };

  return backendThrough("cpu", (call) => {
    const work = workOf(call);
    const rates = ratesOf(call.operation);
    const forecast = work * rates.cpu;
    if (!usable || forecast < 2 * READ_BACK_SECONDS) return callBackend(cpu, call);

    patience -= forecast;
    const promising = rates.trials < TRIALS || READ_BACK_SECONDS + work * rates.gpu < forecast;
    return patience <= 0 && promising ? attempt(call, rates, work) : onCpu(call, rates, work);
  });
}
