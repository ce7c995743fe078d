// Draws glyphs with FreeType, and cuts them into the tiles that the core's glyph cache holds.
import freetype, { type FontFace } from "@julusian/freetype2";
import { MAX_TILE_BYTES, MAX_TILE_WIDTH_PX } from "#contract";

/** Rows of shades, from 0 for paper. `top` is negative above the baseline. */
export interface Bitmap {
  left: number;
  top: number;
  rows: number[][];
}

export interface PlacedTile {
  left: number;
  top: number;
  bytes: Buffer;
}

/** The coverage, out of 255, at which each shade starts. Thin strokes are favoured, since e-ink greys are pale. */
const SHADE_THRESHOLDS = [36, 108, 184];

/** One plane is hinted in both directions, to keep stems even. Two are hinted vertically only, to keep shapes. */
export function drawGlyph(face: FontFace, id: number, planes: number): Bitmap {
  const monochrome = planes === 1;
  const loadTarget = monochrome ? freetype.RenderMode.MONO : freetype.RenderMode.LIGHT;
  const { bitmap, bitmapLeft, bitmapTop } = face.loadGlyph(id, {
    render: true,
    forceAutohint: true,
    monochrome,
    loadTarget,
  });
  if (!bitmap) return { left: 0, top: 0, rows: [] };
  const shadeAt = (x: number, y: number): number => {
    const byte = bitmap.buffer[y * bitmap.pitch + (monochrome ? x >> 3 : x)] ?? 0;
    return monochrome ? (byte >> (7 - (x & 7))) & 1 : SHADE_THRESHOLDS.filter((least) => byte >= least).length;
  };
  const rows = Array.from({ length: bitmap.height }, (_, y) =>
    Array.from({ length: bitmap.width }, (_, x) => shadeAt(x, y)),
  );
  return { left: bitmapLeft ?? 0, top: -(bitmapTop ?? 0), rows };
}

/** The mark of a character that the font lacks. */
export function drawBox(sizePx: number, advancePx: number, planes: number): Bitmap {
  const left = Math.round(sizePx / 12);
  const [width, height] = [Math.round(advancePx) - 2 * left, Math.round(sizePx * 0.7)];
  const isEdge = (x: number, y: number): boolean => x === 0 || y === 0 || x === width - 1 || y === height - 1;
  const rows = Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => (isEdge(x, y) ? 2 ** planes - 1 : 0)),
  );
  return { left, top: -height, rows };
}

function crop({ left, top, rows }: Bitmap, x: number, y: number, width: number, height: number): Bitmap {
  return { left: left + x, top: top + y, rows: rows.slice(y, y + height).map((row) => row.slice(x, x + width)) };
}

/** Splits at empty rows, so that a letter and its accent are tiles that other glyphs have too. */
function inkedStrips(bitmap: Bitmap): Bitmap[] {
  const inked = bitmap.rows.map((row) => (row.some(Boolean) ? "#" : " ")).join("");
  return [...inked.matchAll(/#+/g)].map(({ index, 0: run }) => {
    const rows = bitmap.rows.slice(index, index + run.length);
    const first = Math.min(...rows.map((row) => row.findIndex(Boolean)));
    const last = Math.max(...rows.map((row) => row.findLastIndex(Boolean)));
    return crop(bitmap, first, index, last + 1 - first, run.length);
  });
}

function packTile({ left, top, rows }: Bitmap, planes: number): PlacedTile {
  const width = rows[0]?.length ?? 0;
  const bytes = [width, rows.length];
  for (let bit = planes - 1; bit >= 0; bit--) {
    for (const row of rows) {
      for (let x = 0; x < width; x += 8) {
        bytes.push(row.slice(x, x + 8).reduce((byte, shade, index) => byte | (((shade >> bit) & 1) << index), 0));
      }
    }
  }
  return { left, top, bytes: Buffer.from(bytes) };
}

export function tilesOf(bitmap: Bitmap, planes: number): PlacedTile[] {
  const tiles: PlacedTile[] = [];
  for (const strip of inkedStrips(bitmap)) {
    const width = strip.rows[0]?.length ?? 0;
    for (let x = 0; x < width; x += MAX_TILE_WIDTH_PX) {
      const rowBytes = Math.ceil(Math.min(width - x, MAX_TILE_WIDTH_PX) / 8);
      const height = Math.floor(MAX_TILE_BYTES / (rowBytes * planes));
      for (let y = 0; y < strip.rows.length; y += height) {
        tiles.push(packTile(crop(strip, x, y, MAX_TILE_WIDTH_PX, height), planes));
      }
    }
  }
  return tiles;
}
