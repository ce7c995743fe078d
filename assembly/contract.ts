// The numbers and record layouts that the core shares with its host and with the asset builder.
// tools/contract.ts turns them into TypeScript.
export * from "./limits";
export * from "./memory";
export { Section } from "./base/assets";
export { Fault, Text } from "./base/messages";
export { NONE } from "./base/record";
export {
  BREAK_CLASS_SLOTS,
  BreakClass,
  CodePage,
  FOLDING_LIMIT,
  SOFT_HYPHEN,
  TRAIT_BLANK,
  TRAIT_BLOCK_COUNT,
  TRAIT_BLOCK_SIZE,
  TRAIT_IGNORABLE,
} from "./base/unicode";
export { Chapter } from "./book/chapters";
export { FactKind, Field, Link } from "./book/facts";
export { GLYPH_SLOTS, GlyphCacheCounts } from "./font/glyph-cache";
export {
  CHARACTER_BLOCK_SIZE,
  FACE_COUNT,
  FONT_UNITS_PER_EM,
  FontBitmaps,
  FontFace,
  FontHeader,
  GlyphMetrics,
  GlyphPart,
  MAX_ASCENT_QUARTERS,
  MAX_DESCENT_QUARTERS,
  MAX_KERNING_CLASSES,
  MAX_TILES_PER_GLYPH,
  MAX_TILE_BYTES,
  MAX_TILE_WIDTH_PX,
} from "./font/pack";
export { CardError, KEY_HELD, Key, LISTED_BYTES, Listed, OpenMode } from "./device";
export { PairRule } from "./layout/breaks";
export { Joint } from "./layout/cursor";
export { Box, DisplayList, GLYPH_X_SHIFT, ItemKind, Run } from "./layout/display-list";
export { DEFAULT_SIZE_PX } from "./layout/settings";
export { ElementTraits, Trait } from "./markup/elements";
export { Entity } from "./markup/entities";
export { EncodingLabel } from "./markup/sniff";
export { Encoding } from "./markup/source";
export { Activity, Screen, Status } from "./screens/status";
export { Arena, Phase } from "./store/arena";
export { File } from "./store/card";
export { Position } from "./store/saved";
