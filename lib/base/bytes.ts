// Small helpers for typed arrays.

export function writeAll(file: { writeSync(bytes: Uint8Array): number }, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) written += file.writeSync(bytes.subarray(written));
}

export function concatenated(parts: readonly ArrayLike<number>[]): Uint32Array {
  const whole = new Uint32Array(parts.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

const SLAB_WORDS = 2 ** 13;
let slab = new ArrayBuffer(0);
let used = Infinity;

/**
 * `count` zero words. V8 asks the system for the memory of any typed array past 64 bytes, which takes longer than most
 * work on a short polynomial, so short arrays are cut from a shared slab. No word is ever handed out twice.
 */
export function fresh<T>(Kind: new (buffer: ArrayBuffer, offset: number, count: number) => T, count: number): T {
  if (count > SLAB_WORDS / 16) return new Kind(new ArrayBuffer(4 * count), 0, count);
  if (used + count > SLAB_WORDS) {
    slab = new ArrayBuffer(4 * SLAB_WORDS);
    used = 0;
  }
  used += count;
  return new Kind(slab, 4 * (used - count), count);
}
