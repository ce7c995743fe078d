// Reads books in the test's own process.
import { createHash } from "node:crypto";
import { MemoryCard } from "../../host/card/memory-card.js";
import { readBookInfo } from "../../host/reader/book-info.js";
import { Reader } from "../../host/reader/reader.js";
import { asLines, asProse } from "../../host/reader/screen-text.js";

export const cardWith = (book) => new MemoryCard().put("book.epub", book);

export function openOn(card, options = {}) {
  const reader = new Reader(card, { drawsPixels: false, ...options });
  reader.open("book.epub");
  reader.settle();
  return reader;
}

export const open = (book, options) => openOn(cardWith(book), options);

export const shown = (reader) => asLines(reader.text.lines);

export const frameHash = (reader) => createHash("sha1").update(reader.frame().shades).digest("hex");

/** What `look` sees on each page, from this one to the end of the book in the key's direction. */
export function walk(reader, look = shown, key = "right") {
  const seen = [look(reader)];
  while (reader.turn(key)) seen.push(look(reader));
  return seen;
}

export function textOf(book, options) {
  const reader = open(book, options);
  const text = walk(reader, ({ text }) => asProse(text.lines)).join("");
  reader.close();
  return text.replace(/^\n+/, "");
}

export const infoOf = (book) => JSON.parse(JSON.stringify(readBookInfo(open(book))));

export const squeezed = (text) => text.replace(/[\s\u00ad]/g, "");
