// The memory map: every buffer of the core, and the phase that owns it. A region that does not fit stops the build.
import {
  MAX_ARCHIVE_PATH_BYTES,
  MAX_ATTRIBUTES,
  MAX_COLUMNS,
  MAX_COLUMN_HEADING_BYTES,
  MAX_CONTENT_BYTES,
  MAX_COUNTERS,
  MAX_COUNTERS_PER_LIST,
  MAX_CSS_CLAUSE_BYTES,
  MAX_DEPTH,
  MAX_FEATURES,
  MAX_LINE_GLYPHS,
  MAX_NAMESPACES,
  MAX_OWN_ENTITIES_BYTES,
  MAX_PANEL_PX,
  MAX_PROPERTIES,
  MAX_RUN_GLYPHS,
  MAX_SELECTOR_TERMS,
  MAX_SHEETS_PER_CHAPTER,
} from "./limits";

export const MEMORY_LIMIT_BYTES: usize = 94_880;
export const SECTOR_BYTES: u32 = 512;

// ---- Resident: valid in every phase.

/**
 * The functions' local buffers, up to `memoryBase` in asconfig.json, and then the small records that modules declare with
 * `memory.data`. `lowMemoryLimit` holds the compiler to this size.
 */
export const STATE_BYTES: usize = 15_232;
/** Set aside for a board's card, file system and panel drivers. */
export const DRIVERS: usize = STATE_BYTES;
export const DRIVERS_BYTES: usize = 6544;
/** In a firmware, static data may run this far into that region. */
export const DRIVER_STATE_BYTES: usize = 1024;
if (ASC_LOW_MEMORY_LIMIT > ((STATE_BYTES + DRIVER_STATE_BYTES) as i32)) ERROR("Static data may run into the map");
export const MAILBOX: usize = DRIVERS + DRIVERS_BYTES;
export const MAILBOX_BYTES: usize = 512;
export const BOOK_PATH: usize = MAILBOX + MAILBOX_BYTES;
export const BOOK_PATH_BYTES: usize = 512;
export const FONT_NAME: usize = BOOK_PATH + BOOK_PATH_BYTES;
export const FONT_NAME_BYTES: usize = 64;

export const ARCHIVE_PATH: usize = FONT_NAME + FONT_NAME_BYTES;
export const ARCHIVE_PATH_BYTES: usize = MAX_ARCHIVE_PATH_BYTES + 8;
export const SAVED_SECTOR: usize = ARCHIVE_PATH + ARCHIVE_PATH_BYTES;
export const CRC_TABLE: usize = SAVED_SECTOR + SECTOR_BYTES;
export const CRC_TABLE_BYTES: usize = 1024;
export const BLOCK_CACHE: usize = CRC_TABLE + CRC_TABLE_BYTES;
export const BLOCK_CACHE_BYTES: usize = 12 * SECTOR_BYTES;

// ---- Layout: resident too, because pages are measured between the steps of parsing, and set while drawing.

export const BREAK_PAIRS: usize = BLOCK_CACHE + BLOCK_CACHE_BYTES;
export const BREAK_PAIRS_BYTES: usize = 1024;
export const TOKEN_WINDOW: usize = BREAK_PAIRS + BREAK_PAIRS_BYTES;
export const TOKEN_WINDOW_BYTES: usize = 512;

export const FONT_LINES: usize = TOKEN_WINDOW + TOKEN_WINDOW_BYTES;
export const FONT_LINES_BYTES: usize = 1640;

/** Phase.Picture borrows these five, and gives them back as zeros, which are empty caches. */
export const CHARACTER_CACHE: usize = FONT_LINES + FONT_LINES_BYTES;
export const CHARACTER_CACHE_BYTES: usize = 8192;
export const KERNING_CACHE: usize = CHARACTER_CACHE + CHARACTER_CACHE_BYTES;
export const KERNING_CACHE_BYTES: usize = 2048;
export const LINE_GLYPHS: usize = KERNING_CACHE + KERNING_CACHE_BYTES;
export const LINE_GLYPH_BYTES: usize = 24;
/** A line has up to MAX_LINE_GLYPHS characters, and then perhaps a hyphen or an ellipsis. */
export const LINE_GLYPHS_BYTES: usize = (MAX_LINE_GLYPHS + 2) * LINE_GLYPH_BYTES;
export const BIDI_SCRATCH: usize = LINE_GLYPHS + LINE_GLYPHS_BYTES;
export const BIDI_SCRATCH_BYTES: usize = MAX_LINE_GLYPHS * 3 + 8;
export const SHAPED_GLYPHS: usize = BIDI_SCRATCH + BIDI_SCRATCH_BYTES;
export const SHAPED_GLYPH_BYTES: usize = 20;
export const SHAPED_GLYPHS_BYTES: usize = MAX_RUN_GLYPHS * SHAPED_GLYPH_BYTES;
/** No line is in hand while a band is drawn, so a glyph's outline is filled in their place. */
export const COVERAGE: usize = LINE_GLYPHS;
export const COVERAGE_BYTES: usize = LINE_GLYPHS_BYTES + BIDI_SCRATCH_BYTES + SHAPED_GLYPHS_BYTES;
/** Nor is one while a step of unpacking a book's font passes through here. */
export const FONT_STAGING: usize = LINE_GLYPHS;
export const FONT_STAGING_BYTES: usize = COVERAGE_BYTES;

