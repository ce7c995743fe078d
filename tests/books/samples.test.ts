// Real books.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, test } from "node:test";
import { readContents } from "../../host/reader/book-info.js";
import { needsCompiler, needsShared, sampleBooks, samplesToTest } from "../support/needs.js";
import { frameHash, open, shown } from "../support/reading.js";

const KEYS = ["right", "hold-right", "hold-right", "right", "hold-right", "right", "left", "hold-left", "left"];

describe("V8 and wasm3 draw the same frames of", { ...needsCompiler(), ...needsShared() }, () => {
  for (const [index, file] of samplesToTest("epub").entries()) {
    test(basename(file), () => {
      const frames = (engine) => {
        const reader = open(readFileSync(file), { engine, drawsPixels: true, ink: index % 2 ? "black" : "grey" });
        assert.notEqual(reader.screen, "refused");
        const seen = [frameHash(reader), ...KEYS.map((key) => (reader.turn(key), frameHash(reader)))];
        reader.close();
        return seen;
      };
      assert.deepEqual(frames("wasm3"), frames("v8"));
    });
  }
});

test("each chapter of Moby-Dick's contents leads to its heading", needsShared(), () => {
  const reader = open(readFileSync(sampleBooks("epub").find((file) => file.includes("moby-dick"))));
  const chapters = readContents(reader).filter(({ label }) => label.startsWith("CHAPTER"));
  assert.equal(chapters.length, 135);
  for (const { fact, label } of chapters.reverse()) {
    reader.goToContentsEntry(fact);
    reader.settle();
    assert.ok(shown(reader).startsWith(/CHAPTER \d+\./.exec(label)[0]), label);
  }
});
