// Font packs on the card.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { fontFile } from "../../fonts/built-in.js";
import { buildCardPack } from "../../host/font/card-pack.js";
import { folderWith, octavo } from "../support/cli.js";
import { displayOf } from "../support/display.js";
import { oneChapter } from "../support/epub.js";
import { needsBoard } from "../support/needs.js";
import { cardWith, frameHash, open, openOn, shown } from "../support/reading.js";

const SANS = await buildCardPack(["700Bold", "400Regular"].map((face) => fontFile("Atkinson Hyperlegible", face)));
const MATH = await buildCardPack([fontFile("Noto Sans Math")]);
const BOOK = oneChapter("<p>AVA <b>tide</b> книга ⨁⨂𝔸</p>");

function withPacks(packs, options) {
  const card = cardWith(BOOK);
  for (const [name, pack] of Object.entries(packs)) card.put(`fonts/${name}`, pack);
  return openOn(card, { drawsPixels: true, ...options });
}

test("a pack chosen as the face draws as the same font does from flash", () => {
  const frame = frameHash(withPacks({ "Own.octfont": SANS }, { face: "own" }));
  assert.equal(frame, frameHash(withPacks({}, { face: "sans" })));
  assert.notEqual(frame, frameHash(withPacks({ "Own.octfont": SANS })));
  assert.equal(frameHash(withPacks({}, { face: "own" })), frameHash(withPacks({})));
});

test("any pack fills the gaps glyph by glyph, and other files are passed over", () => {
  const [bare, filled] = [{}, { "._m": "junk", "OFL.txt": "a", "a.md": "b", m: MATH }].map((packs) => withPacks(packs));
  assert.equal(displayOf(filled).at("⨁").x, displayOf(bare).at("⨁").x);
  assert.ok(displayOf(filled).at("⨂").x > displayOf(bare).at("⨂").x + 4);
});

test("a board draws from a pack as V8 does", needsBoard(), () => {
  const board = withPacks({ m: MATH, own: SANS }, { engine: "board", face: "own" });
  assert.equal(frameHash(board), frameHash(withPacks({ m: MATH, own: SANS }, { face: "own" })));
  board.close();
});

describe("a pack is refused by name, and the book is then read without it", () => {
  const everySector = (start) => Buffer.from(MATH).map((byte, at) => (at >= start && at % 512 === 77 ? ~byte : byte));
  for (const [name, pack, cause] of [
    ["cut short", MATH.subarray(0, 51_200), /damaged/],
    ["not a pack", Buffer.from("text"), /damaged/],
    ["damaged in its tables", everySector(0), /damaged/],
    ["damaged in its glyphs", everySector(MATH.length / 10), /damaged/],
    ["from a later version", Buffer.from(MATH).fill(9, 4, 5), /later version/],
  ]) {
    test(name, () => {
      const reader = withPacks({ "Bad one.octfont": Buffer.from(pack) });
      assert.match(shown(reader).replaceAll("\n", " "), /Bad one\.octfont: /);
      assert.match(reader.faultText(reader.status.fault), cause);
      reader.turn("confirm");
      assert.equal(frameHash(reader), frameHash(open(BOOK, { drawsPixels: true })));
    });
  }
});

test("the commands make a pack, use it, and name what is not one", (t) => {
  const folder = folderWith(t, { "a.epub": BOOK, "bad.ttf": "text" });
  const [book, pack] = [join(folder, "a.epub"), join(folder, "fonts", "Own.octfont")];
  assert.equal(octavo("font", fontFile("Noto Serif Hebrew"), "--out", pack).status, 0);
  const frames = [["--font", pack], []].map((flags) => {
    octavo("render", book, "--out", folder, "--face", "own", ...flags);
    return readFileSync(join(folder, "page-0001.png"));
  });
  assert.ok(!frames[0].equals(frames[1]));
  writeFileSync(pack, readFileSync(pack).fill(1, 99_999, 100_009));
  for (const [args, message] of [
    [["text", book, "--font", pack], /Own\.octfont: The font pack is damaged\.\n$/],
    [["font", join(folder, "bad.ttf"), "--out", pack], /bad\.ttf: This is not a TrueType/],
    [["font", join(folder, "no.ttf"), "--out", pack], /no\.ttf: There is no such file/],
  ]) {
    const { status, stderr } = octavo(...args);
    assert.equal(status, 1);
    assert.match(stderr, message);
  }
});
