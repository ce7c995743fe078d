// Builds a font pack, in the format that assembly/font/pack.ts describes.
import freetype, { type FontFace as FreeTypeFace } from "@julusian/freetype2";
import { type Font, openSync } from "fontkit";
import {
  CHARACTER_BLOCK_SIZE,
  FONT_UNITS_PER_EM,
  FontBitmaps,
  FontFace,
  FontHeader,
  GlyphMetrics,
  GlyphPart,
  MAX_ASCENT_QUARTERS,
  MAX_DESCENT_QUARTERS,
  MAX_TILES_PER_GLYPH,
} from "#contract";
import type { FontDescription } from "../../fonts/literata.js";
import { recordBytes } from "../../host/core/records.js";
import { Blob, halfWords, sharedBlocks } from "../assets/binary.js";
import { type PlacedTile, drawBox, drawGlyph, tilesOf } from "./bitmaps.js";
import { kerningOf } from "./kerning.js";
import { type GlyphSource, glyphSource, repertoireOf } from "./repertoire.js";

const BOX_ADVANCE = 0.66 * FONT_UNITS_PER_EM;

interface Face {
  font: Font;
  outlines: FreeTypeFace;
  /** By the pack's glyph numbers. Undefined is drawn as a box. */
  glyphs: (GlyphSource | undefined)[];
}

function addCharacterMap(blob: Blob, codePoints: number[]): Pick<FontHeader, "blockCount" | "blocksAt" | "glyphsAt"> {
  const blockCount = Math.floor(Math.max(...codePoints) / CHARACTER_BLOCK_SIZE) + 1;
  const glyphs = new Array<number>(blockCount * CHARACTER_BLOCK_SIZE).fill(0);
  codePoints.forEach((codePoint, index) => (glyphs[codePoint] = index + 1));
  const { index, blocks } = sharedBlocks(glyphs, CHARACTER_BLOCK_SIZE);
  return { blockCount, blocksAt: blob.add(halfWords(index)), glyphsAt: blob.add(halfWords(blocks)) };
}

function addMetrics(blob: Blob, { font, glyphs }: Face): Buffer {
  const { leftClasses, rightClasses, rightClassCount, matrix } = kerningOf(
    font,
    glyphs.map((glyph) => glyph?.id ?? 0),
  );
  const metrics = glyphs.map((glyph, index) =>
    recordBytes(GlyphMetrics, {
      advance: glyph?.advance ?? BOX_ADVANCE,
      leftClass: leftClasses[index] ?? 0,
      rightClass: rightClasses[index] ?? 0,
    }),
  );
  const metricsAt = blob.add(Buffer.concat(metrics));
  return recordBytes(FontFace, { metricsAt, kerningAt: blob.add(Buffer.from(matrix.buffer)), rightClassCount });
}

function glyphTiles(face: Face, glyph: GlyphSource | undefined, sizePx: number, planes: number): PlacedTile[] {
  const toPx = (units: number): number => (units * sizePx) / FONT_UNITS_PER_EM;
  if (!glyph) return tilesOf(drawBox(sizePx, toPx(BOX_ADVANCE), planes), planes);
  const bitmap = drawGlyph(face.outlines, glyph.id, planes);
  // Repeated dashes join up.
  const stepPx = Math.min(Math.floor(toPx(glyph.advance / glyph.repeats)), (bitmap.rows[0]?.length ?? 0) - 1);
  const once = tilesOf(bitmap, planes);
  const copies = Array.from({ length: glyph.repeats }, (_, copy) => copy * stepPx);
  return copies.flatMap((shiftPx) => once.map((tile) => ({ ...tile, left: tile.left + shiftPx })));
}

function checkFits(tiles: PlacedTile[], sizePx: number): void {
  const isOutside = ({ top, bytes }: PlacedTile): boolean =>
    -top > (sizePx * MAX_ASCENT_QUARTERS) / 4 || top + bytes.readUInt8(1) > (sizePx * MAX_DESCENT_QUARTERS) / 4;
  if (tiles.length > MAX_TILES_PER_GLYPH || tiles.some(isOutside))
    throw new Error(`A glyph is too large at ${sizePx} px`);
}

function addBitmaps(blob: Blob, tileOffsets: Map<string, number>, face: Face, sizePx: number, planes: number): Buffer {
  face.outlines.setPixelSizes(0, sizePx);
  const starts = [0];
  const parts: Buffer[] = [];
  for (const glyph of face.glyphs) {
    const tiles = glyphTiles(face, glyph, sizePx, planes);
    checkFits(tiles, sizePx);
    for (const { left, top, bytes } of tiles) {
      const key = bytes.toString("latin1");
      const tileAt = tileOffsets.get(key) ?? blob.add(bytes);
      tileOffsets.set(key, tileAt);
      parts.push(recordBytes(GlyphPart, { tileAt, left, top }));
    }
    starts.push(parts.length);
  }
  return recordBytes(FontBitmaps, { indexAt: blob.add(halfWords(starts)), partsAt: blob.add(Buffer.concat(parts)) });
}

export function buildFontPack({ files, sizesPx }: FontDescription): Buffer {
  const codePoints = repertoireOf(openSync(files[0] ?? "") as Font);
  const faces = files.map((file): Face => {
    const font = openSync(file) as Font;
    const glyphs = [undefined, ...codePoints.map((codePoint) => glyphSource(font, codePoint))];
    return { font, outlines: freetype.NewFace(file), glyphs };
  });
  const blob = new Blob(FontHeader.bytes);
  const tileOffsets = new Map<string, number>();
  const bitmaps = sizesPx.flatMap((sizePx) =>
    faces.flatMap((face) => [1, 2].map((planes) => addBitmaps(blob, tileOffsets, face, sizePx, planes))),
  );
  const header = recordBytes(FontHeader, {
    ...addCharacterMap(blob, codePoints),
    sizeCount: sizesPx.length,
    sizesAt: blob.add(Buffer.from(sizesPx)),
    facesAt: blob.add(Buffer.concat(faces.map((face) => addMetrics(blob, face)))),
    bitmapsAt: blob.add(Buffer.concat(bitmaps)),
  });
  return blob.withHeader(header);
}
