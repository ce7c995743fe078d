// The board's figures as a table, and such a table read back.
import type { Figure } from "./jobs.js";
import { table } from "./table.js";

const BUS_BYTES_A_MS = 20_000 / 8;

export function count(value: number): string {
  const digits = { maximumFractionDigits: value >= 1e6 && value < 1e8 ? 1 : value < 10 ? 1 : 0 };
  return value >= 1e6 ? `${(value / 1e6).toLocaleString("en", digits)} M` : value.toLocaleString("en", digits);
}

function busTime(bytes: number): string {
  const milliseconds = bytes / BUS_BYTES_A_MS;
  return milliseconds < 0.1 ? `${count(milliseconds * 1000)} µs` : `${count(milliseconds)} ms`;
}

export function figureReport(figures: Figure[], aot: boolean): string {
  if (aot)
    return table(
      ["Job", "Compiled"],
      figures.map(({ label, cost }) => [label, count(cost.instructions)]),
    );
  return table(
    ["Job", "Instructions", "Goal", "Card bytes", "Panel bytes", "Bus time"],
    figures.map(({ label, most, cost: { instructions, cardBytes, panelBytes } }) => [
      label,
      count(instructions),
      most === undefined ? "" : `${count(most)}${instructions > most ? ", missed" : ""}`,
      count(cardBytes),
      count(panelBytes),
      busTime(cardBytes + panelBytes),
    ]),
  );
}

/** The instructions of each job, from the table whose second column has that heading. */
export function readFigures(markdown: string, heading: "Instructions" | "Compiled"): Map<string, number> {
  const cellsOf = (line: string): string[] => line.split(/\s*\|\s*/).slice(1, -1);
  const tables = markdown.split("\n\n").map((block) => block.split("\n").map(cellsOf));
  const rows = tables.find(([headings]) => headings?.[1] === heading)?.slice(2) ?? [];
  return new Map(
    rows.map(([label = "", cell = ""]) => [label, parseFloat(cell.replace(/,/g, "")) * (cell.endsWith("M") ? 1e6 : 1)]),
  );
}
