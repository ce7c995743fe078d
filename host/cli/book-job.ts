// Opens a book for a command, on a card that exists only in memory, and pages through it.
import { basename } from "node:path";
import { Screen } from "#contract";
import type { Card } from "../card/card.js";
import { PACK_ENDING, fontEndingOf } from "../card/endings.js";
import { MemoryCard } from "../card/memory-card.js";
import { readWholeFile, withBook } from "../card/with-book.js";
import { BookError, OctavoError, errorCode, errorMessage } from "../errors.js";
import { checkPack } from "../font/card-pack.js";
import { chapterFaults } from "../reader/book-info.js";
import { Reader, type ReaderOptions } from "../reader/reader.js";
import { throwIfRefused } from "../reader/refusal.js";
import { warnOfUnknownFace } from "./faces.js";
import { Progress, warn } from "./output.js";

/** `font` lists fonts and packs to put on the card. */
type BookOptions = ReaderOptions & { font?: string[] };

/** The reader itself checks a TrueType or OpenType font. */
export function readFont(file: string): Buffer {
  const font = readWholeFile(file);
  if (fontEndingOf(font) === PACK_ENDING) checkPack(file, font);
  return font;
}

function cardWithFonts(files: string[]): MemoryCard {
  const card = new MemoryCard();
  for (const file of files) {
    const font = readFont(file);
    const isMisnamed = fontEndingOf(font) !== PACK_ENDING && !/\.(ttf|otf|ttc|otc)$/i.test(file);
    card.put(`fonts/${basename(file)}${isMisnamed ? fontEndingOf(font) : ""}`, font);
  }
  return card;
}

export class BookJob {
  readonly card: Card;
  readonly reader: Reader;
  readonly progress = new Progress();

  constructor(
    readonly file: string,
    options: BookOptions,
  ) {
    this.card = withBook(cardWithFonts(options.font ?? []), file);
    this.reader = new Reader(this.card, options);
  }

  open(): void {
    this.reader.open(basename(this.file));
    this.reader.settle(() => this.progress.update(() => `Opening: ${this.reader.status.workPercent}%`));
    this.checkRefusal();
  }

  /** Yields each page's number while the reader shows it. */
  *pages(): Generator<number> {
    if (this.reader.status.screen === Screen.Blank) return warn(`${this.file}: The book has no text.`);
    const key = this.reader.forwardKey;
    for (let page = 1, status = this.reader.status; ; page++) {
      yield page;
      const describe = (): string => `Page ${page}, ${Math.floor(this.reader.status.perMille / 10)}% of the book`;
      const before = status;
      this.reader.turn(key, () => this.progress.update(describe));
      status = this.reader.status;
      if (status.screen === Screen.Refused) this.checkRefusal();
      if (status.chapter === before.chapter && status.page === before.page) return;
    }
  }

  warnOfDamage(): void {
    this.progress.clear();
    for (const fault of chapterFaults(this.reader)) warn(`${this.file}: ${fault}`);
  }

  checkRefusal(): void {
    throwIfRefused(this.reader, this.file);
  }
}

export async function withOpenBook(
  file: string,
  options: BookOptions,
  work: (job: BookJob) => Promise<void> | void,
): Promise<void> {
  const job = new BookJob(file, options);
  try {
    await warnOfUnknownFace(job.card, options.face);
    job.open();
    await work(job);
  } catch (error) {
    // An error of the system names its own file. Any other has only the book to go by.
    throw error instanceof OctavoError || errorCode(error) ? error : new BookError(file, errorMessage(error));
  } finally {
    job.progress.clear();
    job.reader.close();
  }
}
