// A sample of the fuzzer's cases, and proof that the debug build catches what it is for.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { MAX_PICTURE_PX } from "#contract";
import { needsCardTools } from "../support/cards.js";
import { scene } from "../support/images.js";
import { IS_LONG } from "../support/needs.js";
import { withPicture } from "./epubs.js";
import { Dice } from "./mutations.js";

const CASE_COUNT = IS_LONG ? 5000 : 200;

describe("with the debug build", needsCardTools(), () => {
  test("no mutation traps, hangs, or makes a stage write outside its regions", async (t) => {
    const [{ TARGETS }, { Guide }] = await Promise.all([import("./targets.js"), import("./guide.js")]);
    for (const name of Object.keys(TARGETS)) {
      await t.test(name, () => {
        const guide = new Guide(name, TARGETS[name]);
        const opened = Array.from({ length: CASE_COUNT }, (_, number) => guide.run(guide.idOf(number))).filter(Boolean);
        assert.ok(
          guide.kept.some(({ id }) => id.includes("+")),
          "no further change reached anything new",
        );
        // Fewest firmware files do, since almost any change is a reason to refuse one.
        assert.ok(opened.length > CASE_COUNT / 5, `only ${opened.length} got past the first checks`);
      });
    }
  });

  test("a small GIF that claims the largest canvas is no hang", async () => {
    const { cardOf, exercise } = await import("./reader.js");
    for (const height of [1, MAX_PICTURE_PX]) {
      const file = await scene(1, height).gif().toBuffer();
      for (const at of [6, 8]) file.writeUInt16LE(MAX_PICTURE_PX, at);
      const dice = new Dice(1);
      assert.ok(exercise(dice, cardOf(withPicture(dice, file)), { drawsPixels: true, keyCount: 0 }));
    }
  });

  test("a fault of each kind is caught", async () => {
    const { debugBuild } = await import("./debug-build.js");
    const start = await debugBuild("assembly/raster/faulty", {
      "assembly/raster/faulty.ts": `import { BAND, BAND_BYTES, LINE_GLYPHS } from "../memory";
        export function fill(more: u32): void { memory.fill(BAND, 1, BAND_BYTES + more); }
        export function overrun(more: u32): void { store<u32>(BAND + BAND_BYTES - 4 + more, 1); }
        export function trespass(): void { store<u8>(LINE_GLYPHS, 1); }
        export function read(at: usize): u32 { return load<u32>(at); }
        export function spin(): void { while (load<u8>(BAND) == 0); }`,
    });
    const call = (name, value) => () => start({}).exports[name](value);
    for (const name of ["fill", "overrun", "read"]) call(name, 0)();
    for (const name of ["fill", "overrun", "trespass"]) assert.throws(call(name, 1), /does not own/);
    assert.throws(call("read", 196_000), /outside memory/);
    assert.throws(call("spin"), /hang/);
  });
});
