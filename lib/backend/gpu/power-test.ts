// The host's side of shaders/power-test.wgsl.
import { type Counter, LANE_PRIME, type PowerTest } from "../backend.ts";
import { type Device, gpuFault, LOOP_BUDGET, MAX_BUFFER_WORDS, WORK_PER_SUBMISSION } from "./device.ts";
import { POWER_TEST } from "./shaders.generated.ts";

/** The counter as the shader reads it at `offset`, moved on by `skipped` candidates. */
function encode({ start, values, digitOf }: Counter, skipped: number, offset: number): number[] {
  let table = offset + 3 * start.length + digitOf.length;
  const digits = start.flatMap((first, i) => {
    const radix = values[i].length;
    const entry = [(first + skipped) % radix, radix, table];
    skipped = Math.floor((first + skipped) / radix);
    table += radix;
    return entry;
  });
  return [...digits, ...digitOf, ...values.flat()];
}

async function testRange(device: Device, batch: PowerTest, from: number, count: number): Promise<number[]> {
  const { degree, exponent, source } = batch;
  const length = degree + 1;
  const listed = source instanceof Uint32Array;
  const polynomials = listed
    ? source.subarray(from * length, (from + count) * length)
    : encode(source, from, exponent.length);
  const input = new Uint32Array(exponent.length + polynomials.length);
  input.set(exponent);
  input.set(polynomials, exponent.length);

  const loops = 2 * length ** 2 + 20 * length;
  const total = exponent.length + length + 1;
  const steps = Math.max(1, Math.floor(Math.min(LOOP_BUDGET, WORK_PER_SUBMISSION / count) / loops));
  const digits = listed ? 0 : source.start.length;
  const result = await device.run({
    // A few sizes serve every degree, since each text is compiled anew.
    code: `const ROOM = ${
      Math.max(16, 2 ** Math.ceil(Math.log2(degree))) + 1
    }u;\nconst P = ${LANE_PRIME}u;\n${POWER_TEST}`,
    buffers: [input, (4 * length + 1) * count, 2 + count],
    groups: Math.ceil(count / 64),
    slices: Array.from(
      { length: Math.ceil(total / steps) },
      (_, i) => [i * steps, steps, count, exponent.length, digits, degree],
    ),
    wanted: ([, survivors]) => 2 + survivors,
  });
  if (result[0] !== count) throw gpuFault("a power test did not finish");
  return Array.from(result.subarray(2).sort(), (survivor) => survivor + 4 * from);
}

export async function powerTest(device: Device, batch: PowerTest): Promise<Uint32Array> {
  const most = Math.floor(MAX_BUFFER_WORDS / (4 * batch.degree + 5));
  const parts: Promise<number[]>[] = [];
  for (let from = 0; from < batch.count; from += most) {
    parts.push(testRange(device, batch, from, Math.min(most, batch.count - from)));
  }
  return Uint32Array.from((await Promise.all(parts)).flat());
}
