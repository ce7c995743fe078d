// Pictures for tests, and what sharp makes of them.
import { crc32, deflateSync } from "node:zlib";
import sharp from "sharp";

/** Gradients, discs and fine stripes, with alpha in the fourth channel. */
export function scene(width, height, channels = 3) {
  const pixels = Buffer.alloc(width * height * channels);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += channels) {
      const [u, v] = [x / width, y / height];
      const isInDisc = Math.hypot(((u * 4) % 1) - 0.5, ((v * 5) % 1) - 0.5) < 0.3;
      pixels[at] = isInDisc ? 30 : 255 * u;
      pixels[at + 1] = isInDisc ? 60 : 128 + 60 * Math.sin(u * 150) * v + 50 * (1 - v);
      pixels[at + 2] = 255 * v;
      if (channels === 4) pixels[at + 3] = Math.min(255, 600 * u);
    }
  }
  return sharp(pixels, { raw: { width, height, channels } });
}

/** A PNG of any colour type and depth, with random rows and a different filter on each. sharp cannot write them all. */
export function noisePng({ width, height, colorType, depth, isInterlaced, transparency }, noise) {
  const chunk = (name, data) => {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(name), data, Buffer.alloc(4)]);
    bytes.writeUInt32BE(data.length);
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
    return bytes;
  };
  const header = Buffer.from([
    0,
    0,
    width >> 8,
    width,
    0,
    0,
    height >> 8,
    height,
    depth,
    colorType,
    0,
    0,
    Number(isInterlaced),
  ]);
  const passes = isInterlaced ? ["0088", "4088", "0448", "2044", "0224", "1022", "0112"] : ["0011"];
  const rows = passes.flatMap(([x, y, across, down], pass) => {
    const bytes = Math.ceil((Math.ceil((width - x) / across) * depth * [1, 0, 3, 1, 2, 0, 4][colorType]) / 8);
    const count = bytes > 0 ? Math.max(0, Math.ceil((height - y) / down)) : 0;
    return Array.from({ length: count }, (_, row) =>
      Buffer.concat([Buffer.of((row + pass) % 5), noise(bytes, `${pass} ${row}`)]),
    );
  });
  const packed = deflateSync(Buffer.concat(rows));
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", header),
    ...(colorType === 3 ? [chunk("PLTE", noise(3 << depth))] : []),
    ...(transparency ? [chunk("tRNS", transparency)] : []),
    ...[packed.subarray(0, 1), Buffer.alloc(0), packed.subarray(1)].map((part) => chunk("IDAT", part)),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

/** sharp's pixels, as grey on white. */
export async function greyBySharp(file) {
  const is16 = (await sharp(file).metadata()).depth === "ushort";
  const image = sharp(file, { ignoreIcc: true })
    .toColourspace(is16 ? "rgb16" : "srgb")
    .ensureAlpha();
  const { data, info } = await image.raw({ depth: is16 ? "ushort" : "uchar" }).toBuffer({ resolveWithObject: true });
  const sample = (at) => (is16 ? data[at * 2 + 1] : data[at]);
  const pixels = Buffer.alloc(info.width * info.height);
  for (let n = 0; n < pixels.length; n++) {
    const grey = (sample(n * 4) * 77 + sample(n * 4 + 1) * 150 + sample(n * 4 + 2) * 29 + 128) >> 8;
    pixels[n] = 255 - Math.round(((255 - grey) * sample(n * 4 + 3)) / 255);
  }
  return { pixels, width: info.width, height: info.height };
}

export function resizedBySharp({ pixels, width, height }, toWidth, toHeight) {
  const image = sharp(pixels, { raw: { width, height, channels: 1 } });
  return image.resize(toWidth, toHeight, { fit: "fill" }).toColourspace("b-w").raw().toBuffer();
}

export function psnr(ours, theirs) {
  const squares = ours.reduce((sum, grey, at) => sum + (grey - theirs[at]) ** 2, 0);
  return 10 * Math.log10((255 ** 2 * ours.length) / squares);
}
