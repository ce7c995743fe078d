// Markdown tables, laid out as Prettier would. All columns but the first are set to the right.

export type Cell = string | number;

export function table(headings: string[], rows: Cell[][]): string {
  const texts = [headings, ...rows].map((row) => row.map((cell) => cell.toLocaleString("en")));
  const widths = headings.map((_, column) => Math.max(3, ...texts.map((row) => row[column]?.length ?? 0)));
  const line = (cells: string[]): string => `| ${cells.join(" | ")} |`;
  const [head = "", ...body] = texts.map((row) =>
    line(widths.map((width, column) => (row[column] ?? "")[column === 0 ? "padEnd" : "padStart"](width))),
  );
  const rule = line(widths.map((width, column) => "-".repeat(width - 1) + (column === 0 ? "-" : ":")));
  return [head, rule, ...body].join("\n");
}
