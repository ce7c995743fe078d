// The reader's own data: power cuts, other versions, and the sample cards.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, test } from "node:test";
import { crc32 } from "node:zlib";
import { OpenMode, Shade } from "#contract";
import { FolderCard } from "../../host/card/folder-card.js";
import { noise } from "../support/cards.js";
import { folderWith, octavo } from "../support/cli.js";
import { choose, fromMenu, press, switchOn, textUnder, type } from "../support/driving.js";
import { cardWith, openOn, shown } from "../support/reading.js";
import { SESSION_BOOK, SESSION_KEYS, assertOneOf, savedState } from "../support/session.js";

const stateOf = (reader) => savedState(reader.memory, (...args) => reader.call(...args));
const ownFiles = (card) => [...card.files].filter(([path]) => /^\.octavo\/(?!cache)/.test(path));

function usedCard() {
  const card = cardWith(SESSION_BOOK);
  press(switchOn(card), SESSION_KEYS.join(" "));
  return card;
}

/** Changes each record of some files, and gives it a sound checksum. */
function rewrite(card, pattern, change) {
  for (const [, { bytes }] of ownFiles(card).filter(([path]) => pattern.test(path))) {
    for (let at = 0; at < bytes.length; at += 512) {
      const sector = bytes.subarray(at, at + 512);
      if (sector.toString("latin1", 4, 8) !== "OCTV") continue;
      change(sector);
      sector.writeUInt32LE(crc32(sector.subarray(4)));
    }
  }
}

test("with the power cut at every write, whole or torn, the place and every annotation are found", (t) => {
  const [card, changes, states] = [cardWith(SESSION_BOOK), [], []];
  const logged = (path, mode) => {
    const file = card.open(path, mode);
    if (mode !== OpenMode.Read && file.size() === 0) changes.push({ path, key: states.length });
    const write = (offset, bytes) => (
      changes.push({ path, offset, bytes: Buffer.from(bytes), key: states.length }),
      file.write(offset, bytes)
    );
    return { size: () => file.size(), read: (...args) => file.read(...args), write, sync() {}, close() {} };
  };
  const reader = switchOn({ open: logged, list: (folder) => card.list(folder) });
  for (const key of SESSION_KEYS) {
    press(reader, key).idle();
    states.push(stateOf(reader));
  }
  assert.equal(new Set(states.map(({ annotations }) => annotations)).size, 6);
  t.diagnostic(`${changes.length} writes`);

  const apply = (target, { path, offset, bytes }) =>
    bytes ? target.open(path, OpenMode.Update).write(offset, bytes) : target.open(path, OpenMode.Replace);
  for (const [index, change] of changes.entries()) {
    for (const bytes of change.bytes
      ? [change.bytes, change.bytes.subarray(0, 20), noise(change.bytes.length, index)]
      : [undefined]) {
      const cut = cardWith(SESSION_BOOK);
      for (const done of [...changes.slice(0, index), { ...change, bytes }]) apply(cut, done);
      const next = switchOn(cut);
      if (change.key === 0 && next.screen === "library") press(next, "confirm");
      next.idle();
      assert.equal(next.screen, "reading", `write ${index}`);
      assertOneOf(
        stateOf(next),
        states[Math.max(change.key - 1, 0)],
        states[change.key],
        `after write ${index} to ${change.path}`,
      );
    }
  }
});

describe("data of a later major version is left untouched, with a message", () => {
  for (const name of ["settings", "recent", "places", "notes"]) {
    test(name, () => {
      const card = usedCard();
      const bytesOf = () =>
        ownFiles(card)
          .filter(([path]) => path.includes(name))
          .map(([, { bytes }]) => bytes.toString("hex"));
      rewrite(card, new RegExp(name), (sector) => (sector[8] = 2));
      const before = bytesOf();
      const reader = switchOn(card);
      assert.match(shown(reader), /later version of Octavo/);
      press(reader, "confirm");
      if (reader.screen === "library") press(reader, "confirm");
      assert.equal(reader.screen, "reading");
      press(fromMenu(press(reader, "left"), "Settings", "Size"), "back hold-confirm confirm confirm confirm");
      assert.equal(reader.screen, name === "notes" ? "message" : "reading");
      assert.deepEqual(bytesOf(), before);
    });
  }
});

test("what a later minor version has added is kept through every change", () => {
  const card = usedCard();
  rewrite(card, /./, (sector) => {
    sector.set([1, 7, 0xf0, 0x01], 8);
    sector.write("on", 510);
  });
  const reader = press(fromMenu(press(switchOn(card), "left"), "Settings", "Size"), "back");
  press(type(choose(press(fromMenu(reader, "Bookmarks and highlights"), "hold-confirm"), "Write a note"), "c"), "back");
  card.put("again.epub", SESSION_BOOK);
  reader.open("again.epub");
  reader.settle();
  const seen = [];
  rewrite(card, /./, (sector) => seen.push(`${sector.toString("hex", 8, 12)} ${sector.toString("latin1", 510)}`));
  assert.deepEqual(new Set(seen), new Set(["0107f001 on"]));
});

test("a turn writes one sector over another, so no FAT has to change", () => {
  const card = cardWith(SESSION_BOOK);
  const reader = press(openOn(card), "right");
  reader.idle();
  const sizes = () => [...card.files].map(([path, file]) => [path, file.size()]);
  const [before, { writes }] = [sizes(), reader.traffic];
  press(reader, "right right left");
  assert.deepEqual([sizes(), reader.traffic.writes - writes], [before, 3]);
});

// A card is added, never changed, when a format changes: OCTAVO_WRITE_CARD=tests/cards/VERSION.
for (const [path, { bytes }] of process.env.OCTAVO_WRITE_CARD ? ownFiles(usedCard()) : []) {
  const file = path.replace(".octavo", process.env.OCTAVO_WRITE_CARD);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, bytes, { flag: "wx" });
}

for (const version of readdirSync("tests/cards")) {
  test(`the sample card of format ${version} opens whole`, (t) => {
    const folder = folderWith(t, { "book.epub": SESSION_BOOK });
    cpSync(join("tests/cards", version), join(folder, ".octavo"), { recursive: true });
    const reader = switchOn(new FolderCard(folder));
    assert.deepEqual([reader.settings.size, reader.place], ["26", { chapter: 1, offset: 681 }]);
    assert.match(shown(reader), /^Verse 47/);
    assert.deepEqual(
      JSON.parse(octavo("notes", folder, "--json").stdout)[0].notes.map(({ kind, position, text, note }) => [
        kind,
        position,
        text.slice(0, 14),
        note,
      ]),
      [
        ["bookmark", { chapter: 0, offset: 770 }, "Verse 8: the t", undefined],
        ["highlight", { chapter: 0, offset: 1433 }, "comes in again", "ab"],
        ["highlight", { chapter: 1, offset: 154 }, "Verse", undefined],
      ],
    );
    press(fromMenu(reader, "Bookmarks and highlights"), "hold-left right confirm");
    assert.equal(textUnder(reader, Shade.Pale), "comes in again");
    reader.close();
  });
}
