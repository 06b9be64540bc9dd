// Writing a user's text so that it stays text: in JSON, in CSV, in XML and on a terminal.

/** Control characters, and those that reorder or break a line. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** No escape code survives this. */
export function terminalText(text: string): string {
  return text.replace(UNSAFE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** One line of JSON, with each bigint as a decimal string. */
export function jsonLine(row: unknown): string {
  return `${terminalText(JSON.stringify(row, (_, value) => typeof value === "bigint" ? String(value) : value))}\n`;
}

/** A cell that a spreadsheet would run as a formula gets an apostrophe first. */
export function inertText(text: string): string {
  return /^\s*[=+\-@＝＋－＠]/.test(text) ? `'${text}` : text;
}
export function csvLine(cells: readonly unknown[]): string {
  return cells.map((value) => {
    const inert = inertText(terminalText(String(value ?? "")));
    return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
  }).join(",") + "\n";
}

export function xmlText(text: string): string {
  return terminalText(text).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`).replace(/[\ufffe\uffff]/g, "");
}

/** A list of numbers has spaces between them, and anything deeper is JSON. */
export function csvValue(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  const isFlat = Array.isArray(value) && value.every((entry) => typeof entry !== "object");
  return isFlat ? value.join(" ") : jsonLine(value).trimEnd();
}
