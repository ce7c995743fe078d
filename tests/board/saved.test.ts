// The reader's own data, and its library, on the image that `octavo firmware` writes.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { Activity, Screen, Status } from "#contract";
import { MemoryCard } from "../../host/card/memory-card.js";
import { readRecord } from "../../host/core/records.js";
import { cardFullOfHighlights } from "../support/annotations.js";
import { onBench } from "../support/bench.js";
import { TestBoard } from "../support/board.js";
import { TestCard, needsCardTools, overlayOn } from "../support/cards.js";
import { keysFor, press, switchOn } from "../support/driving.js";
import { oneChapter, prose } from "../support/epub.js";
import { needsBoard, onlyIfLong } from "../support/needs.js";
import { cardWith, frameHash, shown } from "../support/reading.js";
import { SESSION_BOOK, SESSION_KEYS, assertOneOf, savedState } from "../support/session.js";

const options = { ...needsBoard(), ...needsCardTools() };

const stateOf = (board) => savedState(board.coreMemory, (name, ...args) => board.call(name, args));

describe(
  "with the power cut at every sector write, whole or torn, the place and every annotation are found, on",
  options,
  () => {
    const firmware = new WebAssembly.Module(readFileSync("dist/boards/x4/module.wasm"));

    /** The same drivers, but under V8, since this is done hundreds of times. */
    function stateOnBench(disk) {
      const { exports, memory } = onBench(firmware, disk);
      exports.setUp();
      exports.start(480, 800, false, true);
      while (exports.loop() === Activity.Busy);
      assert.equal(Screen[readRecord(Status, memory, exports.statusRecord()).screen], "Reading");
      return savedState(memory, (name, ...args) => exports[name](...args));
    }

    for (const spec of [
      { format: 32, megabytes: 140, clusterBytes: 2048 },
      { format: "exfat", megabytes: 8, clusterBytes: 2048 },
    ]) {
      test(String(spec.format), spec.format === "exfat" ? onlyIfLong() : {}, (t) => {
        const card = new TestCard(t, spec, { "book.epub": SESSION_BOOK });
        const log = overlayOn(card.disk);
        const board = new TestBoard(t, { disk: log }).boot();
        const steps = SESSION_KEYS.map((key) => {
          board.press(key.replace("hold-", ""), key.startsWith("hold-") ? 700 : 40);
          return { end: log.writes.length, state: stateOf(board) };
        });
        assert.equal(new Set(steps.map(({ state }) => state.annotations)).size, 6);
        t.diagnostic(`${log.writes.length - steps[0].end} writes after the first page`);

        for (const [index, [sector, bytes]] of log.writes.entries()) {
          const key = steps.findIndex(({ end }) => index < end);
          const old = Buffer.from(card.disk.read(sector));
          // The tear falls in the middle of what changes.
          const changed = [...bytes.keys()].filter((at) => bytes[at] !== old[at]);
          const torn = Buffer.concat([
            bytes.subarray(0, changed[changed.length >> 1]),
            old.subarray(changed[changed.length >> 1] ?? 512),
          ]);
          for (const written of key === 0 ? [] : [torn, bytes]) {
            card.disk.write(sector, written);
            const found =
              index % 97 === 0 && written === torn
                ? stateOf(new TestBoard(t, { disk: overlayOn(card.disk) }).boot())
                : stateOnBench(overlayOn(card.disk));
            assertOneOf(found, steps[key - 1].state, steps[key].state, `after write ${index}`);
          }
          card.disk.write(sector, bytes);
        }
        assert.deepEqual([card.complaints(), card.harmed()], ["", []]);
      });
    }
  },
);

test("every screen is the same on the board as on V8", options, () => {
  const keys = [
    ...SESSION_KEYS,
    ..."confirm right right right confirm".split(" "),
    ...keysFor("c"),
    ..."confirm confirm left left confirm back hold-back power power".split(" "),
  ];
  const frames = (engine) => {
    const reader = switchOn(cardWith(SESSION_BOOK), { engine, drawsPixels: true });
    const seen = keys.map((key) => `${press(reader, key).screen} ${frameHash(reader)}`);
    reader.close();
    return seen;
  };
  assert.deepEqual(frames("board"), frames("v8"));
});

test("a book with 2,000 highlights that were made out of order opens with no restart", options, (t) => {
  const { card } = cardFullOfHighlights();
  const kept = [...card.files].filter(([path]) => !path.includes("/cache/"));
  const files = Object.fromEntries(kept.map(([path, file]) => [path, file.bytes.subarray(0, file.size())]));
  const board = new TestBoard(t, {
    disk: new TestCard(t, { format: 16, megabytes: 32, clusterBytes: 4096 }, files).disk,
  }).boot();
  assert.deepEqual([board.screen, board.starts.length], ["reading", 1]);
  t.diagnostic(`${Math.round(board.circuit.clock.nowUs / 1000)} ms, modelled`);
});

test(
  "among 5,000 books in the root, a turn reads no more of the card than among five",
  { ...options, ...onlyIfLong() },
  (t) => {
    const sectorsFor = (count) => {
      const card = new MemoryCard().put("0.epub", oneChapter(prose(30), "", { metadata: "<dc:title>0</dc:title>" }));
      for (let n = 1; n < count; n++) card.put(`${n}.epub`, oneChapter(n));
      const reader = switchOn(card, { engine: "board", drawsPixels: true });
      const measures = [reader.engine.measures().answer.instructions];
      press(reader, "confirm right").wait(3000);
      const { reads } = reader.traffic;
      assert.match(shown(press(reader, "right")), /w\dx\d/);
      const sectors = reader.traffic.reads - reads;
      for (const key of ["back", "right", "power", "power"])
        measures.push(press(reader, key).engine.measures().answer.instructions);
      t.diagnostic(`${count} books; instructions to the first list, Back, Right, off and on: ${measures.join(", ")}`);
      reader.close();
      return sectors;
    };
    assert.ok(sectorsFor(5000) <= sectorsFor(5) + 6);
  },
);