// ---- The arena. Each region below belongs to one phase, and store/arena.ts says which phases are in memory.

export const ARENA: usize = SHAPED_GLYPHS + SHAPED_GLYPHS_BYTES;
export const ARENA_BYTES: usize = 86 * SECTOR_BYTES;
export const ARENA_END: usize = ARENA + ARENA_BYTES;

// Phase.Extract and Phase.Fetch: decompressing one file of the book. The window comes last, so that a small file, or the
// start of a large one, does not reach Phase.Parse's memory.
export const DECODER_STATE: usize = ARENA;
export const DECODER_STATE_BYTES: usize = 48;
export const HUFFMAN_TABLES: usize = DECODER_STATE + DECODER_STATE_BYTES;
export const HUFFMAN_TABLES_BYTES: usize = 3600;
export const PACKED_INPUT: usize = HUFFMAN_TABLES + HUFFMAN_TABLES_BYTES;
export const PACKED_INPUT_BYTES: usize = 2048;
export const INFLATE_WINDOW: usize = PACKED_INPUT + PACKED_INPUT_BYTES;
export const INFLATE_WINDOW_BYTES: usize = 32_768;

// The same phases, for a Palm book's text. The decoders run a little past the ends of the output and the input.
export const PALM_OUTPUT: usize = INFLATE_WINDOW;
export const PALM_OUTPUT_BYTES: usize = 8448;
export const PALM_INPUT: usize = PALM_OUTPUT + PALM_OUTPUT_BYTES;
export const PALM_INPUT_BYTES: usize = 15_360;
export const PALM_OVERRUN_BYTES: usize = 256;
export const PALM_FRAMES: usize = PALM_INPUT + PALM_INPUT_BYTES + PALM_OVERRUN_BYTES;
export const PALM_FRAMES_BYTES: usize = 512;
export const PALM_PHRASES: usize = PALM_FRAMES + PALM_FRAMES_BYTES;
export const PALM_PHRASES_BYTES: usize = 8192;
if (PALM_PHRASES + PALM_PHRASES_BYTES > ARENA_END) ERROR("A Palm book's decoders do not fit in the arena");

