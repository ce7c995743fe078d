// Cases for JPEG, PNG, GIF and WebP, each taken apart into its segments, chunks or blocks.
import { deflateSync, inflateSync } from "node:zlib";
import { noise } from "../support/cards.js";
import { noisePng, scene } from "../support/images.js";
import { withPicture } from "./epubs.js";
import { changeBytes, changeParts, split } from "./mutations.js";

const all = (pictures) => Promise.all(pictures.map((picture) => picture.toBuffer()));

const JPEGS = await all([
  scene(40, 24).jpeg(),
  scene(33, 17).jpeg({ progressive: true }),
  scene(700, 9).jpeg({ chromaSubsampling: "4:4:4", quality: 10 }),
  scene(20, 20).toColourspace("b-w").jpeg({ progressive: true }),
  scene(20, 20).toColourspace("cmyk").jpeg(),
]);
const RESTARTS = Buffer.from("ffdd00040002", "hex");

const PNGS = [
  [0, 1],
  [0, 16],
  [2, 8],
  [3, 2],
  [3, 8],
  [4, 8],
  [6, 16],
].flatMap(([colorType, depth], index) =>
  [false, true].map((isInterlaced) =>
    noisePng(
      {
        width: index === 2 ? 600 : 19,
        height: 7,
        colorType,
        depth,
        isInterlaced,
        transparency: colorType < 4 && noise(6),
      },
      noise,
    ),
  ),
);

const GIFS = await all([
  scene(40, 24, 4).gif(),
  scene(600, 9).gif({ colours: 4, progressive: true }),
  scene(90, 70).gif(),
]);

const WEBPS = await all([
  scene(40, 24).webp(),
  scene(600, 20).webp({ quality: 5 }),
  scene(33, 17, 4).webp(),
  scene(33, 17, 4).webp({ lossless: true }),
  scene(70, 40).threshold().webp({ lossless: true }),
]);

function jpegCase(dice) {
  const file = dice.pick(JPEGS);
  const segments = split(file, (at) => file.toString("latin1", at + 1).search(/\xff[\xc0-\xfe]/) + 1 || Infinity);
  if (dice.oneIn(6)) segments.splice(1, 0, RESTARTS);
  return dice.repeat(3, segments, (parts) => changeParts(dice, parts, (part) => changeBytes(dice, part, "BE")));
}

function pngCase(dice) {
  const file = dice.pick(PNGS);
  const [signature, ...raw] = split(file, (at) => (at === 0 ? 8 : file.readUInt32BE(at) + 12));
  const chunks = raw.map((chunk) => [chunk.toString("latin1", 4, 8), chunk.subarray(8, -4)]);
  const rows = inflateSync(Buffer.concat(chunks.flatMap(([name, data]) => (name === "IDAT" ? [data] : []))));
  const repacked = [...chunks.slice(0, -4), ["IDAT", deflateSync(changeBytes(dice, rows))], chunks.at(-1)];
  const change = ([name, data]) => [name, changeBytes(dice, data, "BE")];
  const parts = dice
    .repeat(2, dice.pick([chunks, repacked]), (list) => changeParts(dice, list, change))
    .map(([name, data]) => {
      const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(name), data, Buffer.alloc(4)]);
      chunk.writeUInt32BE(data.length);
      return dice.oneIn(30) ? changeBytes(dice, chunk, "BE") : chunk;
    });
  return [signature, ...parts];
}

function gifCase(dice) {
  const file = dice.pick(GIFS);
  const paletteEnd = 13 + (6 << (file[10] & 7));
  const dataStart = file.indexOf(Buffer.from(",\0\0\0\0"), paletteEnd) + 11;
  const starts = [0, 6, 13, paletteEnd, dataStart - 11, dataStart];
  const blocks = split(file, (at) => (at < dataStart ? starts.find((start) => start > at) - at : file[at] + 1));
  return dice.repeat(3, blocks, (parts) => changeParts(dice, parts, (part) => changeBytes(dice, part, "LE")));
}

function webpCase(dice) {
  const file = dice.pick(WEBPS);
  const chunks = split(file, (at) => (at === 0 ? 12 : (file.readUInt32LE(at + 4) + 9) & ~1));
  const changeData = (chunk) => Buffer.concat([chunk.subarray(0, 13), changeBytes(dice, chunk.subarray(13), "LE")]);
  const change = (chunk) => (dice.oneIn(4) ? changeBytes(dice, chunk, "LE") : changeData(chunk));
  return dice.repeat(3, chunks, (parts) => changeParts(dice, parts, change));
}

const asCase = (partsOf) => (dice) => withPicture(dice, Buffer.concat(partsOf(dice)));

export const PICTURE_CASES = {
  jpeg: asCase(jpegCase),
  png: asCase(pngCase),
  gif: asCase(gifCase),
  webp: asCase(webpCase),
};
