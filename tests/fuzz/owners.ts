// Which regions of the memory map each stage may write to, besides its small records.

/** These write for whichever stage has called them. */
export const HELPERS =
  /^(~lib|assembly\/(device\/|base\/|outline\/|markup\/(scanner|entities)\/|store\/(blocks|card|numbers|window)\/))/;

export const OWNERS = {
  helpers: "BLOCK_CACHE CRC_TABLE",
  archive: "DECODER_STATE ARCHIVE_PATH INFLATE_WINDOW HUFFMAN_TABLES PACKED_INPUT",
  "archive/palm": "DECODER_STATE HUFFMAN_TABLES PALM_OUTPUT PALM_INPUT PALM_FRAMES PALM_PHRASES ARCHIVE_PATH",
  markup: `DOCUMENT_STATE SOURCE_STATE SOURCE_TEXT BYTE_ENCODING ATTRIBUTES ATTRIBUTE_VALUES NAMESPACES OWN_ENTITIES \
ELEMENT_STACK ANCESTORS SKIMMER SKIMMED_TEXT`,
  formats: "ARCHIVE_PATH LINE_LENGTHS SKIMMER SHEET_SPANS SKIMMED_TEXT LOOKUP_SLICE",
  style: `STYLE_STACK FEATURE_FRAMES FEATURES RULE_INDEX RULE_LOOKUPS CASCADE_MEMOS CASCADE_WINNERS CASCADE_RANKS STYLE_RULE \
DECLARATIONS CONTENT_TEXT COUNTER_LISTS COUNTERS COLUMN_HEADINGS CSS_CLAUSE OPEN_DRAWING BACKGROUND OPEN_FORMULA TOKEN_OUTPUT`,
  book: "MAILBOX LONG_TEXT SAVED_SECTOR",
  layout: "BREAK_PAIRS TOKEN_WINDOW LINE_GLYPHS BIDI_SCRATCH DISPLAY_LIST SHADING",
  font: "MAILBOX FONT_NAME CHARACTER_CACHE KERNING_CACHE GLYPH_CACHE FONT_STAGING FONT_LINES SHAPED_GLYPHS COVERAGE",
  raster: "BAND",
  image: "DITHERING PICTURE_WORK SCALED_ROW PNG_WORK COLUMN_SUMS",
  store: "SAVED_SECTOR LENT ARENA",
  dictionary: "WORD_FORMS DICTIONARY_PATH",
  library: "BOOK_PATH",
  screens: "MAILBOX BOOK_PATH SAVED_SECTOR LONG_TEXT",
  drivers: "MAILBOX TABLE_SECTOR FOLDER_SECTOR DATA_SECTOR WANTED_NAME FOUND_NAME OPEN_FILES HINTS BAND",
};

/** From a function's name, which starts with its file's path. */
export function stageOf(name) {
  if (name.startsWith("boards/")) return "drivers";
  if (/^assembly\/(opentype|shaping)\//.test(name)) return "font";
  if (/^assembly\/(scaling|drawing)\//.test(name)) return "image";
  if (name.startsWith("assembly/cache/")) return "book";
  return Object.keys(OWNERS).findLast((stage) => name.startsWith(`assembly/${stage}/`)) ?? "screens";
}

/** The sizes that are not the region's name and _BYTES. */
export const sizesFrom = (map) => ({
  SAVED_SECTOR: map.SECTOR_BYTES,
  TABLE_SECTOR: map.SECTOR_BYTES,
  FOLDER_SECTOR: map.SECTOR_BYTES,
  DATA_SECTOR: map.SECTOR_BYTES,
  WANTED_NAME: map.NAME_BYTES,
  FOUND_NAME: map.NAME_BYTES,
  SCALED_ROW: map.MAX_PANEL_PX,
  LENT: map.ARENA - map.CHARACTER_CACHE,
  PICTURE_WORK: map.PICTURE_WORK_END - map.PICTURE_WORK,
});
