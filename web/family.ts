// The Sweep tab: the family that its form describes, and the chart of its periods.
/// <reference lib="dom" />
import type { AnyFamily } from "../mod.ts";

/** Shows only the fields of the kind that is chosen. */
export function showFields(form: HTMLFormElement): void {
  const kind = String(new FormData(form).get("kind"));
  for (const label of form.querySelectorAll<HTMLElement>("[data-kinds]")) {
    label.hidden = !label.dataset.kinds?.split(" ").includes(kind);
  }
}

/** Throws where the parameters are not NAME=LIST. */
export function familyOf(form: HTMLFormElement): AnyFamily {
  const fields = new FormData(form);
  const text = (name: string): string => String(fields.get(name)).trim();
  const degree = Number(text("degree"));
  const coefficients = text("coefficients") ? text("coefficients").split(",") : undefined;
  switch (text("kind")) {
    case "weil":
      return { weil: text("q"), degree, leading: text("leading").split(",") };
    case "cyclotomic":
      return { cyclotomic: true, degree, coefficients };
    case "expression": {
      const pairs = text("parameters").split(";").map((entry) => entry.split("=").map((part) => part.trim()));
      const isDistinct = new Set(pairs.map(([name]) => name)).size === pairs.length;
      if (!isDistinct || pairs.some(({ length }) => length !== 2)) {
        throw new Error("Give each parameter once, as NAME=LIST, with semicolons between them.");
      }
      return { expression: text("expression"), parameters: Object.fromEntries(pairs) };
    }
    default:
      return { degree, coefficients: coefficients ?? [], monic: true };
  }
}

const SHOWN_PERIODS = 60;

/** A row for each period, with a bar on a logarithmic scale. */
export function periodChart(periods: readonly { period: bigint; count: number }[]): HTMLElement[] {
  const longest = periods.reduce((most, { count }) => Math.max(most, Math.log1p(count)), 0);
  const rows = periods.slice(0, SHOWN_PERIODS).map(({ period, count }) => {
    const row = document.createElement("div");
    const bar = document.createElement("i");
    bar.style.width = `${70 * Math.log1p(count) / longest}%`;
    row.append(
      Object.assign(document.createElement("b"), { textContent: String(period) }),
      bar,
      count.toLocaleString("en"),
    );
    return row;
  });
  const more = periods.length > SHOWN_PERIODS ? `; the least ${SHOWN_PERIODS} of ${periods.length}` : "";
  const caption = document.createElement("figcaption");
  caption.textContent = `Polynomials by period, on a logarithmic scale${more}`;
  return periods.length ? [caption, ...rows] : [];
}
