// Looking closer at a picture.
import assert from "node:assert/strict";
import { test } from "node:test";
import sharp from "sharp";
import { picturesOf } from "../support/display.js";
import { svg } from "../support/drawings.js";
import { fromMenu, press, selectedRow } from "../support/driving.js";
import { inBook, oneChapter } from "../support/epub.js";
import { frameHash, open, shown } from "../support/reading.js";

/** Its top left quarter is black. */
const quartered = (width, height) =>
  svg(`<rect width="${width / 2}" height="${height / 2}"/>`, `width="${width}" height="${height}"`);
const inFormat = (drawing, format) =>
  sharp(Buffer.from(drawing)).flatten({ background: "white" }).toFormat(format, { quality: 98 }).toBuffer();
const bookOf = (...pictures) =>
  oneChapter(`<p>Maps</p>${pictures.map((_, n) => `<img src="${n}" width="90" alt=""/>`).join("")}`, "", {
    files: inBook({ ...pictures }),
  });
const closer = (...pictures) => fromMenu(open(bookOf(...pictures), { drawsPixels: true }), "Look closer");

for (const format of ["svg", "png", "jpeg", "webp", "gif"]) {
  test(`${format}: it is fitted, enlarged and moved to each corner`, async () => {
    const drawing = quartered(960, 1520);
    const reader = closer(format === "svg" ? drawing : await inFormat(drawing, format));
    const after = (keys) => picturesOf(press(reader, keys))[0];
    const [width, height] = after("");
    assert.ok(height > 740 && after("")[2] === 25);
    const corners = [
      "confirm",
      "left hold-left",
      "right right",
      "left left down down",
      "up up confirm left up",
      "confirm confirm",
    ];
    assert.deepEqual(
      corners.map((keys) => after(keys)[2]).map((share) => Math.round(share / 5) * 5),
      [25, 100, 0, 0, 100, 25],
    );
    assert.deepEqual(after("").slice(0, 2), [width, height]);
  });
}

test("a wide picture is turned to fit, and a hold turns it back", () => {
  const reader = closer(quartered(900, 300));
  assert.ok(picturesOf(reader)[0][1] > 740);
  assert.deepEqual(picturesOf(press(reader, "hold-confirm")), [[480, 160, 25]]);
});

test("the arrows go through the page's pictures, and Back returns to the page", () => {
  const reader = open(bookOf(quartered(100, 100), quartered(100, 120)), { drawsPixels: true });
  const page = frameHash(reader);
  const heights = ["", "right", "right", "left"].map(
    (keys, n) => picturesOf(press(n ? reader : fromMenu(reader, "Look closer"), keys))[0][1],
  );
  assert.deepEqual(heights, [480, 576, 480, 576]);
  assert.equal(frameHash(press(reader, "back")), page);
});

test("the menu offers it only with a picture, and its other commands keep their keys", () => {
  assert.doesNotMatch(shown(press(open(bookOf()), "confirm")), /Look closer/);
  const reader = open(bookOf(quartered(9, 9)));
  assert.deepEqual(
    ["confirm up", "down"].map((keys) => selectedRow(press(reader, keys))),
    ["Settings", "Look closer"],
  );
});
