// Finding a WebGPU adapter, and running one shader on it with its faults caught.
import { last } from "../../base/collections.ts";
import { CycloError, messageOf } from "../../base/errors.ts";

/** Mesa's software driver silently stops an invocation after 65,535 loop iterations. Half leaves room for the rest. */
export const LOOP_BUDGET = 30_000;
/** The loop iterations in one submission, at worst: tenths of a second on a weak GPU, where systems reset after two. */
export const WORK_PER_SUBMISSION = 2 ** 32;
/** The words in one buffer: half of the 128 MiB that every adapter binds. */
export const MAX_BUFFER_WORDS = 2 ** 24;
/** The workgroups in one dispatch. */
export const MAX_GROUPS = 65_535;
/** The words of a dispatch's uniform buffer. */
const SLICE_WORDS = 12;
export async function findAdapter(): Promise<GPUAdapter | null> {
  return await globalThis.navigator?.gpu?.requestAdapter({ powerPreference: "high-performance" }).catch(() => null) ??
    null;
}

export function isHardware({ info }: GPUAdapter): boolean {
  return !info.isFallbackAdapter && !/llvmpipe|lavapipe|swiftshader|basic render/i.test(info.description);
}

export function gpuFault(cause: string): CycloError {
  return new CycloError("environment", `the GPU failed: ${cause}; the cpu back end gives the same results`);
}

export function gpuSilence(): never {
  throw gpuFault("it does not answer");
}

export function noAdapter(): CycloError {
  return new CycloError("environment", "the gpu back end needs a WebGPU adapter, and none was found; use auto or cpu");
}

/** One submission. */
export interface Dispatch {
  readonly groups: number;
  /** The uniform words at binding 0. A shader without them has no such binding. */
  readonly slice?: readonly number[];
}

/** One shader, and the dispatches that run it to the end. */
export interface Program {
  /** WGSL whose entry point is `main`. */
  readonly code: string;
  /** The storage buffers in binding order: contents, or a number of zero words. The last one is read back. */
  readonly buffers: readonly (Uint32Array | Int32Array | number)[];
  readonly dispatches: readonly Dispatch[];
}

export class Device {
  readonly #pipelines = new Map<string, GPUComputePipeline>();

  constructor(readonly device: GPUDevice) {}

  /** There is one read-back. Under Deno it blocks this thread until the device is idle. */
  async run(program: Program): Promise<Uint32Array> {
    const { device } = this;
    const owned: GPUBuffer[] = [];
    try {
      const scopes = ["out-of-memory", "validation", "internal"] as const;
      let staging: GPUBuffer;
      let faults: Promise<GPUError | null>[];
      scopes.forEach((scope) => device.pushErrorScope(scope));
      try {
        staging = this.#submit(program, owned);
      } finally {
        faults = scopes.map(() => device.popErrorScope());
      }

      const fault = (await Promise.all(faults)).find((error) => error);
      if (fault) throw new Error(fault.message);
      await staging.mapAsync(GPUMapMode.READ);
      return new Uint32Array(staging.getMappedRange()).slice();
    } catch (error) {
      throw gpuFault(messageOf(error));
    } finally {
      owned.forEach((buffer) => buffer.destroy());
    }
  }

  #submit({ code, buffers, dispatches }: Program, owned: GPUBuffer[]): GPUBuffer {
    const { device } = this;
    const { STORAGE, UNIFORM, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
    const create = (contents: Program["buffers"][number], usage: number): GPUBuffer => {
      const buffer = device.createBuffer({
        size: 4 * (typeof contents === "number" ? contents : contents.length),
        usage,
      });
      owned.push(buffer);
      if (typeof contents !== "number") device.queue.writeBuffer(buffer, 0, contents as Uint32Array<ArrayBuffer>);
      return buffer;
    };

    const pipeline = this.#pipelines.get(code) ??
      device.createComputePipeline({ layout: "auto", compute: { module: device.createShaderModule({ code }) } });
    this.#pipelines.set(code, pipeline);
    const bound = buffers.map((contents) => create(contents, STORAGE | COPY_SRC | COPY_DST));
    const output = last(bound);
    const staging = create(output.size / 4, MAP_READ | COPY_DST);
    if (dispatches[0].slice) bound.unshift(create(SLICE_WORDS, UNIFORM | COPY_DST));

    const entries = bound.map((buffer, binding) => ({ binding, resource: { buffer } }));
    const bindings = device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
    dispatches.forEach(({ groups, slice }, i) => {
      if (slice) device.queue.writeBuffer(bound[0], 0, Uint32Array.from(slice));
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginComputePass();
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, bindings);
      pass.dispatchWorkgroups(groups);
      pass.end();
      if (i === dispatches.length - 1) encoder.copyBufferToBuffer(output, 0, staging, 0, output.size);
      device.queue.submit([encoder.finish()]);
    });
    return staging;
  }
}
