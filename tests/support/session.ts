// A scripted spell of reading that saves all that the reader can, and the book for it.
import assert from "node:assert/strict";
import { zipSync } from "fflate";
import { keysFor } from "./driving.js";
import { bookFiles, xhtml } from "./epub.js";

const verse = (n) => `<p>Verse ${n}: the tide goes out, and the tide comes in again over the long grey flats.</p>`;
const chapter = (from) => xhtml(Array.from({ length: 40 }, (_, n) => verse(from + n)).join(""));

/** The sample cards are of this book, so not a byte of it may change. */
export const SESSION_BOOK = Buffer.from(
  zipSync(
    Object.fromEntries(
      Object.entries(bookFiles([chapter(1), chapter(41)])).map(([name, text]) => [name, Buffer.from(text)]),
    ),
    {
      level: 0,
      mtime: new Date(2020, 0, 1),
    },
  ),
);

/** It starts in the library of a card with only that book. */
export const SESSION_KEYS = [
  "confirm right confirm confirm",
  "right hold-confirm down confirm right right confirm right confirm",
  keysFor("ab").join(" "),
  "confirm left confirm right confirm back right",
  "hold-right confirm confirm hold-confirm confirm confirm confirm",
  "confirm right right confirm hold-confirm left confirm back right",
].flatMap((keys) => keys.split(" "));

/** What has to outlast the power: the place, and the annotations' records. `call` runs one of the core's exports. */
export function savedState(memory, call) {
  const book = call("bookRecord");
  const [low, high] = [memory.readInt32LE(book), memory.readInt32LE(book + 4)];
  const annotations = [];
  for (let at; (at = call("annotationRecord", high, low, annotations.length + 1)) !== 0;)
    annotations.push(memory.toString("hex", at, at + 460));
  const place = call("placeRecord");
  return {
    place: memory.toString("hex", place, place + 8),
    annotations: annotations.filter((record) => /[^0]/.test(record)).join(),
  };
}

/** After a cut during a key, each is as it was before that key or after it. */
export function assertOneOf(found, before, after, where) {
  assert.ok([before.place, after.place].includes(found.place), `the place ${where}`);
  assert.ok([before.annotations, after.annotations].includes(found.annotations), `the annotations ${where}`);
}
