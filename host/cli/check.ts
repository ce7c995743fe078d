// `octavo check`
import { statSync } from "node:fs";
import { Command } from "commander";
import type { Finding } from "../checking/findings.js";
import { BookError } from "../errors.js";
import { readFont } from "./book-job.js";
import { fontOption } from "./options.js";
import { oneLine, print, printJson } from "./output.js";

const counted = (count: number, what: string): string => `${count || "no"} ${what}${count === 1 ? "" : "s"}`;

function asLine({ severity, file, line, offset, message }: Finding): string {
  const place =
    file === undefined
      ? ""
      : `${file}${line === undefined ? "" : `:${line}`}${offset === undefined ? "" : `#${offset}`}: `;
  return `${oneLine(`${place}${severity}: ${message}`)}\n`;
}

/** Whatever else stops a book from opening is a finding, but a file that is not there has none. */
function asRefusal(error: unknown, book: string): Finding[] {
  if (!(error instanceof BookError) || error.code === "not-found" || error.code === "unreadable") throw error;
  return [
    {
      severity: "error",
      code: error.code === "drm" ? "drm" : "refused",
      message: error.message.slice(book.length + 2),
    },
  ];
}

async function run(book: string, { json, font = [] }: { json?: boolean; font?: string[] }): Promise<void> {
  const [{ withDiskBook }, { check }] = await Promise.all([
    import("../library/disk.js"),
    import("../checking/check.js"),
  ]);
  const findings = await withDiskBook(
    book,
    (open) => check(open, statSync(book).isDirectory()),
    font.map(readFont),
  ).catch((error: unknown) => asRefusal(error, book));
  const errors = findings.filter(({ severity }) => severity === "error");
  const summary = `The book has ${counted(errors.length, "error")} and ${counted(findings.length - errors.length, "warning")}.`;
  await (json ? printJson(findings) : print(findings.map(asLine).join("") + (errors.length > 0 ? "" : `${summary}\n`)));
  const [first] = errors;
  if (first) throw new BookError(book, findings.length === 1 && first.file === undefined ? first.message : summary);
}

export const checkCommand = new Command("check")
  .description("name a book's faults, and what the reader cannot show of it")
  .argument("<book>", "an EPUB, a Kindle book, plain text, or an unpacked EPUB's folder")
  .addOption(fontOption())
  .option("--json", "print the findings as JSON")
  .action(run);
