// The format of a font pack: one family in up to four faces. docs/fonts.md describes it as a whole.

export const FONT_MAGIC: u32 = 0x544e464f; // OFNT
export const FONT_VERSION: u32 = 1;
/** On the card, each sector holds this much of the pack, and then a checksum. */
export const FONT_SECTOR_PAYLOAD_BYTES: u32 = 508;

/** Italic and bold, in every combination. */
export const FACE_COUNT: u32 = 4;
/** Advances and kerning are in these parts of an em. Kerning is stored halved. */
export const FONT_UNITS_PER_EM: i32 = 1000;
/** The heights of ink are in this many font units. */
export const INK_STEP_UNITS: i32 = 20;
export const MAX_KERNING_CLASSES: u32 = 1024;
export const MAX_SIZE_PX: u32 = 127;
/** The map from shapes to glyphs has three levels. The lower two take this many bits of a shape each. */
export const MAP_LEVEL_BITS: u32 = 6;

/** In a built-in pack, in place of the number of a strike: that size is drawn from outlines. */
export const NO_STRIKE: u32 = 0xff;

/** A row of a tile, shifted to any bit of a byte, fits in a word. */
export const MAX_TILE_WIDTH_PX: u32 = 24;
export const MAX_TILE_BYTES: u32 = 96;
/** No ink lies further from the baseline than this many quarters of an em. */
export const MAX_ASCENT_QUARTERS: i32 = 6;
export const MAX_DESCENT_QUARTERS: i32 = 3;

/** A shape is a code point, or one of these forms of a character of the first plane. */
export const enum Form {
  Plain,
  Initial,
  Medial,
  Final,
  SmallCap,
  /** A ligature stands in for its last letter, and the one or two letters before that are hidden. */
  AfterOne,
  AfterTwo,
  Hidden,
  Mirrored,
  /** For a vertical line. Only the built-in packs have these. */
  Vertical,
}

/** Forms take the planes after Unicode's last. */
export const FORMS_START: u32 = 0x100000;
export const SHAPE_BITS: u32 = 21;


@inline
export function shapeOf(codePoint: u32, form: Form): u32 {
  return FORMS_START + (form << 16) + codePoint;
}


@inline
export function formOf(shape: u32): Form {
  return shape < FORMS_START ? Form.Plain : (shape - FORMS_START) >> 16;
}


@inline
export function codePointOf(shape: u32): u32 {
  return formOf(shape) == Form.Plain ? shape : shape & 0xffff;
}

/** Followed by a FontFace for each face. Offsets are from the pack's start, and do not count checksums. */
@unmanaged
export class FontHeader {
  magic: u32;
  version: u32;
  /** Differs from one pack to another. */
  id: u32;
  sectorCount: u32;
}


@unmanaged
export class FontFace {
  /** The map's top level, or 0 if the pack has no such face. Its entries number the nodes at `nodesAt`. */
  mapAt: u32;
  /** Runs of u16. Node 0 is all zeros, and so is the number of a glyph that is not there. */
  nodesAt: u32;
  metricsAt: u32;
  /** i8 for each pair of classes, a row to a left class. Class 0 never kerns. */
  kerningAt: u32;
  rightClassCount: u32;
  /** u8 for each size, black and then grey: the number of the Strike to try first. */
  choicesAt: u32;
  strikesAt: u32;
}


@unmanaged
export class GlyphMetrics {
  advance: u16;
  leftClass: u16;
  rightClass: u16;
  /** The middle, top and bottom of its ink, by which marks are placed. */
  centre: i16;
  top: i8;
  bottom: i8;
  /** Asked for any larger, it comes in this size. */
  largestPx: u16;
}

/** A face's first glyphs, drawn at one size. */
@unmanaged
export class Strike {
  /** u32 for each glyph: where its first TileHeader is. */
  indexAt: u32;
  glyphCount: u16;
  planes: u8;
  /** The strike to try for a later glyph. It always has a lower number. */
  next: u8;
}

export const enum TileFlag {
  Width = 0x1f,
  /** In place of a length and rows, there is the u32 offset of another tile's rows. */
  IsShared = 0x40,
  IsLast = 0x80,
}

/**
 * A tile of a glyph, placed from the pen on the baseline. A u8 length and the rows follow, then the next tile.
 * Rows are bits from the lowest up, the high plane first: 1 to repeat the row above, or 0 and then a bit a pixel.
 */
@unmanaged
export class TileHeader {
  left: i8;
  top: i8;
  flags: u8;
  height: u8;
}
