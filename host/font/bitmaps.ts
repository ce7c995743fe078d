// Draws glyphs with FreeType, and cuts them into the tiles that the core's glyph cache holds.
import freetype, { type FontFace } from "@julusian/freetype2";
import {
  BLACK_FROM,
  DARK_GREY_FROM,
  LIGHT_GREY_FROM,
  MAX_ASCENT_QUARTERS,
  MAX_DESCENT_QUARTERS,
  MAX_TILE_BYTES,
  MAX_TILE_WIDTH_PX,
} from "#contract";

/** Shades row by row, from 0 for paper. `top` is negative above the baseline. */
export interface Bitmap {
  left: number;
  top: number;
  width: number;
  height: number;
  shades: Uint8Array;
}

export interface Tile extends Omit<Bitmap, "shades"> {
  rows: Buffer;
}

/** The high plane alone serves as black and white. */
const SHADES = Uint8Array.from(
  { length: 256 },
  (_, cover) => [LIGHT_GREY_FROM, DARK_GREY_FROM, BLACK_FROM].filter((least) => cover >= least).length,
);

/** One plane is hinted in both directions, to keep stems even. Two are hinted vertically only, to keep shapes. */
export function drawGlyph(face: FontFace, id: number, planes: number): Bitmap {
  const monochrome = planes === 1;
  const loadTarget = monochrome ? freetype.RenderMode.MONO : freetype.RenderMode.LIGHT;
  const flags = { render: true, forceAutohint: true, noBitmap: true, monochrome, loadTarget };
  const { bitmap, bitmapLeft, bitmapTop } = face.loadGlyph(id, flags);
  const { width = 0, height = 0, pitch = 0, buffer = [] } = bitmap ?? {};
  const shades = new Uint8Array(width * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const byte = buffer[y * pitch + (monochrome ? x >> 3 : x)] ?? 0;
      shades[at++] = monochrome ? (byte >> (7 - (x & 7))) & 1 : (SHADES[byte] ?? 0);
    }
  }
  return { left: bitmapLeft ?? 0, top: -(bitmapTop ?? 0), width, height, shades };
}

/** The mark of a character that no font has. */
export function drawBox(sizePx: number, advancePx: number, planes: number): Bitmap {
  const left = Math.round(sizePx / 12);
  const [width, height] = [Math.round(advancePx) - 2 * left, Math.round(sizePx * 0.7)];
  const isEdge = (x: number, y: number): boolean => x === 0 || y === 0 || x === width - 1 || y === height - 1;
  const shades = new Uint8Array(width * height).map((_, at) =>
    isEdge(at % width, Math.floor(at / width)) ? 2 ** planes - 1 : 0,
  );
  return { left, top: -height, width, height, shades };
}

/** A row that repeats the one above takes one bit. */
function packRows(
  { shades, width: pitch }: Bitmap,
  x: number,
  y: number,
  width: number,
  height: number,
  planes: number,
): Buffer {
  const bytes = Buffer.alloc(MAX_TILE_BYTES * 2);
  let [bit, above] = [0, 0];
  for (let plane = planes - 1; plane >= 0; plane--) {
    for (let at = y * pitch + x; at < (y + height) * pitch; at += pitch) {
      let row = 0;
      for (let dx = 0; dx < width; dx++) row |= (((shades[at + dx] ?? 0) >> plane) & 1) << dx;
      bytes.writeInt32LE(bytes.readInt32LE(bit >> 3) | ((row === above ? 1 : row << 1) << (bit & 7)), bit >> 3);
      bit += row === above ? 1 : 1 + width;
      above = row;
    }
  }
  return bytes.subarray(0, (bit + 7) >> 3);
}

/** Splits at empty rows, so that a letter and its accent are tiles that other glyphs have too. */
function inkedStrips(
  { shades, width, height, top }: Bitmap,
  sizePx: number,
): [x: number, y: number, endX: number, endY: number][] {
  const strips: [number, number, number, number][] = [];
  // Ink that strays too far from the baseline is cut off.
  const endY = Math.min(height, Math.floor((sizePx * MAX_DESCENT_QUARTERS) / 4) - top);
  for (let y = Math.max(0, -Math.min(128, Math.floor((sizePx * MAX_ASCENT_QUARTERS) / 4)) - top); y < endY; y++) {
    let [first, end] = [0, width];
    while (first < end && !shades[y * width + first]) first++;
    while (first < end && !shades[y * width + end - 1]) end--;
    const last = strips.at(-1);
    if (first === end) continue;
    if (last?.[3] === y) last.splice(0, 4, Math.min(last[0], first), last[1], Math.max(last[2], end), y + 1);
    else strips.push([first, y, end, y + 1]);
  }
  return strips;
}

export function tilesOf(bitmap: Bitmap, sizePx: number, planes: number): Tile[] {
  const tiles: Tile[] = [];
  for (const [startX, startY, endX, endY] of inkedStrips(bitmap, sizePx)) {
    for (let x = startX; x < endX; x += MAX_TILE_WIDTH_PX) {
      const width = Math.min(endX - x, MAX_TILE_WIDTH_PX);
      const mostRows = Math.floor(MAX_TILE_BYTES / (Math.ceil(width / 8) * planes));
      for (let y = startY; y < endY; y += mostRows) {
        const height = Math.min(endY - y, mostRows);
        const rows = packRows(bitmap, x, y, width, height, planes);
        tiles.push({ left: bitmap.left + x, top: bitmap.top + y, width, height, rows });
      }
    }
  }
  return tiles.filter(({ left }) => left >= -128 && left < 128);
}
