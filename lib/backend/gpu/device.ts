// Finding a WebGPU adapter, and running one shader on it with its faults caught.
import { last } from "../../base/collections.ts";
import { CycloError, messageOf } from "../../base/errors.ts";

/** Mesa's software driver silently stops an invocation after 65,535 loop iterations. Half leaves room for the rest. */
export const LOOP_BUDGET = 30_000;
/** The word operations in one submission: tens of milliseconds on a weak GPU, where systems reset after two seconds. */
export const WORK_PER_SUBMISSION = 2 ** 28;
/** The words in one buffer: a quarter of the 128 MiB that every adapter binds. */
export const MAX_BUFFER_WORDS = 2 ** 23;
/** The workgroups in one dispatch. */
export const MAX_GROUPS = 65_535;
/** A lost device may never answer. */
const READ_TIMEOUT_MILLISECONDS = 600_000;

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

/** One shader, and the dispatches that run it to the end. */
export interface Program {
  /** WGSL whose entry point is `main`. */
  readonly code: string;
  /** The storage buffers in binding order: contents, or a number of zero words. The last one is read back. */
  readonly buffers: readonly (Uint32Array | number)[];
  readonly groups: number;
  /** For each dispatch, the uniform words at binding 0. Without them there is one dispatch and no such binding. */
  readonly slices?: readonly (readonly number[])[];
  /** How many words of the last buffer are wanted, from its first two. By default all. */
  readonly wanted?: (header: Uint32Array) => number;
}

export class Device {
  readonly #pipelines = new Map<string, GPUComputePipeline>();

  constructor(readonly device: GPUDevice) {}

  /** Everything is submitted before this returns, so the device works while the caller does something else. */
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
      return await read(staging, program.wanted ? program.wanted(await read(staging, 2)) : staging.size / 4);
    } catch (error) {
      throw gpuFault(messageOf(error));
    } finally {
      owned.forEach((buffer) => buffer.destroy());
    }
  }

  #submit({ code, buffers, groups, slices }: Program, owned: GPUBuffer[]): GPUBuffer {
    const { device } = this;
    const { STORAGE, UNIFORM, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
    const create = (contents: Uint32Array | number, usage: number): GPUBuffer => {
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
    if (slices) bound.unshift(create(8, UNIFORM | COPY_DST));

    const entries = bound.map((buffer, binding) => ({ binding, resource: { buffer } }));
    const bindings = device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
    (slices ?? [null]).forEach((slice, i, all) => {
      if (slice) device.queue.writeBuffer(bound[0], 0, Uint32Array.from(slice));
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginComputePass();
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, bindings);
      pass.dispatchWorkgroups(groups);
      pass.end();
      if (i === all.length - 1) encoder.copyBufferToBuffer(output, 0, staging, 0, output.size);
      device.queue.submit([encoder.finish()]);
    });
    return staging;
  }
}

async function read(staging: GPUBuffer, count: number): Promise<Uint32Array> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error("it did not answer in ten minutes")), READ_TIMEOUT_MILLISECONDS);
  });
  await Promise.race([staging.mapAsync(GPUMapMode.READ, 0, 4 * count), timeout]).finally(() => clearTimeout(timer));
  const result = new Uint32Array(staging.getMappedRange(0, 4 * count)).slice();
  staging.unmap();
  return result;
}
