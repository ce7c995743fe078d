// A font pack in the asset pack: one family in four faces and several sizes. Offsets are from the pack's start.
// A glyph is one or more tiles, small enough for a slot of the glyph cache, which glyphs that share a shape share.
import { Section, assetByte, assetHalfWord, sectionStart } from "../base/assets";
import { assetRead } from "../imports";

/** Face.Italic and Face.Bold, in every combination. */
export const FACE_COUNT: u32 = 4;
export const CHARACTER_BLOCK_SIZE: u32 = 256;
/** Advances and kerning are in these parts of an em. Kerning is stored halved. */
export const FONT_UNITS_PER_EM: i32 = 1000;
/** A row of a tile, shifted to any bit of a byte, fits in a word. */
export const MAX_TILE_WIDTH_PX: u32 = 24;
export const MAX_TILE_BYTES: u32 = 96;
export const MAX_TILES_PER_GLYPH: u32 = 32;
/** No ink lies further from the baseline than this many quarters of an em. */
export const MAX_ASCENT_QUARTERS: i32 = 6;
export const MAX_DESCENT_QUARTERS: i32 = 3;
export const MAX_KERNING_CLASSES: u32 = 1024;


@unmanaged
export class FontHeader {
  sizeCount: u32;
  /** u8 pixels to the em, ascending. */
  sizesAt: u32;
  blockCount: u32;
  /** u16 for each block of code points: which run of `glyphsAt` holds their u16 glyph numbers. Glyph 0 is a box. */
  blocksAt: u32;
  glyphsAt: u32;
  facesAt: u32;
  /** A FontBitmaps for each strike, first with one bit plane and then with two. */
  bitmapsAt: u32;
}


@unmanaged
export class FontFace {
  metricsAt: u32;
  /** i8 for each pair of classes, a row to a left class. Class 0 never kerns. */
  kerningAt: u32;
  rightClassCount: u32;
}


@unmanaged
export class GlyphMetrics {
  advance: u16;
  leftClass: u16;
  rightClass: u16;
}


@unmanaged
export class FontBitmaps {
  /** u16 for each glyph and one more: where its parts start. */
  indexAt: u32;
  partsAt: u32;
}

/** A tile's place in a glyph, from the pen on the baseline. */
@unmanaged
export class GlyphPart {
  /** u8 width, u8 height, then each plane's rows in whole bytes. */
  tileAt: u32;
  left: i8;
  top: i8;
}

export const fontHeader = changetype<FontHeader>(memory.data(offsetof<FontHeader>()));
const fontStart = memory.data(4);

export function fontOffset(offset: u32): u32 {
  return load<u32>(fontStart) + offset;
}

export function readFontRecord<T>(tableAt: u32, index: u32, record: T): T {
  assetRead(fontOffset(tableAt + index * offsetof<T>()), changetype<usize>(record), offsetof<T>());
  return record;
}

export function openFont(): void {
  store<u32>(fontStart, sectionStart(Section.Font));
  readFontRecord(0, 0, fontHeader);
}

export function glyphOf(codePoint: u32): u32 {
  if (codePoint / CHARACTER_BLOCK_SIZE >= fontHeader.blockCount) return 0;
  const block = assetHalfWord(fontOffset(fontHeader.blocksAt + (codePoint / CHARACTER_BLOCK_SIZE) * 2));
  const index = block * CHARACTER_BLOCK_SIZE + (codePoint % CHARACTER_BLOCK_SIZE);
  return assetHalfWord(fontOffset(fontHeader.glyphsAt + index * 2));
}

/** A strike is one face at one size. */
export function strikeSizePx(strike: u32): i32 {
  return assetByte(fontOffset(fontHeader.sizesAt + strike / FACE_COUNT));
}

/** The strike of the nearest size. Of two as near, that of the smaller. */
export function nearestStrike(sizePx: i32, face: u32): u32 {
  let strike = face % FACE_COUNT;
  const last = (fontHeader.sizeCount - 1) * FACE_COUNT;
  while (strike < last && strikeSizePx(strike) + strikeSizePx(strike + FACE_COUNT) < sizePx * 2) strike += FACE_COUNT;
  return strike;
}
