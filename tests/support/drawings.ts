// Judges a drawing's greys against a picture of it from elsewhere.
import sharp from "sharp";
import { decode } from "./decoding.js";

export const svg = (content, attributes = 'viewBox="0 0 200 200"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${attributes}>${content}</svg>`;

/** On white, by the weights that JPEG gives the colours. */
async function greysOf(picture, width, height) {
  const onWhite = sharp(Buffer.from(picture)).resize(width, height, { fit: "fill" }).flatten({ background: "#fff" });
  const colours = await onWhite.toColourspace("srgb").raw().toBuffer();
  return Buffer.from({ length: width * height }).map(
    (_, at) => 0.5 + 0.299 * colours[at * 3] + 0.587 * colours[at * 3 + 1] + 0.114 * colours[at * 3 + 2],
  );
}

/** How many blocks of 4 by 4 pixels differ by more than an eighth of the way from black to white. */
function countWrongBlocks(ours, theirs, width) {
  const sums = new Map();
  for (const [at, grey] of theirs.entries()) {
    const block = Math.floor(at / width / 4) * width + Math.floor((at % width) / 4);
    sums.set(block, (sums.get(block) ?? 0) + grey - ours[at]);
  }
  return [...sums.values()].filter((sum) => Math.abs(sum) > 16 * 32).length;
}

/** Against librsvg, unless a picture is given. */
export async function wrongBlocks(drawing, picture = drawing, width = 500, height = width) {
  const ours = decode(drawing, width, height);
  return ours ? countWrongBlocks(ours, await greysOf(picture, width, height), width) : Infinity;
}
