// Reads whatever is on a card, with the debug build.
import { Activity, CardError, OpenMode } from "#contract";
import { MemoryCard } from "../../host/card/memory-card.js";
import { builtAssets } from "../../host/engines/built.js";
import { hostedEngine } from "../../host/engines/hosted.js";
import { Device } from "../../host/reader/device.js";
import { debugBuild } from "./debug-build.js";

const start = await debugBuild("assembly/index");

const MOST_STEPS = 100_000;
const MOST_FILE_BYTES = 64 * 2 ** 20;
const KEYS = "right right right right left hold-right hold-left confirm confirm hold-confirm back down".split(" ");
const SETTINGS = [{}, {}, {}, { size: 38, margins: 54 }, { size: 20, turn: 90, ink: "black" }, { styles: "plain" }];

/** What the host writes for the core is checked too. The display list has moved, so the screen's text cannot be read. */
function instantiate(shim) {
  const host = shim.imports;
  const fileRead = (handle, offset, into, bytes) => (
    exports.checkOwned(into, bytes),
    host.fileRead(handle, offset, into, bytes)
  );
  const fileWrite = (handle, offset, from, bytes) => {
    if (offset >>> 0 > MOST_FILE_BYTES) throw new Error("A write far past the end of a file");
    return host.fileWrite(handle, offset, from, bytes);
  };
  // Making the card's own error would take longer than many a case.
  const isAbsent = (path, bytes) => !shim.hardware.card.files.has(memory.toString("utf8", path, path + bytes));
  const fileOpen = (path, bytes, mode) =>
    mode === OpenMode.Read && isAbsent(path, bytes) ? CardError.NotFound : host.fileOpen(path, bytes, mode);
  const { exports, memory } = start({ ...host, fileOpen, fileRead, fileWrite });
  shim.memory = memory;
  return { memory, call: (name, ...args) => exports[name](...args) ?? 0, close() {} };
}

export const cardOf = (files) =>
  Object.entries(files).reduce((card, [path, bytes]) => card.put(path, bytes), new MemoryCard());

function workUntil(reader, isDone) {
  for (let steps = 0; !isDone(reader.step()); steps++)
    if (steps > MOST_STEPS) throw new Error("Work that does not end");
}

/** Returns whether the book opened. */
export function exercise(
  dice,
  card,
  { drawsPixels = dice.oneIn(8), resumes = false, keyCount = 4, keys = [], ...settings } = {},
) {
  const reader = new Device((hardware) => hostedEngine(instantiate, builtAssets(), hardware), card, {
    drawsPixels,
    ...dice.pick(SETTINGS),
    ...settings,
  });
  const settling = (action) => (action(), workUntil(reader, (activity) => activity !== Activity.Busy));
  settling(() =>
    resumes
      ? reader.resume()
      : reader.open([...card.files.keys()].find((path) => /^book\.\w+$/.test(path)) ?? "book.epub"),
  );
  const opened = reader.screen !== "refused";
  if (card.list("dictionaries").length > 0)
    for (const word of ["Tide", "tides", "unflat"]) settling(() => reader.define(word));
  for (const key of keys) settling(() => reader.press(key));
  for (let left = dice.below(keyCount + 1); left > 0; left--) settling(() => reader.press(dice.pick(KEYS)));
  if (dice.oneIn(4) && opened) settling(() => reader.goToContentsEntry(dice.below(16)));
  if (dice.oneIn(8) && opened) reader.search("tide");
  workUntil(reader, (activity) => activity === Activity.Idle);
  return opened;
}
