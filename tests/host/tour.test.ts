// The tour of the screens: in every language, and with the power cut at each write of what it saves.
import assert from "node:assert/strict";
import { test } from "node:test";
import { crc32 } from "node:zlib";
import { OpenMode } from "#contract";
import { hashName } from "../../host/core/names.js";
import { LANGUAGES } from "../../tools/assets/languages.js";
import { noise } from "../support/cards.js";
import { displayOf } from "../support/display.js";
import { choose, choosing, fromMenu, press, statusOf, switchOn } from "../support/driving.js";
import { oneChapter, prose } from "../support/epub.js";
import { cardWith, openOn, shown } from "../support/reading.js";
import { TOUR, shelvedCard } from "../support/shelves.js";

const speaking = (reader, code) => choosing(reader, "Language", hashName(code));

test("the tour reaches every screen that it is for", () => {
  const reader = switchOn(shelvedCard());
  const screens = new Set(TOUR.map((key) => press(reader, key).screen));
  for (const name of "deleting details keyboard sizing pointing definition words exporting statistics contents search settings asleep".split(
    " ",
  ))
    assert.ok(screens.has(name), name);
});

test("there are over ten languages, and no menu, setting or hint of any is cut or has a letter missing", () => {
  assert.ok(LANGUAGES.length > 10);
  for (const { code, texts } of LANGUAGES) {
    for (const turn of [0, 90]) {
      const reader = speaking(switchOn(shelvedCard(), { turn }), code);
      assert.equal(shown(reader).split("\n")[0], texts.commands.Library);
      for (const key of TOUR) {
        const isOwn = /menu|settings|statistics|deleting|exporting|keyboard/.test(press(reader, key).screen);
        assert.doesNotMatch(
          isOwn ? `${shown(reader)} ${statusOf(reader)}` : "",
          /…|\ufffd/,
          `${code} on ${reader.screen}`,
        );
      }
    }
  }
});

test("the language is chosen among the settings, and kept", () => {
  const card = cardWith(oneChapter("a"));
  choose(fromMenu(openOn(card), "Settings"), "Language");
  assert.ok(shown(press(switchOn(card), "confirm")).includes(LANGUAGES[1].texts.commands.Settings));
});

test("plurals follow each language's rule", () => {
  for (const { code, texts } of LANGUAGES) {
    const reader = speaking(openOn(cardWith(oneChapter(prose(200)))), code);
    for (let pages = 0; pages < 23; pages++) {
      const expected = texts.figures.PageCount[new Intl.PluralRules(code).select(pages)].replace("#1", pages);
      const lines = shown(press(reader, "confirm up down down down down down confirm")).split("\n");
      assert.ok(lines.includes(expected), `${code}: "${expected}" is not among ${lines}`);
      press(reader, "back").wait(9000);
      press(reader, "right");
    }
  }
});

test("a language that is written from the right has its lists on that side, and its own keyboard", () => {
  const reader = speaking(switchOn(shelvedCard()), "he");
  assert.ok(displayOf(press(reader, "hold-confirm")).lines.every((line) => Math.max(...line.map(({ x }) => x)) > 410));
  assert.match(statusOf(press(reader, "hold-back")), /^א \| ב/);
});

const isSound = (sector) => sector.length === 512 && sector.readUInt32LE() === crc32(sector.subarray(4));

/** The payload of the copy that counts, for each record of the reader's own files. */
function recordsOn(card) {
  const records = new Map();
  for (const [path, { bytes }] of [...card.files].filter(([name]) => /^\.octavo\/(?!cache|recent)/.test(name))) {
    for (let at = 0; at < bytes.length; at += 1024) {
      const copies = [at, at + 512].map((start) => bytes.subarray(start, start + 512)).filter(isSound);
      const newest = copies.sort((a, b) => b.readUInt32LE(12) - a.readUInt32LE(12))[0];
      if (newest) records.set(`${path} ${at}`, newest.toString("hex", 16));
    }
  }
  return records;
}

test("a write of the tour that is torn costs no record, and the reader goes on from it", () => {
  const [card, paths] = [shelvedCard(), new Set()];
  function tear(path, offset, bytes) {
    const cut = shelvedCard();
    for (const [name, file] of card.files) cut.put(name, file.bytes);
    cut.open(path, OpenMode.Update).write(offset, noise(bytes.length, offset));
    assert.deepEqual(recordsOn(cut), recordsOn(card), path);
    const next = switchOn(cut);
    for (const key of TOUR.slice(-70)) assert.notEqual(press(next, key).screen, "refused", path);
    paths.add(path.split("/")[1]);
  }
  const open = (path, mode) => {
    const file = card.open(path, mode);
    const write = (offset, bytes) => (
      /^\.octavo\/(?!cache)/.test(path) && tear(path, offset, bytes),
      file.write(offset, bytes)
    );
    return { size: () => file.size(), read: (...args) => file.read(...args), write, sync() {}, close() {} };
  };
  const reader = switchOn({ open, list: (folder) => card.list(folder), remove: (path) => card.remove(path) });
  for (const key of TOUR) press(reader, key).wait(2000);
  assert.deepEqual([...paths].sort(), "known notes places recent searches settings statistics words".split(" "));
});
