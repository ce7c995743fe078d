// The memory map: every buffer of the core, and the phase that owns it.
// A region that does not fit stops the build.
import {
  MAX_ARCHIVE_PATH_BYTES,
  MAX_ATTRIBUTES,
  MAX_CSS_CLAUSE_BYTES,
  MAX_DEPTH,
  MAX_FEATURES,
  MAX_LINE_CELLS,
  MAX_NAMESPACES,
  MAX_PANEL_PX,
} from "./limits";

export const MEMORY_LIMIT_BYTES: usize = 98_304;
export const SECTOR_BYTES: u32 = 512;

// ---- Resident: valid in every phase.

/** The small records that modules declare with `memory.data`. `lowMemoryLimit` holds the compiler to it. */
export const STATE_BYTES: usize = 10_240;

/** Set aside for a board's card, file system and panel drivers. */
export const DRIVERS: usize = STATE_BYTES;
export const DRIVERS_BYTES: usize = 6144;
/** In a firmware, static data may run this far into that region. */
export const DRIVER_STATE_BYTES: usize = 1024;
if (ASC_LOW_MEMORY_LIMIT > ((STATE_BYTES + DRIVER_STATE_BYTES) as i32)) ERROR("Static data may run into the map");
export const MAILBOX: usize = DRIVERS + DRIVERS_BYTES;
export const MAILBOX_BYTES: usize = 512;
export const BOOK_PATH: usize = MAILBOX + MAILBOX_BYTES;
export const BOOK_PATH_BYTES: usize = 512;
export const FONT_NAME: usize = BOOK_PATH + BOOK_PATH_BYTES;
export const FONT_NAME_BYTES: usize = 64;
export const SCRATCH_SECTOR: usize = FONT_NAME + FONT_NAME_BYTES;
export const SAVED_SECTOR: usize = SCRATCH_SECTOR + SECTOR_BYTES;
export const CRC_TABLE: usize = SAVED_SECTOR + SECTOR_BYTES;
export const CRC_TABLE_BYTES: usize = 1024;
export const BLOCK_CACHE: usize = CRC_TABLE + CRC_TABLE_BYTES;
export const BLOCK_CACHE_BYTES: usize = 12 * SECTOR_BYTES;

// ---- Layout: resident too, because pages are measured while unpacking and set while drawing.

export const CHARACTER_CACHE: usize = BLOCK_CACHE + BLOCK_CACHE_BYTES;
export const CHARACTER_CACHE_BYTES: usize = 4096;
export const KERNING_CACHE: usize = CHARACTER_CACHE + CHARACTER_CACHE_BYTES;
export const KERNING_CACHE_BYTES: usize = 2048;
export const BREAK_PAIRS: usize = KERNING_CACHE + KERNING_CACHE_BYTES;
export const BREAK_PAIRS_BYTES: usize = 1024;
export const TOKEN_WINDOW: usize = BREAK_PAIRS + BREAK_PAIRS_BYTES;
export const TOKEN_WINDOW_BYTES: usize = 512;
export const LINE_CELLS: usize = TOKEN_WINDOW + TOKEN_WINDOW_BYTES;
export const LINE_CELL_BYTES: usize = 20;
/** A hyphen or an ellipsis may follow the last. */
export const LINE_CELLS_BYTES: usize = (MAX_LINE_CELLS + 2) * LINE_CELL_BYTES;
export const BIDI_SCRATCH: usize = LINE_CELLS + LINE_CELLS_BYTES;
export const BIDI_SCRATCH_BYTES: usize = MAX_LINE_CELLS * 3 + 8;

// ---- Markup and style: the document being read. Drawing leaves these alone.

export const ATTRIBUTES: usize = BIDI_SCRATCH + BIDI_SCRATCH_BYTES;
export const ATTRIBUTES_BYTES: usize = MAX_ATTRIBUTES * 12;
export const ATTRIBUTE_VALUES: usize = ATTRIBUTES + ATTRIBUTES_BYTES;
export const ATTRIBUTE_VALUES_BYTES: usize = 3072;
export const NAMESPACES: usize = ATTRIBUTE_VALUES + ATTRIBUTE_VALUES_BYTES;
export const NAMESPACES_BYTES: usize = MAX_NAMESPACES * 8;
/** Slot 0 is the document, and one slot past the limit takes the elements that do not fit. */
export const ELEMENT_STACK: usize = NAMESPACES + NAMESPACES_BYTES;
export const ELEMENT_STACK_BYTES: usize = (MAX_DEPTH + 2) * 8;
export const STYLE_STACK: usize = ELEMENT_STACK + ELEMENT_STACK_BYTES;
export const STYLE_BYTES: usize = 52;
/** One more is for a pseudo-element. */
export const STYLE_STACK_BYTES: usize = (MAX_DEPTH + 3) * STYLE_BYTES;
export const FEATURE_FRAMES: usize = STYLE_STACK + STYLE_STACK_BYTES;
export const FEATURE_FRAMES_BYTES: usize = (MAX_DEPTH + 3) * 12;
export const FEATURES: usize = FEATURE_FRAMES + FEATURE_FRAMES_BYTES;
export const FEATURES_BYTES: usize = MAX_FEATURES * 4;
export const RULE_INDEX: usize = FEATURES + FEATURES_BYTES;
export const RULE_INDEX_BYTES: usize = 4096;
export const CASCADE_MEMOS: usize = RULE_INDEX + RULE_INDEX_BYTES;
export const CASCADE_MEMOS_BYTES: usize = 2048;
export const CSS_CLAUSE: usize = CASCADE_MEMOS + CASCADE_MEMOS_BYTES;
export const CSS_CLAUSE_BYTES: usize = MAX_CSS_CLAUSE_BYTES + 8;
export const ARCHIVE_PATH: usize = CSS_CLAUSE + CSS_CLAUSE_BYTES;
export const ARCHIVE_PATH_BYTES: usize = MAX_ARCHIVE_PATH_BYTES + 8;
export const TOKEN_OUTPUT: usize = ARCHIVE_PATH + ARCHIVE_PATH_BYTES;
export const TOKEN_OUTPUT_BYTES: usize = 256;

