// The card, the panel and the battery, failing at any moment. Each gives a message or a clean stop, and nothing is lost.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { Activity, Fault, Screen, Status } from "#contract";
import { readRecord } from "../../host/core/records.js";
import { asLines } from "../../host/reader/screen-text.js";
import { onBench } from "../support/bench.js";
import { TestBoard } from "../support/board.js";
import { TestCard, needsCardTools, overlayOn } from "../support/cards.js";
import { IS_LONG, needsBoard } from "../support/needs.js";
import { open, walk } from "../support/reading.js";
import { SESSION_BOOK, assertOneOf, savedState } from "../support/session.js";

const options = { ...needsBoard(), ...needsCardTools() };
const FAT16 = { format: 16, megabytes: 16, clusterBytes: 2048 };
const FILES = { "book.epub": SESSION_BOOK };
const PAGES = walk(open(SESSION_BOOK));

const reading = (t, card) => new TestBoard(t, { disk: card.disk }).boot().press("confirm");
const page = (board) => PAGES.indexOf(asLines(board.lines));

const firmware = new WebAssembly.Module(readFileSync("dist/boards/x4/module.wasm"));
/** They index the book, turn a page, add a bookmark and turn another. */
const KEYS = ["confirm", "right", "confirm", "confirm", "right"];

/** The firmware's module under V8, since this is done many times. The card goes at its `lastTransfer`th sector. */
function bench(disk, lastTransfer = Infinity) {
  let transfers = 0;
  const counted =
    (action) =>
    (...args) => (++transfers === lastTransfer && circuit.insertCard(undefined), action(...args));
  const { exports, memory, circuit } = onBench(firmware, {
    sectorCount: disk.sectorCount,
    read: counted(disk.read.bind(disk)),
    write: counted(disk.write.bind(disk)),
  });
  const wait = (milliseconds) => {
    for (
      const untilUs = circuit.clock.nowUs + milliseconds * 1000;
      exports.loop() !== Activity.Idle || circuit.clock.nowUs < untilUs;
    );
  };
  exports.setUp();
  exports.start(480, 800, false, true);
  wait(0);
  return {
    circuit,
    wait,
    press: (key) => (circuit.buttons.press(key, 40), wait(80)),
    transfers: () => transfers,
    status: () => readRecord(Status, memory, exports.statusRecord()),
    state: () => savedState(memory, (name, ...args) => exports[name](...args)),
  };
}

describe("a card that is pulled at any transfer is named, and reading goes on when it is back, on", options, () => {
  for (const spec of [FAT16, { format: "exfat", megabytes: 8, clusterBytes: 2048 }]) {
    test(String(spec.format), (t) => {
      const card = new TestCard(t, spec, FILES);
      const [sound, probe] = [bench(overlayOn(card.disk)), bench(overlayOn(card.disk))];
      const first = sound.transfers() + 1;
      const states = KEYS.map((key) => (probe.press(key), probe.state()));
      KEYS.forEach(sound.press);
      let count = 0;
      for (let last = first; last <= sound.transfers(); last += IS_LONG ? 1 : 23, count++) {
        const disk = overlayOn(card.disk);
        const board = bench(disk, last);
        const done = KEYS.findIndex((key) => (board.press(key), !board.circuit.card));
        if (board.status().screen !== Screen.Refused) board.press("right");
        assert.match(
          `${Screen[board.status().screen]} ${Fault[board.status().fault]}`,
          /Refused (NoCard|CardFailed)/,
          `at ${last}`,
        );
        board.circuit.insertCard(disk);
        board.wait(1200);
        if (board.status().screen === Screen.Library) board.press("confirm");
        assert.equal(Screen[board.status().screen], "Reading", `at ${last}`);
        assertOneOf(board.state(), states[Math.max(done - 1, 0)], states[done], `at ${last}`);
        const inBook = ([sector, bytes]) =>
          SESSION_BOOK.includes(card.disk.read(sector).subarray(0, 200)) &&
          !bytes.equals(card.disk.read(sector)) &&
          card.disk.read(sector).some(Boolean);
        assert.deepEqual(disk.writes.filter(inBook), []);
      }
      t.diagnostic(`pulled at ${count} of ${sound.transfers() - first + 1} transfers`);
    });
  }
});

test("a card that is slow over every sector does not bring the watchdog", options, (t) => {
  const board = new TestBoard(t, { disk: new TestCard(t, FAT16, FILES).disk }).boot();
  board.circuit.card.busyUs = 450_000;
  // The model of a busy card skips an eighth of its time at once, which would hide a short press.
  assert.deepEqual([page(board.press("confirm", 200)), board.starts.length], [0, 1]);
});

test(
  "a panel that stays busy is logged, and switches the reader off at the second screen, near its place",
  options,
  (t) => {
    const card = new TestCard(t, FAT16, FILES);
    const board = reading(t, card).wait(500);
    const { panel, buttons } = board.circuit;
    panel.becomeBusy = () => Object.getPrototypeOf(panel).becomeBusy.call(panel, 1e9);
    for (let count = 0; count < 5; count++) buttons.press("right", 50, count * 2000);
    board.settle().press("right").wait(500);
    assert.deepEqual([board.isRunning, board.starts.length], [false, 1]);
    assert.match(String(card.contents()[".octavo/log.txt"]), /panel stayed busy/);
    delete panel.becomeBusy;
    assert.ok([1, 2].includes(page(board.boot().wait(500))));
  },
);

test("a flat battery is named at any start, and the place is there once it is charged", options, (t) => {
  const card = new TestCard(t, FAT16, FILES);
  const board = reading(t, card).press("right");
  board.circuit.cellMillivolts = 3100;
  for (const next of [() => board.press("right").wait(2000), () => board.boot().wait(2000)]) {
    assert.match(next().text, /battery is empty/);
    assert.equal(board.isRunning, false);
  }
  board.circuit.cellMillivolts = 4000;
  assert.equal(page(board.boot().wait(500)), 2);
  assert.deepEqual([card.complaints(), card.harmed()], ["", []]);
});

test("however little room a card has, each key is either saved or says that the card is full", options, (t) => {
  const outcomes = new Set();
  const keys = ["right", ...KEYS];
  const roomy = bench(new TestCard(t, FAT16, FILES).disk);
  const states = keys.map((key) => (roomy.press(key), roomy.state()));
  // The second key opens the book, as reading the card back does in any case.
  const stateAfter = (count) => states[Math.max(count, 2) - 1];
  for (let freeBytes = 0; freeBytes < 120_000; freeBytes += IS_LONG ? 1024 : 10_240) {
    const card = new TestCard(t, { format: 16, megabytes: 5, clusterBytes: 1024, freeBytes }, FILES);
    const board = bench(card.disk);
    const isRefused = () => board.status().screen === Screen.Refused;
    let pressed = 0;
    while (pressed < keys.length && !isRefused()) board.press(keys[pressed++]);
    const confirmed = isRefused() ? pressed - 1 : pressed;
    outcomes.add(Fault[board.status().fault]);
    assert.deepEqual([card.complaints(), card.harmed()], ["", []]);
    card.makeRoom();
    const later = bench(overlayOn(card.disk));
    if (later.status().screen === Screen.Library) later.press("confirm");
    assertOneOf(later.state(), stateAfter(confirmed), stateAfter(pressed), `with ${freeBytes} bytes`);
  }
  assert.deepEqual([...outcomes], ["CardFull", "None"]);
});
