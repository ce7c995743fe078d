// `octavo search`
import { Command } from "commander";
import { MAX_QUERY_CHARACTERS } from "#contract";
import type { SearchHit } from "../model.js";
import { readHits } from "../reader/hits.js";
import { type BookJob, withOpenBook } from "./book-job.js";
import { type ReadingFlags, withReadingFlags } from "./options.js";
import { oneLine, print, printJson } from "./output.js";

function asLine({ position, context, chapter }: SearchHit): string {
  return `${position.chapter}:${position.offset}\t${context}${chapter ? `\t${oneLine(chapter)}` : ""}\n`;
}

async function search(job: BookJob, words: string, asJson: boolean): Promise<void> {
  const { reader, progress } = job;
  if (!reader.search(words))
    searchCommand.error(`error: give from 1 to ${MAX_QUERY_CHARACTERS} characters to search for`);
  reader.settle(() => progress.update(() => `Searching: ${reader.status.workPercent}%`));
  job.checkRefusal();
  job.warnOfDamage();
  const hits = readHits(reader);
  if (asJson) return printJson(hits);
  await print(hits.map(asLine).join(""));
}

export const searchCommand = withReadingFlags(
  new Command("search")
    .description("find words in a book, whatever their case and accents")
    .argument("<book>", "a book in any format that the reader opens")
    .argument("<words...>", "what to look for")
    .option("--json", "print the hits as JSON"),
).action((book: string, words: string[], flags: ReadingFlags & { json?: boolean }) =>
  withOpenBook(book, { ...flags, drawsPixels: false }, (job) => search(job, words.join(" "), flags.json ?? false)),
);
