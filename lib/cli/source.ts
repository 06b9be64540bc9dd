// Where input comes from: a file or standard input, as lines or as one column of a table.
import { BACKENDS } from "../backend/select.ts";
import { messageOf } from "../base/errors.ts";
import type { Input } from "../batch/task.ts";
import { isBlankOrComment } from "../read/frame.ts";
import { type Line, readLines } from "../read/lines.ts";
import { inPairs, looksLikeTwoLines, readStatements } from "../read/statements.ts";
import { type Call, wrongCall } from "./command.ts";
import { load } from "./load.ts";
import { note } from "./terminal.ts";

/** From this size on, a table is long enough for `auto` to try a GPU on it. */
const LONG_TABLE = 2 ** 26;
/** How zip (with xlsx and ods), gzip, xls and PDF files begin. */
const NOT_TEXT = [[0x50, 0x4b, 3, 4], [0x1f, 0x8b], [0xd0, 0xcf, 0x11, 0xe0], [0x25, 0x50, 0x44, 0x46]];

export function hintTwoLines(lines: readonly Line[]): void {
  if (!looksLikeTwoLines(lines)) return;
  note(lines[0].line, "if the first line is a signature and the second its initial terms, use --format two-line");
}

export class Source {
  readonly path: string;
  /** The bytes of a regular file, and else infinite. */
  readonly size: number = Infinity;
  bytesRead = 0;

  /** With `everyLine`, script lines and a row of column types are inputs too, and no input spans lines. */
  constructor(readonly call: Call, readonly everyLine: boolean = false) {
    this.path = call.text("file") ?? "-";
    call.needs("column", "id");
    if (this.path === "-") return;
    const info = this.#guarded(() => Deno.statSync(this.path));
    if (info.isDirectory) throw wrongCall(`${JSON.stringify(this.path)} is a folder, and --file takes a file`);
    if (info.isFile) this.size = info.size;
  }

  /** A GPU wants many rows in each dispatch. */
  get rowsPerChunk(): number {
    const backend = this.call.choice("backend", BACKENDS);
    const long = this.size >= LONG_TABLE && this.size < Infinity;
    return backend === "gpu" || (backend === "auto" && long) ? 8192 : 256;
  }

  #guarded<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw wrongCall(
        `cannot read ${JSON.stringify(this.path)}: ${
          error instanceof Deno.errors.NotFound ? "there is no such file" : messageOf(error)
        }`,
      );
    }
  }

  async *bytes(): AsyncGenerator<Uint8Array> {
    const file = this.path === "-" ? Deno.stdin : this.#guarded(() => Deno.openSync(this.path));
    const block = new Uint8Array(512 * this.rowsPerChunk);
    try {
      this.bytesRead = 0;
      while (true) {
        const read = await file.read(block);
        if (read === null) break;
        if (!this.bytesRead && NOT_TEXT.some((magic) => magic.every((byte, i) => block[i] === byte))) {
          throw wrongCall(
            "the input is an archive, a spreadsheet or a PDF, and not text; unpack it, or save it as CSV",
          );
        }
        this.bytesRead += read;
        yield block.slice(0, read);
      }
    } finally {
      if (file !== Deno.stdin) file.close();
    }
  }

  lines(): AsyncGenerator<Line[]> {
    return readLines(this.bytes(), note, this.call.text("encoding"));
  }

  async *inputs(): AsyncGenerator<Input[]> {
    const column = this.call.text("column");
    if (column !== undefined) {
      return yield* (await load.table()).readColumn(this.lines(), column, this.call.text("id"), this.everyLine);
    }
    if (this.everyLine) {
      for await (const lines of this.lines()) yield lines.filter(({ text, error }) => error || !isBlankOrComment(text));
      return;
    }
    const statements = readStatements(this.lines());
    if (this.call.text("format") === "two-line") return yield* inPairs(statements);

    const first: Line[] = [];
    for await (const lines of statements) {
      first.push(...lines.slice(0, 3 - first.length));
      yield lines;
    }
    if (!this.call.has("format")) hintTwoLines(first);
  }
}
