// A write-protected card: it is read all the same, with its caches in the chip's spare flash, or in a desktop's memory.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { OpenMode } from "#contract";
import { cardError } from "../../host/card/card.js";
import { Flash, STOCK_PARTITIONS } from "../../host/emulator/flash.js";
import { asLines } from "../../host/reader/screen-text.js";
import { SLOTS, TestBoard, firmwareFile, otherFirmware } from "../support/board.js";
import { TestCard, needsCardTools, overlayOn } from "../support/cards.js";
import { fromMenu, press } from "../support/driving.js";
import { epub, prose, xhtml } from "../support/epub.js";
import { needsBoard } from "../support/needs.js";
import { cardWith, open, openOn, shown, walk } from "../support/reading.js";

const options = { ...needsBoard(), ...needsCardTools() };
const FAT16 = { format: 16, megabytes: 16, clusterBytes: 2048 };
const BOOK = epub(Array.from({ length: 30 }, (_, n) => xhtml(prose(16, `c${n}`))));
const PAGES = walk(open(BOOK));
const NOTICE = /write-protected\. You can read on, but your place, notes and settings are not kept/;
const FILES_AT = 0xc90000;

const page = (board) => PAGES.indexOf(asLines(board.lines));

function protectedBoard(t, { spec = FAT16, partitions, image = firmwareFile() } = {}) {
  const disk = overlayOn(new TestCard(t, spec, { "a.epub": BOOK }).disk);
  const flash = new Flash(partitions);
  image.copy(flash.bytes, SLOTS[0]);
  otherFirmware().copy(flash.bytes, SLOTS[1]);
  return Object.assign(new TestBoard(t, { disk, flash, card: { isWriteProtected: true } }), { disk });
}

describe("on a board", options, () => {
  for (const spec of [FAT16, { format: "exfat", megabytes: 256, clusterBytes: 32_768 }]) {
    test(`a book that was never opened is read from ${spec.format}, with one notice, and no other firmware's flash is touched`, (t) => {
      const board = protectedBoard(t, { spec });
      const { bytes } = board.flash;
      for (const block of [0, 1, 3]) bytes.write("another firmware's files", FILES_AT + block * 0x10000 + 999);
      const before = Buffer.from(bytes);
      assert.match(board.boot().press("confirm").text, NOTICE);
      assert.deepEqual(
        ["confirm", "right", "right"].map((key) => page(board.press(key))),
        [0, 1, 2],
      );
      assert.equal(page(board.press("back").press("confirm")), 2, "the place lasts while the reader is on");
      assert.deepEqual(board.disk.writes, []);
      assert.ok(!bytes.equals(before));
      for (const [start, end] of [
        [0, SLOTS[0] + firmwareFile().length],
        [SLOTS[1], FILES_AT + 0x20000],
        [FILES_AT + 0x30000, FILES_AT + 0x40000],
        [0xff0000, bytes.length],
      ])
        assert.ok(bytes.subarray(start, end).equals(before.subarray(start, end)), start.toString(16));
      assert.match(board.boot().press("confirm").text, NOTICE, "the same flash serves the next time");
    });
  }

  /** Its slot ends so many blocks after the image, and it has no partition for files. */
  const withSpareBlocks = (count, image) => ({
    image,
    partitions: STOCK_PARTITIONS.slice(0, 4).with(2, [
      0,
      0x10,
      SLOTS[0],
      (Math.ceil(image.length / 0x10000) + count) * 0x10000,
    ]),
  });

  test("reading goes on from the same page each time that the spare flash fills", needsBoard(), (t) => {
    const board = protectedBoard(t, withSpareBlocks(4, firmwareFile("x4", "--aot")));
    let eraseCount = 0;
    board.flash.erase = (...args) => (eraseCount++, Flash.prototype.erase.apply(board.flash, args));
    board.boot().press("confirm").press("confirm");
    for (let count = 1; count < 40; count++) assert.equal(page(board.press("right")), count);
    assert.ok(eraseCount > 4, `${eraseCount}`);
  });

  test("with no spare flash, the screen says that the card is write-protected", (t) => {
    const board = protectedBoard(t, withSpareBlocks(0, firmwareFile())).boot();
    assert.deepEqual([board.screen, /The card is write-protected/.test(board.text)], ["refused", true]);
  });

  test("a card that becomes protected in the middle of a book is read on", (t) => {
    const board = protectedBoard(t);
    board.circuit.card.options.isWriteProtected = false;
    board.boot().press("confirm").press("right").circuit.card.options.isWriteProtected = true;
    assert.match(board.press("right").text, NOTICE);
    assert.deepEqual(
      ["confirm", "right"].map((key) => page(board.press(key))),
      [2, 3],
    );
    assert.equal(page(board.boot()), 1);
  });
});

for (const [engine, needs] of [
  ["v8", {}],
  ["board", needsBoard()],
]) {
  test(`a folder that cannot be written is read on ${engine}, and a bookmark is refused`, needs, (t) => {
    const card = cardWith(BOOK);
    const open = (path, mode) => {
      if (mode !== OpenMode.Read) throw cardError("EACCES", path);
      return card.open(path, mode);
    };
    const reader = openOn({ open, list: (folder) => card.list(folder), isWriteProtected: true }, { engine });
    t.after(() => reader.close());
    assert.match(shown(reader).replaceAll("\n", " "), NOTICE);
    assert.equal(asLines(press(reader, "confirm right").text.lines), PAGES[1]);
    assert.match(shown(fromMenu(reader, "Add a bookmark")).replaceAll("\n", " "), NOTICE);
    assert.equal(asLines(press(reader, "confirm").text.lines), PAGES[1]);
  });
}
