// The board's figures as a table, and such a table read back.
import { goalFor } from "./goals.js";
import type { Figure } from "./job.js";
import { table } from "./table.js";

/** The columns that CI holds. */
const HEADINGS = { ms: "Time, ms", cycles: "Cycles", misses: "Misses", instructions: "Instructions" };

export type HeldCost = Record<keyof typeof HEADINGS, number>;

export function count(value: number): string {
  const digits = { maximumFractionDigits: value >= 1e6 && value < 1e8 ? 1 : value < 10 ? 1 : 0 };
  return value >= 1e6 ? `${(value / 1e6).toLocaleString("en", digits)} M` : value.toLocaleString("en", digits);
}

const heldMeasures = Object.keys(HEADINGS) as (keyof HeldCost)[];

/** How a firmware differs from the usual one, for the first heading. */
export type Variant = "" | "compiled" | "without kernels" | "at 40 MHz";

function titleOf(variant: Variant): string {
  return variant ? `Job, ${variant}` : "Job";
}

export function figureReport(figures: Figure[], variant: Variant): string {
  const goalOf = (label: string): string[] => (variant ? [] : [goalFor(label)?.toLocaleString("en") ?? ""]);
  return table(
    [titleOf(variant), ...Object.values(HEADINGS), "Card bytes", "Panel bytes", ...(variant ? [] : ["Goal, ms"])],
    figures.map(({ label, cost }) => [
      label,
      ...[...heldMeasures.map((measure) => cost[measure]), cost.cardBytes, cost.panelBytes].map(count),
      ...goalOf(label),
    ]),
  );
}

/** The cells of each row of the table that has that first heading, by the row's own first cell. */
export function readTable(markdown: string, title: string): Map<string, number[]> {
  const cellsOf = (line: string): string[] => line.split(/\s*\|\s*/).slice(1, -1);
  const numberIn = (cell: string): number => parseFloat(cell.replace(/,/g, "")) * (cell.endsWith("M") ? 1e6 : 1);
  const tables = markdown.split("\n\n").map((block) => block.split("\n").map(cellsOf));
  const rows = tables.find(([headings]) => headings?.[0] === title)?.slice(2) ?? [];
  return new Map(rows.map(([label = "", ...cells]) => [label, cells.map(numberIn)]));
}

export function readFigures(markdown: string, variant: Variant): Map<string, HeldCost> {
  const costOf = (cells: number[]): HeldCost =>
    Object.fromEntries(heldMeasures.map((measure, column) => [measure, cells[column]])) as HeldCost;
  return new Map(Array.from(readTable(markdown, titleOf(variant)), ([label, cells]) => [label, costOf(cells)]));
}
