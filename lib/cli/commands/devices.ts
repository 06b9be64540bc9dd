// `cyclo devices`
import { findAdapter, isHardware } from "../../backend/gpu/device.ts";
import { cores } from "../../batch/local.ts";
import { jsonLine, terminalText } from "../../show/escape.ts";
import type { Command } from "../command.ts";
import { common } from "../flags.ts";
import { write } from "../terminal.ts";

export const devices: Command = {
  usage: "",
  summary: "the back ends that this machine offers, and which one auto takes",
  examples: ["devices"],
  flags: { ...common("json") },
  async run(call): Promise<boolean> {
    call.expect(0, 0, "no argument");
    const adapter = await findAdapter();
    const gpu = adapter && { name: adapter.info.description, hardware: isHardware(adapter) };
    const row = {
      backends: gpu ? ["cpu", "gpu"] : ["cpu"],
      auto: gpu?.hardware ? "gpu" : "cpu",
      cpu: { threads: cores() },
      gpu,
    };

    write(
      call.has("json") ? jsonLine(row) : `cpu   WebAssembly SIMD, ${cores()} thread${cores() === 1 ? "" : "s"}
gpu   ${gpu ? `${terminalText(gpu.name)}, ${gpu.hardware ? "hardware" : "a software adapter"}` : "no WebGPU adapter"}
auto  ${gpu?.hardware ? "gpu for large batches, and cpu for the rest" : "cpu"}\n`,
    );
    return true;
  },
};