// While no document is being read, surveying a plain text and searching a dictionary borrow these.
export const LINE_LENGTHS: usize = ATTRIBUTE_VALUES;
export const LINE_LENGTHS_BYTES: usize = 256;
export const LOOK_UP_WORK: usize = ATTRIBUTE_VALUES;
export const LOOK_UP_WORK_BYTES: usize = ATTRIBUTE_VALUES_BYTES;
export const DICTIONARY_PATH: usize = CSS_CLAUSE;
export const DICTIONARY_PATH_BYTES: usize = MAX_CSS_CLAUSE_BYTES;

// ---- The arena: one phase at a time. store/arena.ts parks a paused stream on the card.

export const ARENA: usize = TOKEN_OUTPUT + TOKEN_OUTPUT_BYTES;

// Unpack phase: all that a stream needs to go on from where it paused.
export const INFLATE_WINDOW: usize = ARENA;
export const INFLATE_WINDOW_BYTES: usize = 32_768;
export const HUFFMAN_TABLES: usize = INFLATE_WINDOW + INFLATE_WINDOW_BYTES;
export const HUFFMAN_TABLES_BYTES: usize = 3600;
export const PACKED_INPUT: usize = HUFFMAN_TABLES + HUFFMAN_TABLES_BYTES;
export const PACKED_INPUT_BYTES: usize = 2048;
export const SOURCE_TEXT: usize = PACKED_INPUT + PACKED_INPUT_BYTES;
export const SOURCE_TEXT_BYTES: usize = 3328;
export const BYTE_ENCODING: usize = SOURCE_TEXT + SOURCE_TEXT_BYTES;
export const BYTE_ENCODING_BYTES: usize = 256;
export const INFLATE_STATE: usize = BYTE_ENCODING + BYTE_ENCODING_BYTES;
export const STREAM_STATE_BYTES: usize = 48;
export const ENTRY_STATE: usize = INFLATE_STATE + STREAM_STATE_BYTES;
export const SOURCE_STATE: usize = ENTRY_STATE + STREAM_STATE_BYTES;
const UNPACK_END: usize = SOURCE_STATE + STREAM_STATE_BYTES;

export const ARENA_BYTES: usize = (UNPACK_END - ARENA + SECTOR_BYTES - 1) & ~(SECTOR_BYTES - 1);
const ARENA_END: usize = ARENA + ARENA_BYTES;

// A Palm book's text is unpacked where inflate's window would be. Its decoders overrun each of the first two a little.
export const PALM_OUTPUT: usize = INFLATE_WINDOW;
export const PALM_OUTPUT_BYTES: usize = 8448;
export const PALM_INPUT: usize = PALM_OUTPUT + PALM_OUTPUT_BYTES;
export const PALM_INPUT_BYTES: usize = 15_360;
export const PALM_FRAMES: usize = PALM_INPUT + PALM_INPUT_BYTES + 256;
export const PALM_FRAMES_BYTES: usize = 512;
export const PALM_PHRASES: usize = PALM_FRAMES + PALM_FRAMES_BYTES;
export const PALM_PHRASES_BYTES: usize = 8192;
if (PALM_PHRASES + PALM_PHRASES_BYTES > HUFFMAN_TABLES) ERROR("A Palm book's text does not fit in the window");

// Index phase: one slice of a hash table on its way to the card.
export const LOOKUP_SLICE: usize = ARENA;
export const LOOKUP_SLICE_BYTES: usize = 32_768;
if (LOOKUP_SLICE + LOOKUP_SLICE_BYTES > ARENA_END) ERROR("The index phase does not fit in the arena");

// Picture phase. A PNG needs all of inflate's memory too, so this starts where a chapter's text would be.
export const SCALED_ROW: usize = SOURCE_TEXT;
export const PNG_WORK: usize = SCALED_ROW + MAX_PANEL_PX;
export const PNG_WORK_BYTES: usize = 1536;
if (PNG_WORK + PNG_WORK_BYTES > INFLATE_STATE) ERROR("A PNG's rows do not fit beside inflate");
/** For the other decoders, and for scaling and dithering afterwards. */
export const PICTURE_WORK: usize = ARENA;
export const PICTURE_WORK_END: usize = SCALED_ROW;

// Draw phase.
export const DISPLAY_LIST: usize = ARENA;
export const DISPLAY_LIST_BYTES: usize = 9216;
export const BAND: usize = DISPLAY_LIST + DISPLAY_LIST_BYTES;
export const BAND_BYTES: usize = 7696;
/** No band is drawn while a screen is being composed. */
export const COMPOSING: usize = BAND;
export const COMPOSING_BYTES: usize = BAND_BYTES;
export const GLYPH_CACHE: usize = BAND + BAND_BYTES;
export const GLYPH_CACHE_BYTES: usize = 25_344;
if (GLYPH_CACHE + GLYPH_CACHE_BYTES > ARENA_END) ERROR("The draw phase does not fit in the arena");

export const MEMORY_USED_BYTES: usize = ARENA_END;
if (MEMORY_USED_BYTES > MEMORY_LIMIT_BYTES) ERROR("The memory map is over the RAM budget");
