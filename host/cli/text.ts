// `octavo text`
import { Command } from "commander";
import { asLines, asProse } from "../reader/screen-text.js";
import { type BookJob, withOpenBook } from "./book-job.js";
import { type ReadingFlags, fontOption, withReadingFlags } from "./options.js";
import { print } from "./output.js";

/** A write for each page would take longer than setting it. */
const WRITE_CHARACTERS = 32_768;

async function printText(job: BookJob, isPaged: boolean): Promise<void> {
  let [held, ending] = ["", ""];
  try {
    for (const page of job.pages()) {
      const { lines } = job.reader.text;
      held += isPaged ? `${asLines(lines)}\n\f` : page === 1 ? asProse(lines).replace(/^\n+/, "") : asProse(lines);
      ending = isPaged ? "" : "\n";
      if (held.length < WRITE_CHARACTERS) continue;
      if (process.stdout.isTTY) job.progress.clear();
      await print(held);
      held = "";
    }
  } finally {
    job.progress.clear();
    await print(held + ending);
  }
  job.warnOfDamage();
}

export const textCommand = withReadingFlags(
  new Command("text")
    .description("print a book's text in reading order")
    .argument("<book>", "a book in any format that the reader opens")
    .addOption(fontOption())
    .option("--paged", "print it as it is set: a line for each line, a form feed after each page"),
).action((book: string, flags: ReadingFlags & { paged?: boolean }) =>
  withOpenBook(book, { ...flags, drawsPixels: false }, (job) => printText(job, flags.paged ?? false)),
);
