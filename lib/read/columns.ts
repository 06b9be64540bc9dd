// Which cells of a table's row are meant: by name or by number, one or a range.
import { CycloError, quote } from "../base/errors.ts";

function plainName(name: string): string {
  return name.normalize("NFKC").replace(/[\s_\u200b\ufeff-]+/g, " ").replace(/^ ?#? ?| $/g, "").toLowerCase();
}

/** −1 if the header has no such name. */
function positionOf(header: readonly string[], name: string): number {
  const exact = header.filter((cell) => cell === name);
  const found = exact.length ? exact : header.filter((cell) => plainName(cell) === plainName(name));
  if (found.length > 1) throw new CycloError("option", `the header has ${found.length} columns named ${quote(name)}`);
  return header.indexOf(found[0]);
}

const NUMBER = /^\d{1,6}$/;
const WORD = /^(?!(?:Φ|Phi)_?\d)[\p{L}_#][\p{L}\d_ .#]+$/u;

export interface Positions {
  /** From the first column that is asked for to the last, in that order. */
  readonly columns: readonly number[];
  readonly id: number;
}

export class Selection {
  readonly #ends: readonly string[];

  constructor(readonly column: string, readonly id: string | undefined) {
    this.#ends = /^(.+?) *\.\. *(.+)$/.exec(column)?.slice(1) ?? [column];
  }

  get #names(): string[] {
    return [...this.#ends, ...this.id === undefined ? [] : [this.id]];
  }

  /** Whether it may do without a header. */
  get isNumbered(): boolean {
    return this.#names.every((name) => NUMBER.test(name));
  }

  #positions(find: (name: string) => number, ends: readonly string[] = this.#ends): Positions | null {
    const [first, last = first] = ends.map(find);
    const id = this.id === undefined ? Infinity : find(this.id);
    if (Math.min(first, last, id) < 0) return null;
    const step = Math.sign(last - first);
    return { columns: Array.from({ length: Math.abs(last - first) + 1 }, (_, i) => first + i * step), id };
  }

  /** The position of a name in a header, or else that of a column's number. */
  #find(header: readonly string[], name: string): number {
    const named = positionOf(header, name);
    return named < 0 && NUMBER.test(name) && Number(name) <= header.length ? Number(name) - 1 : named;
  }

  /** Null if these cells are not the header. A name that has dots in it is one name. */
  inHeader(header: readonly string[]): Positions | null {
    const ends = positionOf(header, this.column) >= 0 ? [this.column] : this.#ends;
    return this.#positions((name) => this.#find(header, name), ends);
  }

  /** The first name that the header lacks. */
  missingIn(header: readonly string[]): string {
    return this.#names.find((name) => this.#find(header, name) < 0) ?? this.column;
  }

  hasColumnIn(header: readonly string[]): boolean {
    return this.#ends.every((name) => positionOf(header, name) >= 0);
  }

  /** Null if the row is too short. */
  byNumber(row: readonly string[]): Positions | null {
    return this.#positions((name) => Number(name) <= row.length ? Number(name) - 1 : -1);
  }

  /** Whether the numbers are the names of columns, as in a header `name,2020,2021`. */
  areNamesIn(row: readonly string[]): boolean {
    const numbers = row.filter((cell) => !WORD.test(cell));
    const ascending = numbers.every((cell, i) => NUMBER.test(cell) && (!i || Number(cell) > Number(numbers[i - 1])));
    return ascending && numbers.length < row.length && this.#names.every((name) => row.includes(name));
  }
}

/** Whether the cells that are asked for by number hold names, and no data. */
export function areHeadings(cells: readonly string[]): boolean {
  return cells.length > 1 ? cells.every((cell) => /\p{L}/u.test(cell)) : WORD.test(cells[0]);
}

/** The cells of a range as a list. Empty cells at its end belong to a shorter list. */
export function listOfCells(cells: readonly string[]): { text: string; error?: string } {
  const entries = cells.slice(0, cells.findLastIndex((cell) => cell.trim()) + 1).map((cell) => cell.trim());
  const wrong = entries.findIndex((entry) => !/^[^\s,;()[\]{}\p{L}]+(?:[eE][-+]?\d+)?$/u.test(entry));
  if (wrong < 0 && entries.length) return { text: `[${entries.join(", ")}]` };
  return {
    text: "",
    error: `cell ${Math.max(0, wrong) + 1} of the range is not one number: ${quote(entries[wrong] ?? "")}`,
  };
}
