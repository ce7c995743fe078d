// WebP, against sharp's libwebp.
import assert from "node:assert/strict";
import { test } from "node:test";
import sharp from "sharp";
import { decode, likeness, probe } from "../support/decoding.js";
import { greyBySharp, scene } from "../support/images.js";

const noise = (length) =>
  Buffer.from({ length }).map((_, at) => (Math.imul(at, 0x9e3779b1) ^ Math.imul(at >> 3, at)) >>> 11);
const raw = (pixels, width, channels) =>
  sharp(pixels, { raw: { width, height: pixels.length / width / channels, channels } });
const withColours = (count) =>
  raw(
    noise(301 * 200).map((byte) => Math.floor((byte % count) * (255 / (count - 1)))),
    301,
    1,
  );
/** The lower half repeats the upper, from further back than memory holds. */
const repeated = () => raw(Buffer.concat([noise(400 * 90 * 3), noise(400 * 90 * 3)]), 400, 3);

const LOSSLESS = {
  "a photograph": () => scene(333, 401),
  "one with opacity": () => scene(240, 160, 4),
  "one pixel": () => scene(1, 1),
  "two colours": () => withColours(2),
  "four colours": () => withColours(4),
  "eleven colours": () => withColours(11),
  "ninety colours": () => withColours(90),
  "copies from far back": repeated,
};

for (const [name, make] of Object.entries(LOSSLESS)) {
  test(`lossless: ${name}`, async () => {
    for (const effort of [0, 3, 6]) {
      const file = await make().webp({ lossless: true, effort }).toBuffer();
      assert.ok((await likeness(file)) > 50, `effort ${effort}: ${await likeness(file)} dB`);
    }
  });
}

test("a lossy picture of greys, filtered, is within a step of libwebp's", async () => {
  for (const [width, height, options] of [
    [333, 401, { quality: 80 }],
    [480, 130, { quality: 5 }],
    [17, 15, { quality: 100 }],
    [200, 200, { quality: 40, preset: "text", effort: 0 }],
    [200, 200, { quality: 40, preset: "drawing", effort: 6 }],
  ]) {
    const file = await scene(width, height).greyscale().webp(options).toBuffer();
    const [ours, { pixels }] = [decode(file, width, height), await greyBySharp(file)];
    assert.equal(ours.filter((grey, at) => Math.abs(grey - pixels[at]) > 1).length, 0, JSON.stringify(options));
  }
});

for (const [name, make, least] of [
  ["in colour", () => scene(400, 300).webp(), 38],
  ["noise", () => repeated().webp({ quality: 100 }), 36],
  ["with opacity", () => scene(300, 200, 4).webp(), 38],
  ["with coarse opacity", () => scene(300, 200, 4).webp({ alphaQuality: 30, effort: 6 }), 38],
  ["reduced", () => scene(1200, 1800).webp(), 36],
  ["reduced, with opacity", () => scene(2400, 400, 4).webp(), 33],
  ["as wide as can be", () => scene(16_383, 200).webp(), 33],
]) {
  test(`lossy: ${name}`, async (t) => {
    const decibels = await likeness(await make().toBuffer());
    t.diagnostic(`${decibels.toFixed(1)} dB`);
    assert.ok(decibels > least, `${decibels} dB`);
  });
}

test("an animation shows its first frame", async () => {
  const frames = await Promise.all([scene(90, 60), scene(90, 60).negate()].map((one) => one.png().toBuffer()));
  const file = await sharp(frames, { join: { animated: true } })
    .webp({ lossless: true })
    .toBuffer();
  assert.ok(file.includes("ANMF") && (await likeness(file)) > 50);
});

test("one that is cut short shows its top, and is white below", async () => {
  for (const lossless of [false, true]) {
    const file = await scene(300, 400).webp({ lossless, quality: 95 }).toBuffer();
    const whole = decode(file, 300, 400);
    const part = decode(file.subarray(0, Math.floor(file.length * 0.7)), 300, 400);
    assert.ok(probe.isDamaged());
    assert.deepEqual(part.subarray(0, 300 * 100), whole.subarray(0, 300 * 100));
    assert.ok(part.subarray(-300).every((grey) => grey === 255));
  }
});

test("a very wide lossy one is decoded", async () => {
  const file = await scene(16_000, 32).threshold().webp().toBuffer();
  assert.ok(decode(file, 1000, 2).some((grey) => grey < 128));
});
