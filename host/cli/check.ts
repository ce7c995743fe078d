// `octavo check`
import { statSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { entriesOf, findBooks } from "../card/find-books.js";
import type { Finding } from "../checking/findings.js";
import { BookError, OctavoError, errorCode, errorMessage } from "../errors.js";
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

interface Flags {
  json?: boolean;
  font?: string[];
}

async function findingsOf(book: string, fonts: Buffer[]): Promise<Finding[]> {
  const [{ withDiskBook }, { check }] = await Promise.all([
    import("../library/disk.js"),
    import("../checking/check.js"),
  ]);
  return withDiskBook(book, (open) => check(open, statSync(book).isDirectory()), fonts).catch((error: unknown) =>
    asRefusal(error, book),
  );
}

const errorsIn = (findings: Finding[]): Finding[] => findings.filter(({ severity }) => severity === "error");

function summaryOf(findings: Finding[]): string {
  const errorCount = errorsIn(findings).length;
  return `The book has ${counted(errorCount, "error")} and ${counted(findings.length - errorCount, "warning")}.`;
}

/** The exit status is the verdict, so the work goes on when whoever reads the output has seen enough. */
function unlessClosed(printing: Promise<void>): Promise<void> {
  return printing.catch((error: unknown) => (errorCode(error) === "EPIPE" ? undefined : Promise.reject(error)));
}

async function checkOne(book: string, fonts: Buffer[], json?: boolean): Promise<void> {
  const findings = await findingsOf(book, fonts);
  const [[first], summary] = [errorsIn(findings), summaryOf(findings)];
  await unlessClosed(json ? printJson(findings) : print(findings.map(asLine).join("") + (first ? "" : `${summary}\n`)));
  if (first) throw new BookError(book, findings.length === 1 && first.file === undefined ? first.message : summary);
}

/** A book that cannot be read does not stop the rest. */
async function checkMany(books: string[], fonts: Buffer[], json?: boolean): Promise<void> {
  const results: { book: string; findings: Finding[] }[] = [];
  for (const book of books) {
    const findings = await findingsOf(book, fonts).catch((error: unknown): Finding[] => [
      { severity: "error", code: "refused", message: errorMessage(error).replace(`${book}: `, "") },
    ]);
    results.push({ book, findings });
    const lines = [...findings.map(asLine), `${summaryOf(findings)}\n`].map((line) => `${oneLine(book)}: ${line}`);
    if (!json) await unlessClosed(print(lines.join("")));
  }
  if (json) await unlessClosed(printJson(results));
  const faulty = results.filter(({ findings }) => errorsIn(findings).length > 0);
  if (faulty.length > 0)
    throw new OctavoError(`There are errors in ${faulty.length} of ${counted(books.length, "book")}.`);
}

/** Nothing, if the path is itself to be checked. Calibre's `metadata.opf` is no package. */
function booksIn(path: string): string[] {
  const isUnpacked = entriesOf(path).some(({ name }) => /^(META-INF|mimetype|(?!metadata\.).*\.opf)$/i.test(name));
  return isUnpacked
    ? []
    : findBooks(path)
        .sort()
        .map((book) => join(path, book));
}

function run(paths: string[], { json, font = [] }: Flags): Promise<void> {
  const [fonts, within] = [font.map(readFont), paths.map(booksIn)];
  const books = paths.flatMap((path, index) => (within[index]?.length ? within[index] : path));
  const isOne = paths.length === 1 && within.flat().length === 0;
  return isOne ? checkOne(paths[0] ?? "", fonts, json) : checkMany(books, fonts, json);
}

export const checkCommand = new Command("check")
  .description("name a book's faults, and what the reader cannot show of it")
  .argument("<books...>", "books in any format that the reader opens, unpacked EPUBs, or folders of books")
  .addOption(fontOption())
  .option("--json", "print the findings as JSON")
  .action(run);
