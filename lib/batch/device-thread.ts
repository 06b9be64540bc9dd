// What the thread that owns the GPU runs.
import { gpuHere } from "../backend/select.ts";
import { Channel, type Port } from "./channel.ts";
import { answerFromGpu, type DeviceQuestion } from "./device.ts";

new Channel<never, DeviceQuestion>(globalThis as unknown as Port, (question) => answerFromGpu(gpuHere, question));
