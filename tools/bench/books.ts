// The books that are measured, from a folder of samples.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import sharp, { type Sharp } from "sharp";
import { MemoryCard } from "../../host/card/memory-card.js";
import { Reader } from "../../host/reader/reader.js";
import { makeBook } from "../made-books.js";

export const SAMPLES = process.env.OCTAVO_BOOKS ?? "../shared/books";
export const MOBY_DICK = "epub/pg-moby-dick.epub";
export const NOVEL = "epub/calibre-pride-and-prejudice.epub";
export const BOOK = "book.epub";

export function sample(path: string): Buffer {
  return readFileSync(join(SAMPLES, path));
}

export function cardWith(book: Uint8Array): MemoryCard {
  return new MemoryCard().put(BOOK, book);
}

/** Adds small books, which come before BOOK by their names. */
export function withShelf(card: MemoryCard, count: number): MemoryCard {
  for (let number = 1; number < count; number++)
    card.put(`${number}, an almanac of the tides.txt`, Buffer.from(`The tides of year ${number}.`));
  return card;
}

/** Uses the card under V8, which leaves on it just what the board would, in far less time. */
export function prepare<T>(card: MemoryCard, work: (reader: Reader) => T): T {
  const reader = new Reader(card);
  reader.open(BOOK);
  reader.settle();
  const result = work(reader);
  reader.close();
  return result;
}

/** A book, left in the middle of a file, usually its middle one, with all the work ahead done. */
export function halfRead(card = cardWith(sample(MOBY_DICK)), givenChapter?: number): MemoryCard {
  prepare(card, (reader) => {
    const chapter = givenChapter ?? Math.floor(reader.call("chapterCount") / 2);
    reader.goTo({ chapter, offset: 2 ** 30 });
    reader.settle();
    reader.goTo({ chapter, offset: Math.floor(reader.place.offset / 2) });
    reader.idle();
  });
  return card;
}

/** A real cover. */
export function painting(): Sharp {
  const isCover = ({ name }: { name: string }): boolean => name.endsWith("/cover.jpg");
  return sharp(Object.values(unzipSync(sample("epub/se-epictetus.epub"), { filter: isCover }))[0]);
}

/** A book that is only that, enlarged to 1600x2400. */
export async function coverBook(): Promise<Uint8Array> {
  const picture = await painting().resize(1600, 2400, { fit: "fill" }).jpeg({ quality: 85 }).toBuffer();
  return makeBook(['<img src="picture.jpg" alt="Cover"/>'], { picture });
}

export function calibreCard(count: number): MemoryCard {
  const card = new MemoryCard();
  for (let number = 0; number < count; number++) {
    const [title, author] = [`The Tides of Year ${number}`, `Author ${number % 500}`];
    const metadata = `<dc:title>${title}</dc:title><dc:creator>${author}</dc:creator><meta name="calibre:series" content="Tides ${number % 700}"/>`;
    const folder = `${author}/${title} (${number})`;
    card.put(`${folder}/${title} - ${author}.txt`, Buffer.from(title));
    card.put(
      `${folder}/metadata.opf`,
      Buffer.from(`<package xmlns:dc="http://purl.org/dc/elements/1.1/"><metadata>${metadata}</metadata></package>`),
    );
  }
  return card;
}
