// The temporary file of the low-memory method.

import { statfsSync } from "node:fs";
import { dirname } from "node:path";
import { writeAll } from "../base/bytes.ts";
import { CycloError, messageOf } from "../base/errors.ts";
import { byteSize } from "../base/limits.ts";
import type { Scratch } from "../cyclotomic/make/low-memory.ts";

/** The file loses its name as soon as it is open, so the system frees it however the process ends. */
export class ScratchFile implements Scratch {
  readonly #file: Deno.FsFile;
  #reading = false;

  constructor(readonly bytes: number, folder?: string) {
    const path = this.#guarded(() => Deno.makeTempFileSync({ dir: folder, prefix: "cyclo-" }));
    this.#file = Deno.openSync(path, { read: true, write: true });
    Deno.removeSync(path);

    const { bavail, bsize } = statfsSync(dirname(path));
    if (bavail * bsize >= bytes) return;
    this.close();
    throw new CycloError(
      "limit",
      `this needs about ${byteSize(bytes)} of disk, and ${
        byteSize(bavail * bsize)
      } is free; choose a folder with --temp-dir`,
    );
  }

  #guarded<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw new CycloError(
        "environment",
        `the temporary file of about ${byteSize(this.bytes)} failed: ${messageOf(error)}`,
      );
    }
  }

  write(bytes: Uint8Array): void {
    this.#guarded(() => writeAll(this.#file, bytes));
  }

  read(bytes: Uint8Array): void {
    this.#guarded(() => {
      if (!this.#reading) this.#file.seekSync(0, Deno.SeekMode.Start);
      this.#reading = true;
      for (let filled = 0; filled < bytes.length;) {
        const read = this.#file.readSync(bytes.subarray(filled));
        if (!read) throw new Error("it ends early");
        filled += read;
      }
    });
  }

  close(): void {
    this.#file.close();
  }
}
