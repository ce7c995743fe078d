// The short cuts that only a board takes must leave the same picture on the glass.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import binaryen from "assemblyscript/binaryen";
import { readFileSync } from "node:fs";
import { isKernel } from "../../boards/kernels.js";
import { makeBook, prose as tides } from "../../tools/made-books.js";
import { TestBoard, firmwareFile } from "../support/board.js";
import { TestCard } from "../support/cards.js";
import { keysFor, press, switchOn } from "../support/driving.js";
import { oneChapter, prose } from "../support/epub.js";
import { scene } from "../support/images.js";
import { needsBoard } from "../support/needs.js";
import { cardWith, frameHash, open, openOn } from "../support/reading.js";

const picture = await scene(1600, 900).jpeg().toBuffer();
const BOOK = makeBook([tides(6), `<img src="picture.jpg" alt=""/>${tides(3)}`, tides(200)], { picture });

function framesOf(options) {
  const reader = open(BOOK, { drawsPixels: true, ...options });
  const look = () => (reader.settle(), frameHash(reader));
  const keys = [
    "right",
    "right",
    "left",
    "hold-right",
    "confirm",
    "right",
    "right",
    "right",
    "right",
    "confirm",
    ...keysFor("gull"),
    "right",
    "confirm",
  ];
  const frames = [look(), ...keys.map((key) => (reader.wait(100), reader.press(key), look()))];
  reader.goTo({ chapter: 2, offset: 50_000 });
  frames.push(look());
  reader.applySettings({ size: 28 });
  frames.push(look(), ...["right", "right", "left"].map((key) => (reader.wait(300), reader.press(key), look())));
  reader.close();
  return frames;
}

describe("pages, a picture, a cursor, a search and a new size look as they do on V8", needsBoard(), () => {
  for (const flags of [[], ["--no-kernels"], ["--aot"]])
    test(flags[0] ?? "with the kernels", () =>
      assert.deepEqual(framesOf({ engine: "board", image: firmwareFile("x4", ...flags) }), framesOf({})),
    );
});

test("the kernels and all that they call are under a tenth of the module's code", () => {
  const codeBytes = (keeps) => {
    const module = binaryen.readBinary(readFileSync("dist/boards/x4/module.wasm"));
    module.setFeatures(binaryen.Features.All);
    const names = Array.from(
      { length: module.getNumExports() },
      (_, n) => binaryen.getExportInfo(module.getExportByIndex(n)).name,
    );
    for (const name of names) if (!keeps(name)) module.removeExport(name);
    module.runPasses(["remove-unused-module-elements"]);
    return module.emitBinary().length;
  };
  const none = codeBytes((name) => name === "memory");
  const [kernels, all] = [(name) => name === "memory" || isKernel(name), () => true].map(
    (keeps) => codeBytes(keeps) - none,
  );
  assert.ok(kernels > 0 && kernels * 10 < all, `${kernels} of ${all}`);
});

describe("on the board", needsBoard(), () => {
  const VOLUME = { format: 32, megabytes: 64, clusterBytes: 512 };

  test("a contact that opens for a moment turns one page, and two quick presses turn two", (t) => {
    const machine = new TestBoard(t, { disk: new TestCard(t, VOLUME, { "a.epub": oneChapter(prose(60)) }).disk });
    machine.boot().press("confirm").wait(500);
    for (const [gapMs, page] of [
      [6, 1],
      [40, 3],
    ]) {
      machine.circuit.buttons.press("right", 40, 40 + gapMs);
      assert.equal(machine.press("right").wait(500).status.page, page);
    }
  });

  test("a book that was slow to open has its page refreshed once, with its greys", (t) => {
    const book = makeBook([tides(3)], { css: "p { margin: 0 }\n".repeat(900) });
    const machine = new TestBoard(t, { disk: new TestCard(t, VOLUME, { "a.epub": book }).disk });
    const { refreshes } = machine.boot().wait(500).circuit.panel;
    const before = refreshes.length;
    machine.press("confirm").wait(1000);
    // The first is the progress screen's.
    assert.deepEqual(refreshes.slice(before), ["fast", "fast", "grey"]);
  });

  test("the reader's own folder is found as quickly after many books as before them", () => {
    const cardOf = (prefix) => {
      const card = cardWith(oneChapter(prose(20)));
      press(openOn(card), "right").idle();
      for (let n = 0; n < 2500; n++) card.put(`${prefix}${n}, an almanac of the tides.txt`, Buffer.from("Tides"));
      return card;
    };
    // A card's files are laid out in order of name.
    const [first, last] = ["", "-"].map((prefix) => {
      const reader = switchOn(cardOf(prefix), { engine: "board", drawsPixels: true });
      const { ms } = reader.engine.measures().answer;
      reader.close();
      return ms;
    });
    assert.ok(last > first && last < first + 60, `${first} and ${last} ms`);
  });
});
