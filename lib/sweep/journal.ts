// A sweep's output file, with the journal beside it that lets the sweep go on after any kind of stop.
//
// The output reaches the disk before the journal that counts it, and the journal is replaced in one step. So the
// journal never claims more than the file holds, and whatever the file holds beyond that is cut off and written again.
import { crc32 } from "node:zlib";
import { addCounts, COUNTED, type Counts, isCount } from "../api/counts.ts";
import { writeAll } from "../base/bytes.ts";
import { CycloError, messageOf, quote } from "../base/errors.ts";

/** docs/sweeps.md describes the format. A change needs a new number, and a way to read the old one. */
const FORMAT = 1;
const COMMIT_MILLISECONDS = 250;

interface State {
  format: number;
  /** Everything that the output depends on. */
  sweep: Record<string, unknown>;
  /** The candidates that are done, and the length and checksum of what they wrote. */
  done: number;
  bytes: number;
  crc32: number;
  counts: Counts;
  finished: boolean;
}

function exists(path: string): boolean {
  try {
    return !!Deno.statSync(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return false;
    throw error;
  }
}

export class Journal {
  readonly #file: Deno.FsFile;
  readonly #journalPath: string;
  #committed = 0;
  #state: State;

  /** Locks the file, and goes on from its journal or starts one. A file that holds anything else is left alone. */
  constructor(readonly path: string, sweep: Record<string, unknown>) {
    this.#journalPath = `${path}.journal`;
    this.#state = { format: FORMAT, sweep, done: 0, bytes: 0, crc32: 0, counts: addCounts(), finished: false };
    const present = this.#guarded(() => exists(path));
    this.#file = this.#guarded(() => Deno.openSync(path, { read: true, write: true, create: true }));
    this.#guarded(() => {
      if (!this.#file.statSync().isFile) this.#refuse("is not a regular file");
      if (!this.#file.tryLockSync(true)) {
        throw new CycloError("environment", `another process is writing ${JSON.stringify(path)}`);
      }
      if (present && exists(this.#journalPath)) this.#resume();
      else if (this.#file.statSync().size) this.#refuse("exists, and has no journal");
      else this.#commit();
    });
  }

  get state(): Readonly<Pick<State, "done" | "bytes" | "counts" | "finished">> {
    return this.#state;
  }

  #guarded<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      if (error instanceof CycloError) throw error;
      const cause = `cannot write ${JSON.stringify(this.path)}: ${messageOf(error)}`;
      throw new CycloError("environment", `${cause}; once that is mended, the same command goes on where it stopped`);
    }
  }

  #refuse(reason: string): never {
    throw new CycloError(
      "option",
      `${JSON.stringify(this.path)} ${reason}; choose another --out, or remove the file to start again`,
    );
  }

  #resume(): void {
    let saved: State | undefined;
    try {
      saved = JSON.parse(Deno.readTextFileSync(this.#journalPath));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }

    if (saved && isCount(saved.format) && saved.format > FORMAT) {
      this.#refuse(`has a journal of format ${saved.format}, which needs a newer cyclo`);
    }
    if (
      saved?.format !== FORMAT || !saved.sweep ||
      ![saved.done, saved.bytes, ...COUNTED.map((name) => saved.counts?.[name])].every(isCount)
    ) {
      this.#refuse("has a damaged journal");
    }

    const ours = this.#state.sweep;
    const differs = Object.keys({ ...ours, ...saved.sweep }).find((key) =>
      JSON.stringify(ours[key]) !== JSON.stringify(saved.sweep[key])
    );
    if (differs) this.#refuse(`belongs to a different sweep (they differ in ${quote(differs)})`);

    const block = new Uint8Array(2 ** 20);
    const { size } = this.#file.statSync();
    let checksum = 0;
    for (
      let left = saved.bytes, read;
      left && (read = this.#file.readSync(block.subarray(0, Math.min(left, block.length))));
      left -= read
    ) {
      checksum = crc32(block.subarray(0, read), checksum);
    }

    if (size < saved.bytes || checksum !== saved.crc32 || (saved.finished && size > saved.bytes)) {
      this.#refuse("was changed after its journal was written");
    }
    if (size > saved.bytes) this.#file.truncateSync(saved.bytes);
    this.#state = saved;
  }

  #commit(): void {
    const draft = `${this.#journalPath}.new`;
    const file = Deno.openSync(draft, { write: true, create: true, truncate: true });
    try {
      this.#file.syncDataSync();
      writeAll(file, new TextEncoder().encode(`${JSON.stringify(this.#state)}\n`));
      file.syncDataSync();
    } finally {
      file.close();
    }
    Deno.renameSync(draft, this.#journalPath);
    this.#committed = performance.now();
  }

  /** Adds what the next `candidates` wrote and counted. */
  append(text: string, candidates: number, counts: Counts, finished: boolean = false): void {
    const bytes = new TextEncoder().encode(text);
    const state = this.#state;
    this.#guarded(() => {
      writeAll(this.#file, bytes);
      state.done += candidates;
      state.bytes += bytes.length;
      state.finished = finished;
      if (bytes.length) state.crc32 = crc32(bytes, state.crc32);
      state.counts = addCounts(state.counts, counts);
      if (finished || performance.now() - this.#committed > COMMIT_MILLISECONDS) this.#commit();
    });
  }

  close(): void {
    this.#file.close();
  }
}
