// The decoders and the scaler, before dithering, judged by sharp.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, test } from "node:test";
import fc from "fast-check";
import { unzipSync } from "fflate";
import sharp from "sharp";
import { noise } from "../support/cards.js";
import { greyBySharp, noisePng, psnr, resizedBySharp, scene } from "../support/images.js";
import { folderWith } from "../support/cli.js";
import { needs, needsShared, sampleBooks, samplesToTest } from "../support/needs.js";
import { constant, decode, likeness, memory, probe } from "../support/decoding.js";

async function assertLike(t, file, least = 35) {
  const decibels = await likeness(file);
  if (least < Infinity) t.diagnostic(`${decibels.toFixed(1)} dB`);
  assert.ok(decibels >= least, `${decibels} dB`);
}

describe("the sample images", needsShared(), () => {
  for (const file of samplesToTest("images")) {
    test(basename(file), (t) => assertLike(t, readFileSync(file), file.endsWith("jpeg") ? 35 : Infinity));
  }
});

test("every JPEG, PNG and GIF of the sample books decodes", needsShared(), async (t) => {
  let count = 0;
  for (const book of sampleBooks("epub")) {
    const files = unzipSync(readFileSync(book), { filter: ({ name }) => /\.(jpe?g|png|gif)$/i.test(name) });
    for (const [name, file] of Object.entries(files)) {
      // At a small size the two ways of scaling differ least, so what is left is the decoder's.
      const decibels = await likeness(file, 100, 100);
      assert.ok(decibels > 24, `${basename(book)} ${name}: ${decibels} dB`);
      count++;
    }
  }
  t.diagnostic(`${count} pictures`);
  assert.ok(count > 50);
});

