// A seeded generator, so that every run makes the same choices.

/** Gives whole numbers below its argument, which is at most 2^32. */
export type Random = (bound: number) => number;

/** A Weyl sequence through an integer hash. */
export function seeded(seed: number): Random {
  let state = seed | 0;
  return (bound) => {
    state = (state + 0x9e3779b9) | 0;
    let z = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    z = Math.imul(z ^ (z >>> 13), 0xc2b2ae35);
    return Math.floor(((z ^ (z >>> 16)) >>> 0) / 2 ** 32 * bound);
  };
}

/** Nearly uniform below `bound`. */
export function randomBigInt(random: Random, bound: bigint): bigint {
  let value = BigInt(random(2 ** 32));
  for (let rest = bound; rest > 0n; rest >>= 32n) value = value << 32n | BigInt(random(2 ** 32));
  return value % bound;
}
