// `octavo render`
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { frameToPng } from "../core/png.js";
import { BookError } from "../errors.js";
import { type BookJob, withOpenBook } from "./book-job.js";
import { type ReadingFlags, fontOption, withReadingFlags } from "./options.js";
import { KINDS, checkOutput } from "./output-file.js";
import { warn } from "./output.js";

type PageRange = [first: number, last: number];

function parsePages(value: string): PageRange[] {
  if (value === "all") return [[1, Infinity]];
  return value.split(",").map((part) => {
    const [, from, dash, to] = /^\s*(\d+)(-(\d*))?\s*$/.exec(part) ?? [];
    const [first, last] = [Number(from), Number(to || (dash ? Infinity : from))];
    if (!(first >= 1 && last >= first))
      throw new InvalidArgumentError("Give pages from 1, as in 3, 1-5, 2,7-9 or all.");
    return [first, last];
  });
}

function renderPages(job: BookJob, ranges: PageRange[], folder: string): void {
  const lastWanted = Math.max(...ranges.map(([, last]) => last));
  let pageCount = 0;
  let replacedCount = 0;
  for (pageCount of job.pages()) {
    if (ranges.some(([first, last]) => first <= pageCount && pageCount <= last)) {
      const path = join(folder, `page-${String(pageCount).padStart(4, "0")}.png`);
      if (checkOutput(path, KINDS.png, [job.file])) replacedCount++;
      mkdirSync(folder, { recursive: true });
      writeFileSync(path, frameToPng(job.reader.frame()));
    }
    if (pageCount === lastWanted) break;
  }
  job.warnOfDamage();
  if (replacedCount > 0)
    warn(`${folder}: ${replacedCount} earlier ${replacedCount === 1 ? "page has" : "pages have"} been replaced.`);
  if (ranges.every(([first]) => first > pageCount)) {
    throw new BookError(job.file, `The book has only ${pageCount} ${pageCount === 1 ? "page" : "pages"}.`);
  }
}

export const renderCommand = withReadingFlags(
  new Command("render")
    .description("save a book's pages as PNG files, as the panel shows them")
    .argument("<book>", "a book in any format that the reader opens")
    .addOption(fontOption())
    .requiredOption("--out <folder>", "where page-0001.png and the rest go")
    .addOption(
      new Option("--pages <range>", "as in 3, 1-5, 2,7-9 or all")
        .argParser(parsePages)
        .default(parsePages("all"), "all"),
    ),
).action((book: string, flags: ReadingFlags & { out: string; pages: PageRange[] }) =>
  withOpenBook(book, flags, (job) => renderPages(job, flags.pages, flags.out)),
);
