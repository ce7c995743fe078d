// `octavo define`
import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Command } from "commander";
import { Dictionaries, Fault, LookUp, MAX_NOTE_BYTES } from "#contract";
import type { Card } from "../card/card.js";
import { MemoryCard } from "../card/memory-card.js";
import { withBook } from "../card/with-book.js";
import { BookError } from "../errors.js";
import { Reader, type ReaderOptions } from "../reader/reader.js";
import { asProse } from "../reader/screen-text.js";
import { engineOption } from "./options.js";
import { print } from "./output.js";

const STARDICT_ENDING = /\.(ifo|idx|idx\.gz|syn|syn\.dz|syn\.gz|dict|dict\.dz)$/;

/** Any one of a StarDict dictionary's files stands for them all. */
function filesOf(file: string): string[] {
  if (!STARDICT_ENDING.test(file)) return [file];
  const stem = basename(file).replace(STARDICT_ENDING, "");
  const names = readdirSync(dirname(file)).filter(
    (name) => name !== stem && name.replace(STARDICT_ENDING, "") === stem,
  );
  return [...new Set([join(dirname(file), basename(file)), ...names.map((name) => join(dirname(file), name))])];
}

/** The reader shows an entry over a page, so the card has a book of one word too. */
function cardWith(file: string): Card {
  const card: Card = new MemoryCard().put("page.txt", Buffer.from("page"));
  withBook(card, file);
  return filesOf(file).reduce((inner, part) => withBook(inner, part, "dictionaries"), card);
}

function readEntries(reader: Reader, file: string, word: string): string {
  reader.open("page.txt");
  reader.settle();
  reader.define(word);
  reader.settle();
  const { count, fault } = reader.record(Dictionaries, "dictionariesRecord");
  if (count === 0) throw new BookError(file, reader.faultText(fault === Fault.None ? Fault.NotADictionary : fault));
  if (reader.record(LookUp, "lookUpRecord").entryCount === 0)
    throw new BookError(file, `There is no entry for “${word}”.`);
  let text = asProse(reader.text.lines);
  while (reader.turn("right")) text += asProse(reader.text.lines);
  return text.trim();
}

async function define(file: string, words: string[], flags: ReaderOptions): Promise<void> {
  const word = words.join(" ");
  if (Buffer.byteLength(word) > MAX_NOTE_BYTES)
    defineCommand.error(`error: give no more than ${MAX_NOTE_BYTES} bytes to look up`);
  const reader = new Reader(cardWith(file), { ...flags, drawsPixels: false });
  try {
    await print(`${readEntries(reader, file, word)}\n`);
  } finally {
    reader.close();
  }
}

export const defineCommand = new Command("define")
  .description("print a word's entries in a dictionary")
  .argument("<dictionary>", "a MOBI dictionary, or any file of a StarDict one")
  .argument("<word...>", "what to look up")
  .addOption(engineOption())
  .action(define);
