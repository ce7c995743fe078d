// `octavo info`
import { Command } from "commander";
import type { EngineName } from "../engines/index.js";
import type { Person, TocEntry } from "../model.js";
import { type BookInfo, readBookInfo } from "../reader/book-info.js";
import { withOpenBook } from "./book-job.js";
import { engineOption } from "./options.js";
import { oneLine, print, printJson } from "./output.js";

function names(people: Person[]): string {
  return people.map(({ name, roles }) => (roles.length > 0 ? `${name} (${roles.join(", ")})` : name)).join("; ");
}

function outline(entries: TocEntry[], indent: string): string[] {
  return entries.flatMap(({ label, children }) => [indent + label, ...outline(children, `${indent}  `)]);
}

const FORMAT_LABELS: Partial<Record<BookInfo["format"], string>> = { text: "Plain text", markdown: "Markdown" };

function describe({ format, metadata, spine, toc }: BookInfo): string {
  const facts = Object.entries({
    Title: metadata.title,
    Creators: names(metadata.creators),
    Contributors: names(metadata.contributors),
    Language: metadata.languages.join(", "),
    Publisher: metadata.publisher,
    Date: metadata.date,
    Identifier: metadata.identifier,
    Format: `${FORMAT_LABELS[format] ?? format.toUpperCase()} ${metadata.version ?? ""}`.trim(),
    Documents: String(spine.length),
  });
  const lines = facts.flatMap(([name, value]) => (value ? [name.padEnd(14) + value] : []));
  if (toc.length > 0) lines.push("", "Contents", ...outline(toc, "  "));
  return `${lines.map(oneLine).join("\n")}\n`;
}

export const infoCommand = new Command("info")
  .description("print a book's metadata and contents")
  .argument("<book>", "a book in any format that the reader opens")
  .option("--json", "print all of it, with the spine, as JSON")
  .addOption(engineOption())
  .action((book: string, { json, engine }: { json?: boolean; engine: EngineName }) =>
    withOpenBook(book, { engine, drawsPixels: false }, ({ reader, progress }) => {
      const info = readBookInfo(reader);
      progress.clear();
      return json ? printJson(info) : print(describe(info));
    }),
  );