describe("PNG is exact", () => {
  const KINDS = { 0: [1, 2, 4, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 4: [8, 16], 6: [8, 16] };
  for (const [type, depths] of Object.entries(KINDS)) {
    test(`in colour type ${type}, at every depth, interlaced or not`, async () => {
      for (const depth of depths) {
        for (const [width, height, isInterlaced] of [
          [1, 1, true],
          [3, 2, true],
          [301, 19, true],
          [477, 7, false],
        ]) {
          const transparency = type === "3" ? noise(2, 1) : type === "0" ? Buffer.of(0, 1) : undefined;
          const file = noisePng({ width, height, colorType: Number(type), depth, isInterlaced, transparency }, noise);
          assert.equal(await likeness(file), Infinity, `${depth} bits, ${width} wide`);
        }
      }
    });
  }

  test("with a transparent colour", async () => {
    const plain = { width: 9, height: 1, colorType: 2, depth: 8, isInterlaced: false };
    const transparency = Buffer.from([...noise(27, "0 0").subarray(0, 3)].flatMap((sample) => [0, sample]));
    assert.equal(await likeness(noisePng({ ...plain, transparency }, noise)), Infinity);
    assert.equal(decode(noisePng({ ...plain, transparency }, noise), 9, 1)[0], 255);
  });
});

test("GIF is exact, with few colours or many, and with transparency", async () => {
  for (const options of [{ colours: 2 }, { colours: 256, progressive: true }, { colours: 16, dither: 0 }]) {
    for (const [width, height] of [
      [400, 300],
      [5, 3],
    ])
      assert.equal(await likeness(await scene(width, height, 4).gif(options).toBuffer()), Infinity);
  }
});

describe("Exif orientation", () => {
  function orientationOf(file) {
    assert.ok(decode(file, 8, 4));
    return probe.measuredOrientation();
  }

  test("is read from a JPEG and a PNG", async () => {
    for (const format of ["jpeg", "png"]) {
      for (let orientation = 8; orientation > 0; orientation--)
        assert.equal(orientationOf(await scene(8, 4).withMetadata({ orientation })[format]().toBuffer()), orientation);
    }
  });

  test("may have its high bytes first, and counts for nothing if it is unsound", async () => {
    const plain = await scene(8, 4).jpeg().toBuffer();
    const withExif = (hex) => {
      const exif = Buffer.from(`457869660000 4d4d002a ${hex}`.replaceAll(" ", ""), "hex");
      return Buffer.concat([plain.subarray(0, 2), Buffer.of(0xff, 0xe1, 0, exif.length + 2), exif, plain.subarray(2)]);
    };
    assert.equal(orientationOf(withExif("0000000a 0000 0002 010f00020000000100000000 011200030000000100060000")), 6);
    for (const hex of ["", "00000008 0001 011200030000000100090000", "00000008 ffff 0112", "fffffff0", "00000000"])
      assert.equal(orientationOf(withExif(hex)), 1, hex);
  });
});

describe("made pictures", () => {
  for (const [name, make] of Object.entries({
    "a baseline cover": () => scene(1600, 2400).jpeg(),
    "a progressive cover": () => scene(1600, 2400).jpeg({ progressive: true }),
    "a JPEG with mozjpeg's scans": () => scene(467, 333).jpeg({ mozjpeg: true, chromaSubsampling: "4:4:4" }),
    "a grey progressive JPEG": () => scene(901, 703).toColourspace("b-w").jpeg({ progressive: true, quality: 98 }),
    "a JPEG 8,200 pixels wide": () => scene(8200, 500).jpeg({ progressive: true }),
    "a JPEG 8,200 pixels tall": () => scene(1500, 8200).jpeg(),
    "an RGBA PNG 6,000 pixels wide": () => scene(6000, 1500, 4).png({ adaptiveFiltering: true, compressionLevel: 1 }),
    "an interlaced PNG 8,200 pixels wide": () => scene(8200, 300).png({ progressive: true, compressionLevel: 1 }),
    "a GIF 8,200 pixels wide": () => scene(8200, 200).gif({ effort: 1 }),
  })) {
    test(name, async (t) => assertLike(t, await make().toBuffer()));
  }

  test("a CMYK JPEG has the inks that sharp reads, mixed without a profile", async () => {
    for (const progressive of [false, true]) {
      const file = await scene(200, 150).toColourspace("cmyk").jpeg({ progressive, quality: 95 }).toBuffer();
      const inks = await sharp(file, { ignoreIcc: true })
        .pipelineColourspace("cmyk")
        .toColourspace("cmyk")
        .raw()
        .toBuffer();
      const expected = Buffer.alloc(200 * 150).map((_, n) => {
        const [cyan, magenta, yellow, black] = inks.subarray(n * 4, n * 4 + 4);
        return ((255 - (cyan * 77 + magenta * 150 + yellow * 29) / 256) * (255 - black)) / 255 + 0.5;
      });
      assert.ok(psnr(decode(file, 200, 150), expected) > 40);
    }
  });

  test(
    "restart markers, separate scans and odd sampling, as cjpeg writes them",
    needs({ cjpeg: "libjpeg-turbo-progs" }),
    async (t) => {
      const input = Buffer.concat([Buffer.from("P6 203 141 255\n"), await scene(203, 141).raw().toBuffer()]);
      const scans = join(folderWith(t, { scans: "1; 0; 2;" }), "scans");
      for (const flags of [
        "-restart 1",
        "-restart 5B -progressive",
        `-restart 3B -scans ${scans}`,
        "-sample 4x2",
        "-sample 1x3 -progressive",
        "-sample 1x1,2x2,1x1",
        "-rgb",
        "-rgb -progressive",
        "-quality 3",
      ]) {
        const decibels = await likeness(execFileSync("cjpeg", flags.split(" "), { input, stdio: "pipe" }));
        assert.ok(decibels >= (flags.includes("2x2") ? 28 : 35), `${flags}: ${decibels} dB`);
      }
      assert.equal(decode(execFileSync("cjpeg", ["-arithmetic"], { input }), 203, 141), undefined);
    },
  );

  test(
    "scans beyond the room for them only make a JPEG less sharp",
    needs({ cjpeg: "libjpeg-turbo-progs" }),
    async (t) => {
      const input = Buffer.concat([Buffer.from("P5 64 64 255\n"), noise(64 * 64)]);
      const withScans = (count) => {
        const scans = Array.from({ length: count }, (_, n) => `0: ${n} ${n === count - 1 ? 63 : n} 0 0;`).join("");
        return likeness(execFileSync("cjpeg", ["-scans", join(folderWith(t, { scans }), "scans")], { input }));
      };
      const [within, beyond] = [await withScans(20), await withScans(40)];
      assert.ok(within > 45 && beyond > 10 && beyond < 30, `${within} and ${beyond} dB`);
    },
  );

  test("a GIF's frame may cover only a part of it", async () => {
    const file = await scene(20, 10).gif().toBuffer();
    const frame = file.indexOf(Buffer.of(0x2c, 0, 0, 0, 0, 20, 0, 10, 0));
    for (const [at, value] of [
      [6, 31],
      [8, 17],
      [frame + 1, 4],
      [frame + 3, 5],
    ])
      file.writeUInt16LE(value, at);
    const inner = (await greyBySharp(await scene(20, 10).gif().toBuffer())).pixels;
    const expected = Buffer.alloc(31 * 17, 255);
    for (let y = 0; y < 10; y++) inner.copy(expected, (y + 5) * 31 + 4, y * 20, y * 20 + 20);
    assert.deepEqual(decode(file, 31, 17), expected);
    const whole = await sharp(expected, { raw: { width: 31, height: 17, channels: 1 } })
      .png()
      .toBuffer();
    for (const width of [1, 7, 30, 100]) assert.deepEqual(decode(file, width, 9), decode(whole, width, 9));
  });

  test("a small picture is enlarged", async () => {
    const file = await scene(320, 200).blur(2).png().toBuffer();
    assert.ok(psnr(decode(file, 480, 300), await resizedBySharp(await greyBySharp(file), 480, 300)) >= 35);
  });
});

describe("damage", async () => {
  const files = {
    baseline: await scene(70, 50).jpeg().toBuffer(),
    progressive: await scene(70, 50).jpeg({ progressive: true }).toBuffer(),
    png: await scene(40, 30, 4).png({ progressive: true, compressionLevel: 0 }).toBuffer(),
    gif: await scene(70, 50).gif({ colours: 8 }).toBuffer(),
  };
  for (const [name, file] of Object.entries(files)) {
    test(`no harm to a ${name} file can trap or hang the decoder`, () => {
      const edits = fc.array(fc.tuple(fc.oneof(fc.nat(file.length - 1), fc.nat(200)), fc.nat(255)), {
        minLength: 1,
        maxLength: 4,
      });
      const property = fc.property(edits, (changes) => {
        const damaged = Buffer.from(file);
        for (const [at, byte] of changes) damaged[at] = byte;
        const untouched = Buffer.from(memory.subarray(constant("LAYOUT_START"), constant("PICTURE_START")));
        decode(damaged, 35, 25);
        assert.ok(
          untouched.equals(memory.subarray(constant("LAYOUT_START"), constant("PICTURE_START"))) &&
            !memory.subarray(constant("MEMORY_USED_BYTES")).some(Boolean),
        );
      });
      fc.assert(property, { seed: 2, numRuns: 600 });
    });
  }
});
