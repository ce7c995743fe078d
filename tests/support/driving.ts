// Works the reader's screens as a person would: by its buttons, and by what it shows.
import assert from "node:assert/strict";
import { Setting, TextStyle } from "#contract";
import { Reader } from "../../host/reader/reader.js";
import { displayOf, textIn } from "./display.js";
import { shown } from "./reading.js";

const LETTERS = "abcdefghijklmnopqrstuvwxyz.,'?1234567890";
const QUARTERS = ["up", "left", "right", "down"];
const SPACE_PLACE = 44;

export function switchOn(card, options = {}) {
  const reader = new Reader(card, { drawsPixels: false, ...options });
  reader.resume();
  reader.settle();
  return reader;
}

export function press(reader, keys) {
  for (const key of keys.match(/\S+/g) ?? []) reader.turn(key);
  return reader;
}

/** The first bold line under the heading. */
export function selectedRow(reader) {
  return textIn(displayOf(reader).lines.find(([{ font, y }]) => font & TextStyle.Bold && y > 60) ?? []);
}

export function moveTo(reader, label) {
  for (let left = 40; selectedRow(reader) !== label; left--) {
    assert.ok(left > 0, `"${label}" is not in:\n${shown(reader)}`);
    reader.turn("right");
  }
  return reader;
}

export const choose = (reader, ...labels) =>
  labels.reduce((_, label) => press(moveTo(reader, label), "confirm"), reader);

export const fromMenu = (reader, ...labels) => choose(press(reader, "confirm"), ...labels);

/** The keys that type a text on a keyboard that has just opened, and end it. */
export function keysFor(text) {
  let place = 0;
  const keys = [...text].flatMap((letter) => {
    const target = letter === " " ? SPACE_PLACE : LETTERS.indexOf(letter);
    const moves = (count, back, on) => Array(Math.abs(count)).fill(count < 0 ? back : on);
    const rows = moves(Math.floor(target / 10) - Math.floor(place / 10), "up", "down");
    const columns = moves((target % 10) - (place % 10), "left", "right");
    place = target;
    return letter === " " ? [...columns, ...rows, "confirm"] : [...rows, ...columns, "confirm"];
  });
  return [...keys, "hold-confirm"];
}

export const type = (reader, text) => press(reader, keysFor(text).join(" "));

/** The text of the page that lies in boxes of some shade. */
export function textUnder(reader, shade) {
  const { boxes, lines } = displayOf(reader);
  const isIn = ({ x, y }) =>
    boxes.some(
      (box) =>
        box.shade === shade &&
        x >= box.leftPx &&
        x < box.leftPx + box.widthPx - 1 &&
        y > box.topPx &&
        y <= box.topPx + box.heightPx,
    );
  return lines
    .map((line) => textIn(line.filter(isIn)))
    .filter(Boolean)
    .join(" ")
    .replaceAll("\u00ad ", "");
}

export const statusOf = (reader) => reader.text.statusBar.join(" | ");

export function choosing(reader, name, value) {
  reader.call("applySetting", Setting[name], value | 0, 1);
  reader.settle();
  return reader;
}

/** The arrows that narrow so many things down to one of them. */
export function quartersTo(index, count) {
  if (count <= 1) return [];
  const starts = [0, 1, 2, 3, 4].map((quarter) => Math.ceil((count * quarter) / 4));
  const quarter = starts.findLastIndex((start) => start <= index);
  return [QUARTERS[quarter], ...quartersTo(index - starts[quarter], starts[quarter + 1] - starts[quarter])];
}

/** The keys that type small letters on the quick keyboard. */
export const quickKeysFor = (text) =>
  [...text].flatMap((letter) => [
    QUARTERS[Math.floor(LETTERS.indexOf(letter) / 10)],
    ...quartersTo(LETTERS.indexOf(letter) % 10, 10),
  ]);