// Phase.Parse: tokenizing and styling one document. It has the end of the arena.
export const PARSE_START: usize = ARENA_END - 54 * SECTOR_BYTES;
/** The next four regions, which say how far the document has been read. They wait on the card during a stylesheet. */
export const DOCUMENT: usize = PARSE_START;
export const DOCUMENT_BYTES: usize = 8 * SECTOR_BYTES;
export const DOCUMENT_STATE: usize = DOCUMENT;
export const DOCUMENT_STATE_BYTES: usize = 56;
export const SOURCE_STATE: usize = DOCUMENT_STATE + DOCUMENT_STATE_BYTES;
export const SOURCE_STATE_BYTES: usize = 56;
export const BYTE_ENCODING: usize = SOURCE_STATE + SOURCE_STATE_BYTES;
export const BYTE_ENCODING_BYTES: usize = 256;
export const SOURCE_TEXT: usize = BYTE_ENCODING + BYTE_ENCODING_BYTES;
export const SOURCE_TEXT_BYTES: usize = 3328;
if (SOURCE_TEXT + SOURCE_TEXT_BYTES > DOCUMENT + DOCUMENT_BYTES) ERROR("A document's regions do not fit");
export const ATTRIBUTES: usize = DOCUMENT + DOCUMENT_BYTES;
export const ATTRIBUTES_BYTES: usize = MAX_ATTRIBUTES * 12;
export const ATTRIBUTE_VALUES: usize = ATTRIBUTES + ATTRIBUTES_BYTES;
export const ATTRIBUTE_VALUES_BYTES: usize = 3072;
export const NAMESPACES: usize = ATTRIBUTE_VALUES + ATTRIBUTE_VALUES_BYTES;
export const NAMESPACES_BYTES: usize = MAX_NAMESPACES * 8;
/** The entities that the document's own DTD declares. */
export const OWN_ENTITIES: usize = NAMESPACES + NAMESPACES_BYTES;
export const OWN_ENTITIES_BYTES: usize = MAX_OWN_ENTITIES_BYTES + 8;
/** One slot for each open element, plus the document and an overflow slot for elements that are nested too deep. */
export const ELEMENT_STACK: usize = OWN_ENTITIES + OWN_ENTITIES_BYTES;
export const ELEMENT_STACK_BYTES: usize = (MAX_DEPTH + 2) * 8;
/** The same slots as the element stack, plus one for a pseudo-element such as `::before`. */
export const STYLE_STACK: usize = ELEMENT_STACK + ELEMENT_STACK_BYTES;
export const STYLE_BYTES: usize = 60;
export const STYLE_STACK_BYTES: usize = (MAX_DEPTH + 3) * STYLE_BYTES;
export const FEATURE_FRAMES: usize = STYLE_STACK + STYLE_STACK_BYTES;
export const FEATURE_FRAMES_BYTES: usize = (MAX_DEPTH + 3) * 12;
export const FEATURES: usize = FEATURE_FRAMES + FEATURE_FRAMES_BYTES;
export const FEATURES_BYTES: usize = MAX_FEATURES * 4;
export const RULE_INDEX: usize = FEATURES + FEATURES_BYTES;
export const RULE_INDEX_BYTES: usize = 4096;
export const RULE_LOOKUPS: usize = RULE_INDEX + RULE_INDEX_BYTES;
export const RULE_LOOKUPS_BYTES: usize = 512;
export const CASCADE_MEMOS: usize = RULE_LOOKUPS + RULE_LOOKUPS_BYTES;
export const CASCADE_MEMOS_BYTES: usize = 2048;
/** For each property, the declaration that wins so far, and its rank. */
export const CASCADE_WINNERS: usize = CASCADE_MEMOS + CASCADE_MEMOS_BYTES;
export const CASCADE_WINNERS_BYTES: usize = MAX_PROPERTIES * 4;
export const CASCADE_RANKS: usize = CASCADE_WINNERS + CASCADE_WINNERS_BYTES;
export const CASCADE_RANKS_BYTES: usize = MAX_PROPERTIES * 8;
/** The rule that is being read or matched: its selector, its declarations, and the text of its `content`. */
export const STYLE_RULE: usize = CASCADE_RANKS + CASCADE_RANKS_BYTES;
export const STYLE_RULE_BYTES: usize = 48 + MAX_SELECTOR_TERMS * 8;
export const DECLARATIONS: usize = STYLE_RULE + STYLE_RULE_BYTES;
export const DECLARATIONS_BYTES: usize = MAX_PROPERTIES * 4;
export const CONTENT_TEXT: usize = DECLARATIONS + DECLARATIONS_BYTES;
export const CONTENT_TEXT_BYTES: usize = MAX_CONTENT_BYTES + 8;
/** Likewise, the counters that it resets and those that it increments. */
export const COUNTER_LISTS: usize = CONTENT_TEXT + CONTENT_TEXT_BYTES;
export const COUNTER_LISTS_BYTES: usize = 2 * MAX_COUNTERS_PER_LIST * 8;
export const COUNTERS: usize = COUNTER_LISTS + COUNTER_LISTS_BYTES;
export const COUNTERS_BYTES: usize = MAX_COUNTERS * 8;
export const COLUMN_HEADINGS: usize = COUNTERS + COUNTERS_BYTES;
export const COLUMN_HEADINGS_BYTES: usize = MAX_COLUMNS * (1 + MAX_COLUMN_HEADING_BYTES);
export const CSS_CLAUSE: usize = COLUMN_HEADINGS + COLUMN_HEADINGS_BYTES;
export const CSS_CLAUSE_BYTES: usize = MAX_CSS_CLAUSE_BYTES + 8;
export const OPEN_DRAWING: usize = CSS_CLAUSE + CSS_CLAUSE_BYTES;
export const OPEN_DRAWING_BYTES: usize = 72;
export const BACKGROUND: usize = OPEN_DRAWING + OPEN_DRAWING_BYTES;
export const BACKGROUND_BYTES: usize = 8;
export const OPEN_FORMULA: usize = BACKGROUND + BACKGROUND_BYTES;
export const OPEN_FORMULA_BYTES: usize = 56;
export const TOKEN_OUTPUT: usize = OPEN_FORMULA + OPEN_FORMULA_BYTES;
export const TOKEN_OUTPUT_BYTES: usize = 4 * SECTOR_BYTES + 16;
if (TOKEN_OUTPUT + TOKEN_OUTPUT_BYTES > ARENA_END) ERROR("Phase.Parse does not fit in the arena");
/** A plain text that is being surveyed has no tags. This counts how many of its lines have each length. */
export const LINE_LENGTHS: usize = ATTRIBUTE_VALUES;
export const LINE_LENGTHS_BYTES: usize = 256;
/** Nor has a document that is being skimmed any styles. */
export const SKIMMER: usize = CASCADE_MEMOS;
export const SKIMMER_BYTES: usize = 128;
export const SHEET_SPANS: usize = SKIMMER + SKIMMER_BYTES;
export const SHEET_SPANS_BYTES: usize = MAX_SHEETS_PER_CHAPTER * 8;
export const ANCESTORS: usize = STYLE_STACK;
export const ANCESTORS_BYTES: usize = STYLE_STACK_BYTES;
export const SKIMMED_TEXT: usize = RULE_INDEX;
export const SKIMMED_TEXT_BYTES: usize = RULE_INDEX_BYTES + 8;

