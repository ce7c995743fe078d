// What is shown of a damaged picture, judged by Chromium.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { decode, probe } from "../support/decoding.js";
import { greyBySharp, psnr, scene } from "../support/images.js";
import { needs } from "../support/needs.js";
import { openPage } from "../support/simulator.js";

const [WIDTH, HEIGHT] = [300, 200];
const made = (format, options) => scene(WIDTH, HEIGHT)[format](options).toBuffer();
const cut = (file, share) => file.subarray(0, file.length * share);

function withoutHuffmanTables(file) {
  const at = file.indexOf(Buffer.of(0xff, 0xc4));
  if (at < 0) return file;
  return withoutHuffmanTables(Buffer.concat([file.subarray(0, at), file.subarray(at + 2 + file.readUInt16BE(at + 2))]));
}

const GIF = await made("gif");

function gifWith({ screen = [WIDTH, HEIGHT], place = [0, 0] }) {
  const file = Buffer.from(GIF);
  const frame = file.indexOf(Buffer.of(0x2c, 0, 0, 0, 0));
  file.set(new Uint8Array(Uint16Array.from(screen).buffer), 6);
  file.set(new Uint8Array(Uint16Array.from(place).buffer), frame + 1);
  return file;
}

const JPEG = await made("jpeg", { optimiseCoding: false });
const PROGRESSIVE = await made("jpeg", { progressive: true });
const PNG = await made("png", { compressionLevel: 0 });
const INTERLACED_PNG = await made("png", { compressionLevel: 0, progressive: true });

/** Each with the least likeness, in decibels, and whether some of it is lost. */
const CASES = {
  "a JPEG with no Huffman tables": [withoutHuffmanTables(JPEG), 40, false],
  "a JPEG with no end marker": [JPEG.subarray(0, -2), 40, false],
  "a JPEG cut short": [cut(JPEG, 0.6), 40, true],
  "a progressive JPEG cut in a late scan": [cut(PROGRESSIVE, 0.9), 35, true],
  "a progressive JPEG cut in an early scan": [cut(PROGRESSIVE, 0.2), 24, true],
  "a PNG cut short": [cut(PNG, 0.6), 60, true],
  "a PNG with no end": [PNG.subarray(0, -18), 60, false],
  "an interlaced PNG cut in its fifth pass": [cut(INTERLACED_PNG, 0.2), 22, true],
  "an interlaced PNG cut in its last pass": [cut(INTERLACED_PNG, 0.8), 30, true],
  "a GIF cut short": [cut(GIF, 0.6), 60, true],
  "an interlaced GIF cut short": [cut(await made("gif", { progressive: true }), 0.6), 25, true],
  "a GIF with a screen of 0 by 0": [gifWith({ screen: [0, 0] }), Infinity, false],
  "a GIF with a screen that is too narrow": [gifWith({ screen: [50, 260] }), Infinity, false],
  "a GIF with a frame beyond its screen": [gifWith({ place: [30, 20] }), Infinity, false],
};

async function greyByChromium(page, file) {
  await page.setContent(
    `<img src="data:image/png;base64,${file.toString("base64")}" style="position: fixed; inset: 0">`,
  );
  return greyBySharp(await page.locator("img").screenshot());
}

/** Up to the last row that has anything in it. */
const shownRows = (pixels, width) => Math.ceil((pixels.findLastIndex((grey) => grey < 255) + 1) / width);

test("what Chromium shows of a damaged picture is shown", needs({ chromium: "chromium" }), async (t) => {
  const { page } = await openPage(t, "about:blank");
  for (const [name, [file, least, isDamaged]] of Object.entries(CASES)) {
    await t.test(name, async () => {
      const { pixels, width, height } = await greyByChromium(page, file);
      const ours = decode(file, width, height);
      assert.deepEqual(
        [probe.measuredWidth(), probe.measuredHeight(), !!probe.isDamaged()],
        [width, height, isDamaged],
      );
      // Chromium drops the row, or the row of blocks, that the damage is in.
      const [rows, ourRows] = [pixels, ours].map((greys) => shownRows(greys, width));
      assert.ok(rows > HEIGHT / 3 && ourRows >= rows && ourRows <= rows + 18, `${ourRows} rows, not ${rows}`);
      const decibels = psnr(ours.subarray(0, (rows - 1) * width), pixels);
      assert.ok(decibels >= least, `${decibels} dB`);
    });
  }
});

test("a picture with not one whole row fails, so that it leaves a frame", () => {
  const inData = (file, name, bytes) => file.subarray(0, file.indexOf(name, "latin1") + bytes);
  for (const file of [inData(JPEG, "\xff\xda", 40), inData(PNG, "IDAT", 500), inData(GIF, ",\0\0\0\0", 30)])
    assert.equal(decode(file, WIDTH, HEIGHT), undefined);
});

test("a JPEG goes on at the restart marker after a gap", needs({ cjpeg: "libjpeg-turbo-progs" }), async () => {
  const input = Buffer.concat([
    Buffer.from(`P6 ${WIDTH} ${HEIGHT} 255\n`),
    await scene(WIDTH, HEIGHT).raw().toBuffer(),
  ]);
  const file = execFileSync("cjpeg", ["-restart", "1"], { input });
  const marker = file.indexOf(Buffer.of(0xff, 0xd0));
  const ours = decode(Buffer.concat([file.subarray(0, marker - 200), file.subarray(marker)]), WIDTH, HEIGHT);
  assert.ok(probe.isDamaged());
  assert.ok(psnr(ours.subarray(16 * WIDTH), (await greyBySharp(file)).pixels.subarray(16 * WIDTH)) > 40);
});
