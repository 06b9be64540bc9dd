// The page: the box, the address and the results. Whatever came from a user is set as text, and never as markup.
/// <reference lib="dom" />
import type { Format } from "../mod.ts";
import { familyOf, periodChart, showFields } from "./family.ts";
import type { Job, Report } from "./messages.ts";

const EXAMPLES = {
  "Degenerate": "(x^2 + 3x + 3)(x^3 - 2)(x^2 - x - 1)",
  "Berstel's sequence": "a(n) = 2a(n-1) - 4a(n-2) + 4a(n-3), a(0) = a(1) = 0, a(2) = 1",
  "Matrix": "[[0, 1], [-2, 2]]",
  "Terms": "0, 1, 2, 2, 0, -4, -8, -8, 0, 16",
  "Φ105": "Phi(105)",
  "Huge degree": "x^(10^100) + x^77 + 1",
};

/** The pause in typing after which the answer is sought, and the wait before progress is shown, in milliseconds. */
const PAUSE = 150;

function find<T extends HTMLElement>(selector: string): T {
  return document.querySelector(selector) as T;
}

function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  ...content: (string | Node)[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  made.append(...content);
  return made;
}

const input = find<HTMLTextAreaElement>("#input");
const format = find<HTMLSelectElement>("#format");
const progress = find<HTMLProgressElement>("progress");

let worker: Worker | undefined;
let running: Job | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let copies = { json: "", latex: "" };

function stop(): void {
  clearTimeout(timer);
  find("#working").hidden = true;
  if (!running) return;
  running = undefined;
  worker?.terminate();
  worker = undefined;
}

function showError(job: Job, reason: string, column?: number): void {
  if (job.kind === "sweep") return find("#agreement").replaceChildren(reason);
  if (!column) return find("#error").replaceChildren(reason);
  const { text } = job;
  const before = text.slice(Math.max(0, column - 41), column - 1);
  const place = element("code", before, element("mark", text[column - 1] ?? " "), text.slice(column, column + 40));
  const lines = text.slice(0, column - 1).split("\n");
  const where = lines.length > 1 ? `Line ${lines.length}, column` : "Column";
  find("#error").replaceChildren(place, `${where} ${lines[lines.length - 1].length + 1}: ${reason}`);
}

function show(job: Job, report: Report): void {
  switch (report.kind) {
    case "progress":
      if (report.share === null) progress.removeAttribute("value");
      else progress.value = report.share;
      return;
    case "answer":
      copies = report;
      find("#answer").replaceChildren(
        ...report.lines.flatMap(([label, text]) => [element("dt", label), element("dd", text)]),
      );
      find("#result").hidden = false;
      return;
    case "picture": {
      const src = `data:image/svg+xml,${encodeURIComponent(report.svg)}`;
      return find("#pictures").append(Object.assign(element("img"), { src, alt: report.description }));
    }
    case "rate": {
      const { total, degenerate } = report.counts;
      const figures = [total, degenerate, Math.round(total / report.seconds)].map((n) => n.toLocaleString("en"));
      find("#rates").hidden = false;
      return find("#rates tbody").append(
        element("tr", ...[report.backend, ...figures].map((text) => element("td", text))),
      );
    }
    case "periods":
      return find("#periods").replaceChildren(...periodChart(report.periods));
    case "remark":
      return find("#agreement").replaceChildren(report.text);
    case "error":
      return showError(job, report.reason, report.column);
    case "done":
      running = undefined;
      return stop();
  }
}

function start(job: Job): void {
  stop();
  running = job;
  worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }: MessageEvent<Report>): void => show(job, data);
  worker.onerror = (): void => {
    stop();
    showError(job, "The computation could not run. It needs a browser with WebAssembly SIMD, and enough memory.");
  };
  worker.postMessage(job);
  progress.removeAttribute("value");
  timer = setTimeout(() => find("#working").hidden = false, PAUSE);
}

function analyzeAddress(): string {
  return `#analyze=${encodeURIComponent(input.value.toWellFormed())}${
    format.value === "auto" ? "" : `&format=${format.value}`
  }`;
}

function analyze(): void {
  stop();
  history.replaceState(null, "", analyzeAddress());
  find<HTMLAnchorElement>("#to-analyze").href = analyzeAddress();
  for (const selector of ["#error", "#pictures", "#answer", "#copied"]) find(selector).replaceChildren();
  find("#result").hidden = true;
  if (input.value.trim()) start({ kind: "analyze", text: input.value, format: format.value as Format });
}

function followAddress(): void {
  // A plus in the address is a plus, and not a space.
  const fields = new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B"));
  const current = fields.has("sweep") ? "sweep" : "analyze";
  for (const view of ["analyze", "sweep"]) {
    find(`#${view}`).hidden = view !== current;
    find(`#to-${view}`).ariaCurrent = view === current ? "page" : null;
  }
  stop();
  if (current === "sweep") return;
  input.value = fields.get("analyze") ?? EXAMPLES.Degenerate;
  format.value = fields.get("format") ?? "auto";
  if (!format.value) format.value = "auto";
  analyze();
}

for (const [name, text] of Object.entries(EXAMPLES)) {
  const button = element("button", name);
  button.onclick = (): void => {
    input.value = text;
    format.value = "auto";
    analyze();
  };
  find("#examples").append(button);
}

for (const kind of ["json", "latex"] as const) {
  find(`#copy-${kind}`).onclick = async (): Promise<void> => {
    const copied = await navigator.clipboard?.writeText(copies[kind]).then(() => true, () => false);
    find("#copied").textContent = copied ? "Copied." : copies[kind];
  };
}

input.oninput = (): void => {
  stop();
  timer = setTimeout(analyze, PAUSE);
};
format.onchange = analyze;
find("#stop").onclick = (): void => {
  if (running) showError(running, "Stopped.");
  stop();
};
const form = find<HTMLFormElement>("#sweep-form");
form.onchange = (): void => showFields(form);
showFields(form);
form.onsubmit = (event): void => {
  event.preventDefault();
  for (const selector of ["#rates tbody", "#agreement", "#periods"]) find(selector).replaceChildren();
  try {
    start({ kind: "sweep", family: familyOf(form) });
  } catch (error) {
    find("#agreement").replaceChildren((error as Error).message);
  }
};
addEventListener("hashchange", followAddress);
followAddress();
