// What a release stores: a card that has been used, and a font pack. Both are frozen, and later builds open them.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { FolderCard } from "../../host/card/folder-card.js";
import { folderWith, octavo } from "../support/cli.js";
import { choose, fromMenu, press, switchOn, type } from "../support/driving.js";
import { BOOKS } from "./books.js";
import { hashOf } from "./observe.js";

const READ_BOOKS = ["blank lines.txt", "page breaks.mobi", "tides.epub"];
/** By the numbers of docs/card.md. None is the default. */
const SETTINGS = [1, 26, 115, 36, 0, 0, 0, 0, 1, 2, 1, 1, 5, 30, 1];

const cardWithBooks = (test) => folderWith(test, Object.fromEntries(READ_BOOKS.map((name) => [name, BOOKS[name]])));

/** Leaves a place, a bookmark and a note in each book, and every setting changed. Returns the card's own folder. */
export function useCard(test) {
  const folder = cardWithBooks(test);
  const reader = switchOn(new FolderCard(folder));
  for (const name of READ_BOOKS) {
    reader.open(name);
    reader.settle();
    press(fromMenu(press(reader, "right"), "Add a bookmark"), "hold-right");
    type(
      choose(press(fromMenu(reader, "Select words"), "right confirm right right confirm"), "Highlight with a note"),
      "ab",
    );
    press(reader, name.endsWith("epub") ? "left" : "hold-right right right");
  }
  SETTINGS.forEach((value, setting) => reader.call("applySetting", setting, value, 1));
  reader.close();
  return join(folder, ".octavo");
}

export function cardContents(test, ownFolder) {
  const folder = cardWithBooks(test);
  cpSync(ownFolder, join(folder, ".octavo"), { recursive: true });
  const notes = JSON.parse(octavo("notes", folder, "--json").stdout).sort((a, b) => a.file.localeCompare(b.file));
  const reader = switchOn(new FolderCard(folder));
  const settingsAt = reader.call("settingsRecord");
  const contents = {
    lastBook: reader.bookPath,
    settings: SETTINGS.map((_, setting) => reader.memory.readUInt32LE(settingsAt + setting * 4)),
    places: Object.fromEntries(READ_BOOKS.map((name) => (reader.open(name), reader.settle(), [name, reader.place]))),
    notes,
  };
  reader.close();
  return contents;
}

/** The ink in the top half of a screen, cut out, so that it does not depend on where the page puts it. */
function inkOf({ width, height, data }) {
  const pixels = Array.from({ length: (width * height) / 2 }, (_, at) => [
    at % width,
    Math.floor(at / width),
    data[at * 4],
  ]);
  const inked = pixels.filter(([, , shade]) => shade < 255);
  const [left, top] = [Math.min(...inked.map(([x]) => x)), inked[0][1]];
  return hashOf(inked.map(([x, y, shade]) => [x - left, y - top, shade]).join());
}

/** One letter in the pack's face, at two sizes. */
export function packInk(test, pack) {
  const folder = folderWith(test, { "a.txt": "g", "fonts/Frozen.octfont": readFileSync(pack) });
  const picture = join(folder, "a.png");
  return ["20", "38"].map((size) => {
    octavo("run", folder, "--open", "a.txt", "--face", "Frozen", "--size", size, "--screenshot", picture);
    return inkOf(PNG.sync.read(readFileSync(picture)));
  });
}
