// Looks words up in the test's own process.
import { LookUp } from "#contract";
import { asProse } from "../../host/reader/screen-text.js";
import { oneChapter } from "./epub.js";
import { cardWith, openOn, walk } from "./reading.js";

export function withDictionaries(files, book = oneChapter("page"), options = {}) {
  const card = Object.entries(files).reduce(
    (inner, [name, bytes]) => inner.put(`dictionaries/${name}`, bytes),
    cardWith(book),
  );
  return openOn(card, options);
}

export const popUpText = (reader) =>
  walk(reader, ({ text }) => asProse(text.lines))
    .join("")
    .trim();

export function lookUp(reader, word) {
  reader.define(word);
  reader.settle();
  // With no entry, an arrow would choose one of the nearest headwords.
  return reader.record(LookUp, "lookUpRecord").entryCount > 0 ? popUpText(reader) : asProse(reader.text.lines).trim();
}
