// Makes many annotations at once, in the card's own format.
import { crc32 } from "node:zlib";
import { MAX_ANNOTATIONS } from "#contract";
import { choose, fromMenu, press } from "./driving.js";
import { epub, prose, xhtml } from "./epub.js";
import { cardWith, openOn } from "./reading.js";

const PAIR_BYTES = 1024;

export const notesOn = (card) => [...card.files].find(([path]) => path.includes("/notes/"));

/** Adds a copy of the card's first annotation for each range of source offsets. */
export function copyAnnotation(card, ranges) {
  const [path, { bytes }] = notesOn(card);
  const copies = ranges.map(({ chapter = 0, start = 0, end = 0 }) => {
    const record = Buffer.concat([bytes.subarray(PAIR_BYTES, PAIR_BYTES + 512)], PAIR_BYTES);
    record.writeUInt32LE(chapter, 16);
    record.writeUInt32LE(start, 20);
    record.writeUInt32LE(end, 24);
    record.writeUInt32LE(crc32(record.subarray(4, 512)));
    return record;
  });
  return card.put(path, Buffer.concat([Buffer.concat([bytes], 2 * PAIR_BYTES), ...copies]));
}

/** A card whose book has as many highlights as it can, a word each. They were made all over it, in no order. */
export function cardFullOfHighlights() {
  const chapter = Buffer.from(xhtml(prose(900)));
  const card = cardWith(epub([chapter]));
  choose(press(fromMenu(openOn(card), "Select words"), "right confirm confirm"), "Highlight").close();
  const found = [...chapter.toString("latin1").matchAll(/w\d+x\d+/g)].slice(0, MAX_ANNOTATIONS);
  const others = found.slice(1).map(({ 0: word, index }) => ({ start: index, end: index + word.length }));
  copyAnnotation(
    card,
    others.map((_, n) => others[(n * 761) % others.length]),
  );
  return { card, words: found.map(([word]) => word) };
}
