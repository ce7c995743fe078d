// The numbers and record layouts that the core shares with its host and with the asset builder.
// tools/contract.ts turns them into TypeScript.
export * from "./limits";
export * from "./memory";
export { ZipEntry } from "./archive/zip";
export { Section } from "./base/assets";
export { Fault } from "./base/faults";
export { MESSAGE_BYTES, MOST_CACHE_NAME_BYTES, MOST_OWN_PATH_BYTES, PLURAL_MARK } from "./base/messages";
export { ENCODING_CHOICES, Text } from "./base/texts";
export { PLURAL_RULE_BYTES, Translation } from "./base/translation";
export { NONE } from "./base/record";
export { Table, TableEntry } from "./base/tables";
export {
  BREAK_CLASS_SLOTS,
  BidiClass,
  BreakClass,
  CODE_PAGE_COUNT,
  CodePage,
  PAIR_BLOCK_SIZE,
  FOLDING_LIMIT,
  SOFT_HYPHEN,
  TRAIT_BLANK,
  TRAIT_BLOCK_COUNT,
  TRAIT_BLOCK_SIZE,
  TRAIT_BIDI_SHIFT,
  TRAIT_IGNORABLE,
  TRAIT_JOINS_BACK,
  TRAIT_JOINS_ON,
  TRAIT_LETTER,
  TRAIT_COMBINING,
} from "./base/unicode";
export { Chapter } from "./cache/chapters";
export { Hit, Search } from "./book/search";
export { RecordKind, Field, Link } from "./cache/package-records";
export { LookUp } from "./dictionary/look-up";
export { Dictionaries } from "./dictionary/shelf";
export { Format } from "./formats/format";
export { FLOW } from "./formats/kindle/references";
export { Target } from "./formats/format";
export { Verdict } from "./inspection/checks";
export { GLYPH_SLOTS, GlyphCacheCounts } from "./font/glyph-cache";
export {
  FACE_COUNT,
  FONT_MAGIC,
  FONT_SECTOR_PAYLOAD_BYTES,
  FONT_UNITS_PER_EM,
  FONT_VERSION,
  FORMS_START,
  FontFace,
  FontHeader,
  Form,
  GlyphMetrics,
  TileHeader,
  INK_STEP_UNITS,
  MAP_LEVEL_BITS,
  MAX_ASCENT_QUARTERS,
  MAX_DESCENT_QUARTERS,
  MAX_KERNING_CLASSES,
  MAX_SIZE_PX,
  MAX_TILE_BYTES,
  MAX_TILE_WIDTH_PX,
  TileFlag,
  SHAPE_BITS,
  Strike,
} from "./font/format";
export { Pack } from "./font/packs";
export { CardError, KEY_HELD, Key, LISTED_BYTES, LISTED_TIME, Listed, OpenMode, Trace } from "./device";
export { PairRule } from "./layout/breaks";
export { BreakKind } from "./layout/cursor";
export { Box, DisplayList, ItemKind, OWN_GLYPHS, PictureItem, Run, RunFlag, Shade } from "./layout/display-list";
export { MOST_NODE_BYTES, MOST_PATTERN_LETTERS, PATTERN_EDGE_BYTES, PatternsHeader } from "./layout/patterns";
export { ButtonOrder, LibraryView, STATUS_BAR_PX, Setting, SortBy } from "./layout/settings";
export { GlyphFlag, LineGlyph } from "./layout/line";
export { SUBPIXEL_BITS } from "./font/metrics";
export { ElementTraits, Trait } from "./markup/elements";
export { Dialect } from "./markup/events";
export { Namespace } from "./markup/namespaces";
export { Entity } from "./markup/entities";
export { ByteCosts } from "./markup/guess";
export { EncodingLabel } from "./markup/sniff";
export { Encoding } from "./markup/source";
export { Activity, Screen, Status } from "./ui/status";
export { Arena, Phase } from "./store/arena";
export { File } from "./store/card";
export { Annotation, Tracking, AnnotationKind, LABEL_BYTES, QUOTE_BYTES } from "./store/annotations";
export { Position } from "./store/places";
export {
  Bidi,
  BorderStyle,
  Display,
  Float,
  Hyphens,
  ListStyle,
  PageBreak,
  Positioning,
  Property,
  Syntax,
  TRANSPARENT,
  Transform,
  UNITS_PER_EM,
  Unit,
  WhiteSpace,
} from "./style/properties";
export { Align, Breaking, LENGTH_PER_EM, TextStyle, ParagraphFlag } from "./style/tokens";
export { PlainTag } from "./markup/plain";
export { Direction, GRAMMAR_COUNT } from "./base/language";

export { HeadingWord } from "./formats/text/heading-lines";

export { Litter } from "./library/entries";

export { Anchor } from "./book/anchors";
export { Orientation, Ranges } from "./base/ranges";
export { NO_STRIKE } from "./font/format";
export { OutlinesHeader } from "./font/outline-fonts";
export { BLACK_FROM, DARK_GREY_FROM, LIGHT_GREY_FROM, Weight } from "./font/rasterizer";
export {
  Feature,
  FeatureRule,
  MOST_FEATURES_PER_STAGE,
  MOST_SCRIPT_NAME_BYTES,
  Mask,
  Model,
  Pass,
  Script,
} from "./shaping/scripts";
export { IndicClass, SyllablePlace } from "./shaping/syllables";
export { PLACEMENT_SHIFT, Placement } from "./style/tokens";
export { PictureTable } from "./image/tables";
export { MOST_SNIPPET_BYTES, Snippet } from "./base/snippets";
export { EntryKind } from "./formats/archives";
export { SvgKind, SvgName } from "./image/svg-names";
export { Enclosure, MARK_SHIFT, MathAlphabet, OperatorKind, StretchyMark } from "./style/math/program";
export { ALPHABET_SHIFT, MathKind } from "./style/math/state";
export {
  FRAME_MAGIC,
  FrameHead,
  MOST_PAYLOAD_BYTES,
  PROTOCOL_VERSION,
  Reply,
  Request,
} from "../boards/drivers/errands/protocol";
