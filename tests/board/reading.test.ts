// The image that `octavo firmware` writes, reading from cards.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { Activity, MAILBOX, Screen, Status } from "#contract";
import { readRecord } from "../../host/core/records.js";
import { asLines } from "../../host/reader/screen-text.js";
import { onBench } from "../support/bench.js";
import { TestBoard } from "../support/board.js";
import { TestCard, needsCardTools, noise, overlayOn } from "../support/cards.js";
import { epub, prose, xhtml } from "../support/epub.js";
import { IS_LONG, needsBoard, onlyIfLong } from "../support/needs.js";
import { open, walk } from "../support/reading.js";

const options = { ...needsBoard(), ...needsCardTools() };

const BOOK = epub([xhtml(prose(30)), xhtml(prose(3, "v"))]);
const PAGES = walk(open(BOOK));
const FILES = {
  "Книги/Marées.epub": BOOK,
  "notes.txt": noise(3000),
  ".photos/a long name for a picture.jpg": noise(9000, 1),
};
const FAT16 = { format: 16, megabytes: 16, clusterBytes: 2048 };

/** Opens the card's only book, in its only folder, with the buttons alone. */
const reading = (t, disk, more) => new TestBoard(t, { disk, ...more }).boot().press("confirm").press("confirm");
const page = (board) => asLines(board.lines);

describe("a book is read, and resumed after a power cut, from", options, () => {
  for (const spec of [
    { format: 16, megabytes: 160, clusterBytes: 32_768 },
    { format: 32, megabytes: 40, clusterBytes: 512, hasMbr: true, freeBytes: 150_016 },
    { format: 32, megabytes: 300, clusterBytes: 4096, isFragmented: true },
    { format: "exfat", megabytes: 8, clusterBytes: 4096, isFragmented: true, hasMbr: true },
    { format: "exfat", megabytes: 8, clusterBytes: 1024, freeBytes: 153_600 },
    { format: "exfat", megabytes: 2048, clusterBytes: 131_072 },
  ]) {
    test(JSON.stringify(spec), (t) => {
      const card = new TestCard(t, spec, FILES);
      const board = new TestBoard(t, { disk: card.disk }).boot();
      if (board.text.includes("holes")) board.press("down");
      assert.equal(page(board.press("confirm").press("confirm").press("right")), PAGES[1]);
      board.cutPower();
      assert.deepEqual([card.complaints(), card.harmed()], ["", []]);
      assert.equal(page(board.boot()), PAGES[1]);
    });
  }
});

describe("with the power cut between sector writes, no file is harmed, on", options, () => {
  const firmware = new WebAssembly.Module(readFileSync("dist/boards/x4/module.wasm"));

  /** The same drivers, but under V8, since this is done hundreds of times. */
  function readsOn(disk) {
    const { exports, memory } = onBench(firmware, disk);
    exports.setUp();
    exports.start(480, 800, false, true);
    exports.open(memory.write("Книги/Marées.epub", MAILBOX));
    while (exports.loop() !== Activity.Idle);
    return readRecord(Status, memory, exports.statusRecord()).screen === Screen.Reading;
  }

  for (const spec of [
    FAT16,
    { format: 32, megabytes: 140, clusterBytes: 2048 },
    { format: "exfat", megabytes: 8, clusterBytes: 2048 },
  ]) {
    test(String(spec.format), spec === FAT16 ? {} : onlyIfLong(), (t) => {
      const card = new TestCard(t, spec, FILES);
      const log = overlayOn(card.disk);
      reading(t, log).press("right").wait(500).press("right", 700).press("power");
      t.diagnostic(`${log.writes.length} writes`);
      assert.ok(log.writes.length > 150);
      for (const [index, [sector, bytes]] of log.writes.entries()) {
        card.disk.write(sector, bytes);
        if (!IS_LONG && index % 5 !== 0) continue;
        assert.deepEqual(card.harmed(), [], `after write ${index}`);
        assert.doesNotMatch(
          card.complaints(),
          /notes|photos|picture|Книги|epub|share|duplicate/i,
          `after write ${index}`,
        );

        // Nor does the next start harm one, whatever it finds.
        const next = overlayOn(card.disk);
        assert.ok(readsOn(next), `after write ${index}`);
        if (index % 4 > 0) continue;
        const undo = next.writes.map(([changed]) => [changed, card.disk.read(changed)]);
        for (const write of next.writes) card.disk.write(...write);
        assert.deepEqual(card.harmed(), [], `on starting again after write ${index}`);
        for (const write of undo) card.disk.write(...write);
      }
      assert.equal(card.complaints(), "");
    });
  }
});

describe(
  "the first start on a 64 GB exFAT card shows the library within two modelled seconds, if it is",
  options,
  () => {
    for (const [name, takenShare] of [
      ["three quarters full", 0.75],
      ["full but for 8 MB before its end", 1],
    ]) {
      test(name, (t) => {
        const { disk } = new TestCard(
          t,
          { format: "exfat", megabytes: 65_536, clusterBytes: 131_072, takenShare },
          { "a.epub": BOOK },
        );
        const board = new TestBoard(t, { disk });
        let milliseconds;
        board.circuit.panel.onRefresh = () => (milliseconds ??= (board.circuit.clock.nowUs - board.startedUs) / 1000);
        assert.ok(board.boot().screen === "library" && milliseconds < 2000, `${milliseconds}`);
        t.diagnostic(`${Math.round(milliseconds)} ms`);
      });
    }
  },
);

