// One column of a CSV or TSV table. The header may stand under a title, and a broken row spoils no other.
import { parse } from "csv-parse/sync";
import { CycloError, quote } from "../base/errors.ts";
import { isBlankOrComment } from "./frame.ts";
import type { Cell, Line } from "./lines.ts";

const DELIMITERS = [",", "\t", ";", "|"];
/** How far down the header is looked for, and over how many lines a quoted cell may run. */
const HEADER_LINES = 50;
const CELL_LINES = 50;

/** A cell of the row of column types that the LMFDB's tables have under their header. */
const COLUMN_TYPE = /^(?:text|(?:big|small)?int|integer|numeric|real|double precision|boolean|jsonb?)(?:\[\])*$/;

/** Null for text that is not whole records. Unless `strict`, a quote inside a cell is taken as it stands. */
function records(text: string, delimiter: string, strict: boolean = false): string[][] | null {
  try {
    return parse(text, {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: !strict,
      trim: delimiter !== "\t",
    });
  } catch {
    return null;
  }
}

/** Whether a cell opens with a quote that is never closed. */
function isOpen(text: string, delimiter: string): boolean {
  return text.split('"').length % 2 === 0 && !records(text, delimiter);
}

function plainName(name: string): string {
  return name.normalize("NFKC").replace(/[\s_\u200b\ufeff-]+/g, " ").replace(/^ ?#? ?| $/g, "").toLowerCase();
}

function positionOf(header: readonly string[], name: string): number {
  const exact = header.filter((cell) => cell === name);
  const found = exact.length ? exact : header.filter((cell) => plainName(cell) === plainName(name));
  if (found.length > 1) throw new CycloError("option", `the header has ${found.length} columns named ${quote(name)}`);
  return header.indexOf(found[0]);
}

class Table {
  #header: string[] = [];
  #delimiter = "";
  #position = -1;
  #idPosition = -1;
  /** The lines of a record that is not yet complete. */
  #pending: Line[] = [];
  #mayBeTypes: boolean;

  constructor(readonly column: string, readonly id: string | undefined, everyRow: boolean) {
    this.#mayBeTypes = !everyRow;
  }

  /** For the first of the two columns that the likeliest header lacks. */
  #missing(): CycloError {
    const name = positionOf(this.#header, this.column) < 0 ? this.column : this.id;
    const present = this.#header.slice(0, 20).map(quote).join(", ") || "none";
    return new CycloError("option", `there is no column ${quote(name)}; the header has ${present}`);
  }

  /** How many of the pending lines make the next record, or 0 if more must be read to tell. */
  #recordLength(atEnd: boolean): number {
    const lines = this.#pending.slice(0, CELL_LINES).map(({ text }) => text);
    const open = DELIMITERS.filter((delimiter) => isOpen(lines[0], delimiter));
    if (!open.length) return 1;
    for (let length = 2; length <= lines.length; length++) {
      const text = lines.slice(0, length).join("\n");
      if (DELIMITERS.some((delimiter) => records(text, delimiter, true))) return length;
    }
    return atEnd || lines.length === CELL_LINES ? 1 : 0;
  }

  #findHeader(atEnd: boolean): void {
    while (!this.#delimiter && this.#pending.length) {
      const lines = this.#pending.splice(0, this.#recordLength(atEnd));
      if (!lines.length) return;
      this.#tryHeader({ line: lines[0].line, text: lines.map(({ text }) => text).join("\n") });
    }
  }

  #tryHeader({ line, text }: Line): void {
    const splits = DELIMITERS.map((delimiter) => ({ delimiter, cells: records(text, delimiter)?.[0] ?? [] }))
      .sort((a, b) => b.cells.length - a.cells.length);
    const found = splits.find(({ cells }) =>
      positionOf(cells, this.column) >= 0 && (this.id === undefined || cells.length > 1)
    );
    if (found || splits[0].cells.length > this.#header.length) this.#header = (found ?? splits[0]).cells;
    if (!found && line > HEADER_LINES) throw this.#missing();
    if (!found) return;
    // A table of one column has no delimiter, so its lists need no quotes.
    this.#delimiter = found.cells.length > 1 ? found.delimiter : "\0";
    this.#position = positionOf(found.cells, this.column);
    if (this.id === undefined) return;
    this.#idPosition = positionOf(found.cells, this.id);
    if (this.#idPosition < 0) throw this.#missing();
  }

  #cell({ line, text: whole, error }: Line, cells: string[] | undefined): Cell[] {
    if (error || !cells) return [{ line, text: "", error: error ?? "a quotation mark is not closed" }];
    const width = this.#header.length;
    const id = this.id === undefined ? undefined : (cells[this.#idPosition] ?? "").trim();
    if (cells.every((cell) => !cell.trim()) || ((cells.length !== width || width === 1) && isBlankOrComment(whole))) {
      return [];
    }

    const types = this.#mayBeTypes && cells.every((cell) => COLUMN_TYPE.test(cell));
    this.#mayBeTypes = false;
    if (types) return [];

    if (cells.slice(width).some((cell) => cell.trim()) || cells.length <= this.#position) {
      const hint = cells.length > width ? "; put quotes around a cell that holds the delimiter" : "";
      return [{ line, id, text: "", error: `the row has ${cells.length} cells, and the header ${width}${hint}` }];
    }

    // Spreadsheets mark text with an apostrophe, or as ="…".
    const text = cells[this.#position].replace(/^\s*(?:'|="(.*)"$)/, "$1");
    const before = cells.slice(0, this.#position).reduce((length, cell) => length + cell.length + 1, 0);
    return [{ line, id, text, indent: Math.max(0, whole.indexOf(text, before)) }];
  }

  /** Whole records from the pending lines. At the end of the input, an open quote is an error of its own line. */
  #takeRecords(atEnd: boolean): Line[] {
    const whole: Line[] = [];
    const lines = this.#pending;
    let from = 0;
    while (from < lines.length) {
      let { text } = lines[from];
      let to = from + 1;
      while (isOpen(text, this.#delimiter) && to < Math.min(lines.length, from + CELL_LINES)) {
        text += `\n${lines[to++].text}`;
      }
      const open = isOpen(text, this.#delimiter);
      if (open && !atEnd && to < from + CELL_LINES) break;
      const joined = !open && (to === from + 1 || records(text, this.#delimiter)?.[0].length === this.#header.length);
      whole.push(joined ? { ...lines[from], text } : lines[from]);
      from = joined ? to : from + 1;
    }
    this.#pending = lines.slice(from);
    return whole.filter(({ text, error }) => error || text.trim());
  }

  read(lines: readonly Line[], atEnd: boolean = false): Cell[] {
    this.#pending = this.#pending.concat(lines);
    this.#findHeader(atEnd);
    if (!this.#delimiter && atEnd) throw this.#missing();
    if (!this.#delimiter) return [];
    // One call for all the records is far quicker than one for each, which is left for a block with a fault.
    const whole = this.#takeRecords(atEnd);
    const all = records(whole.map(({ text }) => text).join("\n"), this.#delimiter);
    return whole.flatMap((line, i) =>
      this.#cell(line, all?.length === whole.length ? all[i] : records(line.text, this.#delimiter)?.[0])
    );
  }
}

export async function* readColumn(
  source: AsyncIterable<Line[]>,
  column: string,
  id?: string,
  everyRow: boolean = false,
): AsyncGenerator<Cell[]> {
  const table = new Table(column, id, everyRow);
  for await (const lines of source) yield table.read(lines);
  yield table.read([], true);
}
