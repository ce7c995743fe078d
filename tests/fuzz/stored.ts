// Cases for what else is on a card: font packs, caches and the reader's own data.
import { crc32 } from "node:zlib";
import { fontFile } from "../../fonts/built-in.js";
import { buildCardPack, sealSector } from "../../host/font/card-pack.js";
import { press, switchOn } from "../support/driving.js";
import { oneChapter, zip } from "../support/epub.js";
import { openOn } from "../support/reading.js";
import { SESSION_BOOK, SESSION_KEYS } from "../support/session.js";
import { TOUR, shelvedCard } from "../support/shelves.js";
import { FILES, WITH_COVER } from "./epubs.js";
import { changeBytes, changeField, changeParts, split } from "./mutations.js";
import { cardOf, exercise } from "./reader.js";

const filesOn = (card) => Object.fromEntries([...card.files].map(([path, { bytes }]) => [path, Buffer.from(bytes)]));
const sectorsOf = (bytes) => split(bytes, () => 512);

const PACK = await buildCardPack([fontFile("Atkinson Hyperlegible")]);
const SAMPLE = oneChapter('<p>AVA fit e\u0301 <b style="font-size: 3em">W</b></p>');

/** Only the sectors that the reader looks at are worth changing. */
const SECTORS_READ = (() => {
  const [card, offsets] = [cardOf({ "book.epub": SAMPLE, "fonts/a.octfont": PACK }), new Set()];
  const file = card.files.get("fonts/a.octfont");
  const read = file.read.bind(file);
  file.read = (offset, into) => (offsets.add(offset), read(offset, into));
  openOn(card, { face: "a", drawsPixels: true });
  return [...offsets];
})();

/** Their checksums are put right, so that the damage gets through. */
function fontCase(dice) {
  const card = cardOf({ "book.epub": SAMPLE, "fonts/a.octfont": PACK });
  const { bytes } = card.files.get("fonts/a.octfont");
  for (let left = 1 + dice.below(6); left > 0; left--) {
    const start = dice.oneIn(6) ? 0 : dice.pick(SECTORS_READ);
    const sector = bytes.subarray(start, start + 512);
    dice.repeat(start === 0 ? 2 : 40, sector, () =>
      changeField(dice, sector, start === 0 ? dice.below(48) : dice.below(508), "LE"),
    );
    if (!dice.oneIn(20)) sealSector(bytes, start);
  }
  return exercise(dice, card, { face: "a", drawsPixels: true, keyCount: 0, size: 24, ink: "grey" });
}

/** One card's files after each of some steps. */
function momentsOf(book, steps) {
  const card = cardOf({ "book.epub": book });
  const reader = switchOn(card, { drawsPixels: true });
  return steps.map((step) => (step(reader), reader.idle(), filesOn(card)));
}

const CACHED = momentsOf(zip({ ...FILES, ...WITH_COVER }), [
  () => {},
  (reader) => press(reader, "confirm"),
  (reader) => reader.applySettings({ size: 38 }, true),
]);
const SAVED = momentsOf(SESSION_BOOK, [(reader) => press(reader, SESSION_KEYS.join(" "))]);

/** Before the tour's last press, which is Power. */
const TOURED = (() => {
  const card = shelvedCard();
  const reader = switchOn(card);
  return [TOUR.slice(0, 30), TOUR.slice(30, -1)].map((keys) => (press(reader, keys.join(" ")).idle(), filesOn(card)));
})();

function changeFiles(dice, moments, pattern, changeSector) {
  const files = { ...moments.at(-1) };
  const paths = Object.keys(files).filter((path) => pattern.test(path) && files[path].length > 0);
  dice.repeat(3, files, () => {
    const path = dice.pick(paths);
    const earlier = dice.pick(moments)[path] ?? Buffer.alloc(0);
    const change = (sector, index) => changeSector(sector, sectorsOf(earlier)[index] ?? Buffer.alloc(512));
    files[path] = dice.oneIn(8) ? earlier : Buffer.concat(changeParts(dice, sectorsOf(files[path]), change));
  });
  const start = dice.below(TOUR.length);
  const keys = moments === TOURED ? [dice.pick(["back", "left"]), ...TOUR.slice(start, start + 30)] : [];
  return exercise(dice, cardOf(files), { resumes: true, keyCount: 10, keys });
}

/** Sectors are damaged, moved, or left as they were earlier. A cache is trusted once its checksums pass, so those are not forged. */
const cacheCase = (dice) =>
  changeFiles(dice, dice.pick([CACHED, TOURED]), /cache\//, (sector, earlier) =>
    dice.oneIn(2) ? earlier : changeBytes(dice, sector, "LE"),
  );

const savedCase = (dice) =>
  changeFiles(dice, dice.pick([SAVED, TOURED]), /^\.octavo\/(?!cache)/, (old) => {
    const sector = changeBytes(dice, old, "LE");
    if (sector.length === 512 && !dice.oneIn(10)) sector.writeUInt32LE(crc32(sector.subarray(4)));
    return sector;
  });

export const STORED_TARGETS = { "font pack": fontCase, cache: cacheCase, "saved data": savedCase };
