// Which regions of the memory map each stage may write to, besides its small records.

/** These write for whichever stage has called them. */
export const HELPERS = /^(~lib|assembly\/(base\/|store\/(blocks|card|numbers)\/))/;

const SHARED = "MAILBOX SCRATCH_SECTOR";
const STREAM = "INFLATE_STATE ENTRY_STATE SOURCE_STATE";

export const OWNERS = {
  helpers: "BLOCK_CACHE CRC_TABLE",
  archive: `${SHARED} ${STREAM} ARCHIVE_PATH INFLATE_WINDOW HUFFMAN_TABLES PACKED_INPUT`,
  "archive/palm": `${SHARED} INFLATE_STATE HUFFMAN_TABLES PALM_OUTPUT PALM_INPUT PALM_FRAMES PALM_PHRASES ARCHIVE_PATH`,
  markup: `${SHARED} SOURCE_TEXT SOURCE_STATE BYTE_ENCODING ATTRIBUTES ATTRIBUTE_VALUES NAMESPACES ELEMENT_STACK`,
  formats: `${SHARED} ARCHIVE_PATH LINE_LENGTHS`,
  style: `${SHARED} STYLE_STACK FEATURE_FRAMES FEATURES RULE_INDEX CASCADE_MEMOS CSS_CLAUSE TOKEN_OUTPUT`,
  book: `${SHARED} COMPOSING SAVED_SECTOR`,
  layout: `${SHARED} BREAK_PAIRS TOKEN_WINDOW LINE_CELLS BIDI_SCRATCH DISPLAY_LIST COMPOSING`,
  font: `${SHARED} FONT_NAME CHARACTER_CACHE KERNING_CACHE GLYPH_CACHE`,
  raster: `${SHARED} BAND`,
  image: `${SHARED} PICTURE_WORK SCALED_ROW PNG_WORK`,
  store: `${SHARED} SAVED_SECTOR ARENA`,
  dictionary: `${SHARED} LOOK_UP_WORK DICTIONARY_PATH`,
  library: `${SHARED} BOOK_PATH`,
  screens: `${SHARED} BOOK_PATH SAVED_SECTOR COMPOSING`,
  drivers: "TABLE_SECTOR FOLDER_SECTOR DATA_SECTOR WANTED_NAME FOUND_NAME OPEN_FILES HINTS BAND",
};

/** From a function's name, which starts with its file's path. */
export function stageOf(name) {
  if (name.startsWith("boards/")) return "drivers";
  if (/^assembly\/(cache|parts)\//.test(name)) return "book";
  return Object.keys(OWNERS).findLast((stage) => name.startsWith(`assembly/${stage}/`)) ?? "screens";
}

/** The sizes that are not the region's name and _BYTES. */
export const sizesFrom = (map) => ({
  SCRATCH_SECTOR: map.SECTOR_BYTES,
  SAVED_SECTOR: map.SECTOR_BYTES,
  TABLE_SECTOR: map.SECTOR_BYTES,
  FOLDER_SECTOR: map.SECTOR_BYTES,
  DATA_SECTOR: map.SECTOR_BYTES,
  WANTED_NAME: map.NAME_BYTES,
  FOUND_NAME: map.NAME_BYTES,
  INFLATE_STATE: map.STREAM_STATE_BYTES,
  ENTRY_STATE: map.STREAM_STATE_BYTES,
  SOURCE_STATE: map.STREAM_STATE_BYTES,
  SCALED_ROW: map.MAX_PANEL_PX,
  PICTURE_WORK: map.PICTURE_WORK_END - map.PICTURE_WORK,
});
