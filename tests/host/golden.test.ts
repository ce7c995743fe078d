// Frames that have been looked at. After a change that is meant, run with OCTAVO_UPDATE_GOLDEN=1 and look again.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { PNG } from "pngjs";
import { frameToPng } from "../../host/core/png.js";
import { needsBoard, needsCompiler } from "../support/needs.js";
import { open, walk } from "../support/reading.js";
import { SPECIMEN, SPECIMEN_NAMES } from "../support/specimen.js";

for (const [engine, options] of [
  ["v8", {}],
  ["wasm3", needsCompiler()],
  ["board", needsBoard()],
]) {
  test(`the specimen's pages on ${engine}`, options, () => {
    const reader = open(SPECIMEN, { engine, drawsPixels: true });
    const frames = walk(reader, () => frameToPng(reader.frame()));
    reader.close();
    assert.equal(frames.length, SPECIMEN_NAMES.length);
    for (const [index, name] of SPECIMEN_NAMES.entries()) {
      const file = `tests/golden/${name}.png`;
      if (process.env.OCTAVO_UPDATE_GOLDEN && engine === "v8") writeFileSync(file, frames[index]);
      assert.ok(PNG.sync.read(frames[index]).data.equals(PNG.sync.read(readFileSync(file)).data), name);
    }
  });
}
