// Reads a book, highlights in it, and says where the place and the highlights are.
import { readNotes } from "../../host/reader/annotations.js";
import { MemoryCard } from "../../host/card/memory-card.js";
import { Reader } from "../../host/reader/reader.js";
import { choose, fromMenu, press } from "./driving.js";

export function openAt(card, path, options = {}) {
  const reader = new Reader(card, { drawsPixels: false, ...options });
  reader.open(path);
  reader.settle();
  return reader;
}

/** Highlights so many words, from the page's third. */
export const highlight = (reader, count = 4) =>
  choose(
    press(fromMenu(reader, "Select words"), `right right confirm ${"right ".repeat(count - 1)} confirm`),
    "Highlight",
  );

export function copyOf(card) {
  const copy = new MemoryCard();
  for (const [path, { bytes }] of card.files) copy.put(path, Buffer.from(bytes));
  return copy;
}

/** Each book's file, and the words that its notes are on now. */
export function notesOf(card) {
  const copy = copyOf(card);
  const books = readNotes(new Reader(copy, { drawsPixels: false }), copy);
  return books.map(({ file, notes }) => [
    file,
    ...notes.map(({ text, isAdrift }) => (isAdrift ? `gone: ${text}` : text)),
  ]);
}

export const lettersOf = (text) => text.replace(/[^\p{L}\d]/gu, "").toLowerCase();
