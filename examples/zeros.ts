// Every zero of Berstel's sequence: deno run examples/zeros.ts
import { sequenceZeros } from "../mod.ts";

const { zeros, reason } = await sequenceZeros({ signature: [2, -4, 4], initial: [0, 0, 1] }, { allIntegers: true });
console.log(`a(n) = 0 just for n = ${zeros.join(", ")}: ${reason}`);