describe("the screen says what is wrong with the card", options, () => {
  test("there is none; and it is noticed when one is put in", (t) => {
    const board = new TestBoard(t).boot();
    assert.match(board.text, /There is no card/);
    board.circuit.insertCard(new TestCard(t, FAT16, FILES).disk);
    assert.match(board.wait(1500).text, /Книги/);
  });

  test("its file system is unknown", (t) => {
    const disk = overlayOn({ sectorCount: 9999, read: (sector) => noise(512, sector) });
    const board = new TestBoard(t, { disk }).boot().wait(2500);
    assert.match(board.text, /file system is unknown/);
    assert.deepEqual([board.status.screenCount, disk.writes], [1, []]);
  });

  test("it is full", onlyIfLong(), (t) => {
    const card = new TestCard(t, { ...FAT16, freeBytes: 12_288 }, FILES);
    assert.match(reading(t, card.disk).text, /The card is full/);
    assert.deepEqual([card.complaints(), card.harmed()], ["", []]);
  });

  test("it was pulled out; and reading goes on when it is put back", (t) => {
    const card = new TestCard(t, FAT16, FILES);
    const board = reading(t, card.disk).press("right").wait(2000);
    board.circuit.insertCard(undefined);
    assert.match(board.press("right").wait(1500).text, /Trouble with the card/);
    board.circuit.insertCard(card.disk);
    assert.equal(page(board.wait(1500)), PAGES[1]);
    assert.equal(page(board.press("right")), PAGES[2]);
    assert.deepEqual([card.complaints(), card.harmed()], ["", []]);
  });
});

describe("buttons", options, () => {
  test("each of a ladder's is told apart, short or held", (t) => {
    const board = reading(t, new TestCard(t, FAT16, FILES).disk);
    const after = (...press) => PAGES.indexOf(page(board.press(...press)));
    assert.deepEqual(
      [after("down"), after("right"), after("up"), after("left"), after("right", 700)],
      [1, 2, 1, 0, PAGES.length - 1],
    );
    assert.equal(board.press("back").screen, "library");
  });

  test("no press is lost while pages are drawn and the panel is busy, and a blip is no press", (t) => {
    const board = reading(t, new TestCard(t, FAT16, FILES).disk);
    const { buttons } = board.circuit;
    buttons.longestGapUs = 0;
    for (let count = 0; count < 7; count++) buttons.press("right", 50, count * 333);
    buttons.press("left", 0.5, 2500);
    assert.equal(page(board.settle()), PAGES[7]);
    board.wait(1500);
    assert.ok(buttons.longestGapUs < 30_000, `${buttons.longestGapUs} µs of the model's time between two polls`);
  });
});

describe("the panel", options, () => {
  test("is cleared at the start and at every fifteenth screen, and rests when idle", (t) => {
    const board = new TestBoard(t, { disk: new TestCard(t, FAT16, { "a.epub": BOOK, "b.epub": BOOK }).disk }).boot();
    while (board.circuit.panel.refreshes.length < 34) board.press("right");
    const { panel } = board.circuit;
    assert.deepEqual(
      panel.refreshes,
      ["half", ...Array(14).fill("fast"), "half", "fast"].flatMap((kind) => [kind, "grey"]),
    );
    assert.equal(panel.hasSupplies, true);
    assert.equal(board.wait(3000).circuit.panel.hasSupplies, false);
  });

  test("that stays busy is given up on, and started afresh for the next screen", (t) => {
    const board = reading(t, new TestCard(t, FAT16, FILES).disk);
    const { panel } = board.circuit;
    panel.becomeBusy = () => (delete panel.becomeBusy, panel.becomeBusy(1e9));
    assert.equal(page(board.press("right").press("right")), PAGES[2]);
    assert.deepEqual(panel.refreshes.slice(-2), ["half", "grey"]);
  });
});

describe("power", options, () => {
  test("Power switches it off, with the panel asleep, and on again at the same page", (t) => {
    const board = reading(t, new TestCard(t, FAT16, FILES).disk)
      .press("right")
      .press("power", 1500)
      .wait(100);
    assert.deepEqual([board.isRunning, board.circuit.panel.isAsleep, board.starts.length], [false, true, 1]);
    assert.equal(page(board.boot().wait(500)), PAGES[1]);
  });

  test("on USB it stays up while off, and only a firm press of Power wakes it", (t) => {
    const board = reading(t, new TestCard(t, FAT16, FILES).disk);
    board.circuit.hasUsb = true;
    assert.equal(board.press("power").wait(100).press("right").screen, "asleep");
    assert.deepEqual([board.press("power", 100).wait(100).screen, board.starts.length], ["asleep", 1]);
    assert.equal(page(board.press("power", 400).wait(500)), PAGES[0]);
  });

  test("when idle the CPU is mostly stopped, and after ten minutes it switches off", (t) => {
    const board = reading(t, new TestCard(t, FAT16, FILES).disk).wait(3000);
    const { instructions } = board;
    board.runFor(1000);
    assert.ok(board.instructions - instructions < 80e6 / 20);
    const skip = (minutes) =>
      Array.from({ length: minutes * 6 }, () => (board.circuit.clock.skip(10_000_000), board.call()));
    skip(9);
    assert.equal(board.wait(100).screen, "reading");
    skip(2);
    assert.equal(board.isRunning, false);
  });

  test("a low battery shows in the status bar, and an empty one switches it off", (t) => {
    const board = reading(t, new TestCard(t, FAT16, FILES).disk);
    const labelAt = (millivolts) => ((board.circuit.cellMillivolts = millivolts), board.press("right").statusBar[2]);
    assert.deepEqual([labelAt(3640), labelAt(3590)], ["Tides", "Battery low"]);
    board.circuit.cellMillivolts = 3150;
    assert.match(board.wait(2000).text, /battery is empty/);
    assert.equal(board.isRunning, false);
  });
});
