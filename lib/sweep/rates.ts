// How many candidates a second a back end gives on this machine.
import type { Backend } from "../backend/backend.ts";
import { guaranteed } from "../base/errors.ts";
import { seconds } from "../base/time.ts";
import { Box } from "./families/box.ts";
import { GPU_BATCH } from "./share.ts";

/** The family whose rates are measured. */
export const RATED_FAMILY = "0,1-polynomials of degree 33";

/** The time that a measurement aims for, once the code is compiled. */
const MEASURE_SECONDS = 1;

/** Batches grow fourfold until they are as long as a sweep's, or as the time allows. Those at the end count. */
async function kernelRate(family: Box, backend: Backend): Promise<number> {
  const batchOf = guaranteed(family.batch, "a box that the kernels take");
  const timeOf = async (count: number): Promise<number> => {
    const start = seconds();
    await backend.finish(batchOf(family.size / 4, count, true));
    return seconds() - start;
  };

  let count = 2 ** 10;
  await timeOf(count);
  let time = await timeOf(count);
  while (count < GPU_BATCH && 4 * time < MEASURE_SECONDS) {
    count *= 4;
    time = await timeOf(count);
  }
  return count / time;
}

/** For a GPU, that of its batches. For the CPU, that of one thread. */
export function rateOf(backend: Backend): Promise<number> {
  return kernelRate(new Box({ degree: 33, coefficients: [0, 1] }), backend);
}