// Phase.Index: one slice of a hash table on its way to the card. The Markdown translator has the same memory.
export const LOOKUP_SLICE: usize = ARENA;
export const LOOKUP_SLICE_BYTES: usize = 32_768;
if (LOOKUP_SLICE + LOOKUP_SLICE_BYTES > ARENA_END) ERROR("Phase.Index does not fit in the arena");

// Phase.Dictionary: finding a word among a dictionary's headwords.
export const WORD_FORMS: usize = ARENA;
export const WORD_FORMS_BYTES: usize = 4096;
export const DICTIONARY_PATH: usize = WORD_FORMS + WORD_FORMS_BYTES;
export const DICTIONARY_PATH_BYTES: usize = 512;

// Phase.Picture: extracting, decoding, scaling and dithering one picture. It starts before the arena, so that a JPEG's
// decoder fits beside inflate. A PNG needs all of inflate's memory too.
export const PICTURE_START: usize = ARENA - 28 * SECTOR_BYTES;
if (PICTURE_START < CHARACTER_CACHE) ERROR("Phase.Picture borrows more than layout can lend");
/** A row of greys, what dithering owes each pixel of the next, and the row's planes. */
export const DITHERING: usize = PICTURE_START;
export const DITHERING_BYTES: usize = MAX_PANEL_PX + (MAX_PANEL_PX + 2) * 2 + MAX_PANEL_PX / 4 + 4;
/** For the decoders, and for drawings. */
export const PICTURE_WORK: usize = DITHERING + DITHERING_BYTES;
export const SCALED_ROW: usize = INFLATE_WINDOW + INFLATE_WINDOW_BYTES;
export const PICTURE_WORK_END: usize = SCALED_ROW;
export const PNG_WORK: usize = SCALED_ROW + MAX_PANEL_PX;
export const PNG_WORK_BYTES: usize = 1536;
/** For scaling down. A PNG has been decoded by then. */
export const COLUMN_SUMS: usize = PNG_WORK;
export const COLUMN_SUMS_BYTES: usize = MAX_PANEL_PX * 4;
if (COLUMN_SUMS + COLUMN_SUMS_BYTES > ARENA_END) ERROR("Phase.Picture does not fit in the arena");

// Phase.Draw: composing a screen, and drawing it.
export const DISPLAY_LIST: usize = ARENA;
export const DISPLAY_LIST_BYTES: usize = 10_992;
export const BAND: usize = DISPLAY_LIST + DISPLAY_LIST_BYTES;
export const BAND_BYTES: usize = 7696;
/** No band is drawn while a screen is being composed, so the stretches of text to be shaded are listed here. */
export const SHADING: usize = BAND;
export const SHADING_BYTES: usize = 5632;
/** Likewise, a text that is too long for a local buffer. */
export const LONG_TEXT: usize = SHADING + SHADING_BYTES;
export const LONG_TEXT_BYTES: usize = 2048;
if (LONG_TEXT + LONG_TEXT_BYTES > BAND + BAND_BYTES) ERROR("What composing needs does not fit in the band");
export const GLYPH_CACHE: usize = BAND + BAND_BYTES;
export const GLYPH_CACHE_BYTES: usize = 25_344;
if (GLYPH_CACHE + GLYPH_CACHE_BYTES > ARENA_END) ERROR("Phase.Draw does not fit in the arena");

export const MEMORY_USED_BYTES: usize = ARENA_END;
if (MEMORY_USED_BYTES > MEMORY_LIMIT_BYTES) ERROR("The memory map is over the RAM budget");
