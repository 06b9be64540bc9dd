// The back end on WebGPU compute shaders.
import { messageOf } from "../../base/errors.ts";
import type { Backend, Evaluation, Twists } from "../backend.ts";
import { batcher } from "./batcher.ts";
import { Device, findAdapter, gpuFault, isHardware } from "./device.ts";
import { evaluate } from "./evaluate.ts";
import { finish } from "./finish.ts";
import { twistedGcds } from "./twisted-gcd.ts";

/** On the best adapter. Null where there is none, or only a software one and `hardwareOnly` is set. */
export async function openGpu(hardwareOnly: boolean): Promise<Backend | null> {
  const adapter = await findAdapter();
  if (!adapter || (hardwareOnly && !isHardware(adapter))) return null;
  const device = new Device(await adapter.requestDevice().catch((error) => Promise.reject(gpuFault(messageOf(error)))));
  const twists = batcher((batch: Twists[]) => twistedGcds(device, batch));
  return {
    name: "gpu",
    evaluate: batcher((batch: Evaluation[]) => evaluate(device, batch)),
    twistedGcds: (batch) => Promise.all(batch.map(twists)),
    finish: (batch) => finish(device, batch),
  };
}
