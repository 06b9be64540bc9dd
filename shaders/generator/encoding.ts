// WebAssembly's binary format, as far as the kernels need it.

export const OP = {
  loop: 0x03,
  if: 0x04,
  end: 0x0b,
  branchIf: 0x0d,
  call: 0x10,
  get: 0x20,
  set: 0x21,
  tee: 0x22,
  load: 0x28,
  store: 0x36,
  constant: 0x41,
  lessUnsigned: 0x49,
  add: 0x6a,
  subtract: 0x6b,
  shiftUp: 0x74,
} as const;

/** These follow the prefix 0xfd. */
export const SIMD = {
  loadSplat: 9,
  constant: 12,
  splat: 17,
  lane: 27,
  equalWords: 55,
  lessWords: 57,
  equalNumbers: 65,
  lessNumbers: 67,
  not: 77,
  and: 78,
  andNot: 79,
  or: 80,
  xor: 81,
  select: 82,
  anyTrue: 83,
  loadLane: 86,
  storeLane: 90,
  loadFirst: 92,
  round: 106,
  shiftUp: 171,
  shiftSigned: 172,
  shiftDown: 173,
  addWords: 174,
  subtractWords: 177,
  multiplyWords: 181,
  smallerWord: 182,
  largerWord: 184,
  size: 224,
  addNumbers: 228,
  subtractNumbers: 229,
  multiplyNumbers: 230,
  divide: 231,
  largerNumber: 235,
  toWord: 248,
  toNumber: 250,
  // Of relaxed SIMD.
  addProduct: 0x105,
  subtractProduct: 0x106,
  selectLanes: 0x10b,
} as const;

export const NO_RESULT = 0x40;
const I32 = 0x7f;
const V128 = 0x7b;

export class Code {
  readonly bytes: number[] = [];

  /** LEB128. */
  unsigned(value: number): this {
    for (; value > 127; value >>>= 7) this.bytes.push(value & 127 | 128);
    this.bytes.push(value);
    return this;
  }

  op(opcode: number, ...immediates: number[]): this {
    this.bytes.push(opcode);
    for (const immediate of immediates) this.unsigned(immediate);
    return this;
  }

  simd(opcode: number, ...immediates: number[]): this {
    return this.op(0xfd, opcode, ...immediates);
  }

  /** A scalar that is not negative. Its last byte must not look like a sign. */
  scalar(value: number): this {
    this.bytes.push(OP.constant);
    for (; value > 63; value >>>= 7) this.bytes.push(value & 127 | 128);
    this.bytes.push(value);
    return this;
  }

  vector(lanes: Uint32Array | Float32Array): this {
    this.simd(SIMD.constant).bytes.push(...new Uint8Array(lanes.buffer));
    return this;
  }
}

function sized(bytes: readonly number[]): number[] {
  return new Code().unsigned(bytes.length).bytes.concat(bytes);
}

function named(name: string): number[] {
  return sized([...new TextEncoder().encode(name)]);
}

/** A function of two words with no result. */
export interface Routine {
  readonly scalars: number;
  readonly vectors: number;
  readonly code: readonly number[];
}

/** A module that imports `kernel.memory`, and exports its first function as `run`. */
export function moduleOf(routines: readonly Routine[]): Uint8Array<ArrayBuffer> {
  const bodies = routines.map(({ scalars, vectors, code }) =>
    sized(new Code().op(2, scalars).op(I32, vectors).op(V128).bytes.concat(code, OP.end))
  );
  const sections: [id: number, bytes: number[]][] = [
    [1, [1, 0x60, 2, I32, I32, 0]],
    [2, [1, ...named("kernel"), ...named("memory"), 2, 0, 0]],
    [3, [routines.length, ...routines.map(() => 0)]],
    [7, [1, ...named("run"), 0, 0]],
    [10, [routines.length].concat(...bodies)],
  ];
  return Uint8Array.from(
    [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(...sections.map(([id, bytes]) => [id].concat(sized(bytes)))),
  );
}
