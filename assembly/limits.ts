// Every limit on a book, in one place. docs/books.md says what happens beyond each.

const MIB: u32 = 1024 * 1024;

// Beyond these, the book is refused.
export const MAX_BOOK_BYTES: u32 = 0x7ffffffe;
export const MAX_ZIP_ENTRIES: u32 = 100_000;
export const MAX_CHAPTERS: u32 = 50_000;
export const MAX_PACKAGE_RECORDS: u32 = 200_000;
export const MAX_PACKAGE_BYTES: u32 = 16 * MIB;
export const MAX_CHAPTER_BYTES: u32 = 64 * MIB;
export const MAX_TEXT_BYTES: u32 = 256 * MIB;
/** A book that is one document may be unpacked, recoded and translated in its cache. */
export const MAX_TEXT_COPIES_BYTES: u32 = 1024 * MIB;
/** Prose packs about 3 to 1 and deflate's best is 1,032 to 1. */
export const MAX_PACKING_RATIO: u32 = 500;
export const PACKING_RATIO_APPLIES_FROM_BYTES: u32 = 16 * MIB;
export const MAX_CARD_PATH_BYTES: u32 = 480;

// Beyond these, styling or navigation degrades and the text stays.
export const MAX_ARCHIVE_PATH_BYTES: u32 = 512;
export const MAX_STRING_BYTES: u32 = 16_384;
export const MAX_FALLBACK_STEPS: u32 = 16;
export const MAX_DEPTH: u32 = 64;
export const MAX_NAME_BYTES: u32 = 64;
export const MAX_ATTRIBUTES: u32 = 32;
export const MAX_ATTRIBUTE_BYTES: u32 = 1200;
export const MAX_NAMESPACES: u32 = 24;
export const MAX_REOPENED_ELEMENTS: u32 = 8;
export const MAX_SHEET_BYTES: u32 = 16 * MIB;
export const MAX_SHEETS_PER_CHAPTER: u32 = 64;
export const MAX_IMPORT_DEPTH: u32 = 4;
export const MAX_CSS_CLAUSE_BYTES: u32 = 512;
/** The CSS properties that are understood each have a bit in a mask of three words. */
export const MAX_PROPERTIES: u32 = 72;
export const MAX_SELECTOR_TERMS: u32 = 24;
export const MAX_FEATURES: u32 = 512;
export const MAX_SUBSTRING_TEST_BYTES: u32 = 96;
export const MAX_CONTENT_BYTES: u32 = 120;
export const MAX_COUNTERS: u32 = 16;
export const MAX_COUNTERS_PER_LIST: u32 = 4;
/** How many selectors one may stand for, by its `:is()` lists. */
export const MAX_SELECTOR_CHOICES: u32 = 32;
export const MAX_OWN_ENTITIES_BYTES: u32 = 768;
/** How often a document may be read again from its start, to learn what lies ahead. */
export const MAX_REREADS: u32 = 32;
export const MAX_COLUMN_HEADING_BYTES: u32 = 39;
/** Emphasis or a link cannot run from one such piece of a paragraph into the next. */
export const MAX_MARKDOWN_PASSAGE_BYTES: u32 = 8192;
export const MAX_MARKDOWN_DEPTH: u32 = 24;
export const MAX_LINK_BYTES: u32 = 255;
export const MAX_RETURNS: u32 = 24;
export const MAX_FRAMES: u32 = 2;
export const MAX_INITIAL_CHARACTERS: u32 = 3;
export const MAX_COLUMNS: u32 = 12;
export const MAX_TABLE_SAMPLE_BYTES: u32 = 4096;
export const MAX_ROW_BYTES: u32 = 16_000;
export const MAX_LINE_GLYPHS: u32 = 192;
export const MAX_HYPHENATED_LETTERS: u32 = 48;
export const MAX_EMBEDDINGS: u32 = 8;
export const MAX_BIDI_LOOKAHEAD: u32 = 200;
export const MAX_CARD_FONTS: u32 = 4;
export const MAX_CARD_FAMILIES: u32 = 12;
export const MAX_BOOK_FAMILIES: u32 = 12;
export const OPEN_OUTLINE_FONTS: u32 = 4;
/** A longer word is shaped in pieces. */
export const MAX_WORD_CHARACTERS: u32 = 40;
/** Each glyph of a word has a bit in one 64-bit mask. */
export const MAX_RUN_GLYPHS: u32 = 56;
export const MAX_NESTED_LOOKUPS: u32 = 4;
export const MAX_SHAPING_STEPS: i32 = 20_000;
export const MAX_PLAN_STEPS: i32 = 100_000;

// Beyond these, a font is refused.
export const MAX_BOOK_FONT_BYTES: u32 = 32 * MIB;
/** Its points and components, or the numbers and operators of its charstring. */
export const MAX_GLYPH_STEPS: u32 = 16_384;
export const MAX_COMPONENT_DEPTH: u32 = 6;
export const MAX_CHARSTRING_OPERANDS: u32 = 192;

// Beyond these, a picture gives its description.
export const MAX_PICTURE_PX: u32 = 16_384;
export const MAX_LOSSLESS_WEBP_WIDTH_PX: u32 = 4096;
export const MAX_PICTURE_BYTES: u32 = 128 * MIB;
export const MAX_PICTURE_HEADER_BYTES: u32 = 2 * MIB;
/** What may come before a drawing's root. */
export const MAX_SVG_PROLOG_BYTES: u32 = 65_536;
export const MAX_DRAWING_BYTES: u32 = 16 * MIB;
/** Its elements, attributes, segments, dashes and letters, each time that they are drawn. */
export const MAX_DRAWING_WORK: u32 = 400_000;
/** Of 64 edges each. */
export const MAX_DRAWING_SECTORS: u32 = 3072;
export const MAX_DRAWING_PICTURES: u32 = 255;
/** A book's scaled pictures are thrown away when it is next opened. */
export const MAX_SCALED_PICTURES_BYTES: u32 = 64 * MIB;

// Beyond these, a drawing goes without: the deeper elements, the later rules, stops and dashes, or a group's clip and opacity.
export const MAX_DRAWING_DEPTH: u32 = 40;
export const MAX_DRAWING_RULES: u32 = 384;
export const MAX_GRADIENT_STOPS: u32 = 16;
export const MAX_DASHES: u32 = 16;
export const MAX_DRAWING_LAYERS: u32 = 8;

/** A packed list of a dictionary's words that would be larger is refused. */
export const MAX_HEADWORDS_BYTES: u32 = 256 * MIB;

// The reader's own data.
export const MAX_ANNOTATIONS: u32 = 2000;
export const MAX_NOTE_BYTES: u32 = 200;
export const MAX_QUERY_CHARACTERS: u32 = 48;
export const MAX_SAVED_WORDS: u32 = 1000;
export const MAX_EDITIONS: u32 = 256;
/** How many folders down the views, and the search for a book that has been moved, go. */
export const MAX_FOLDER_DEPTH: u32 = 8;
export const MAX_RECENT_BOOKS: u32 = 16;

// Beyond these, caches are emptied.
export const MAX_CACHED_BOOKS: u32 = 48;
export const MAX_CACHE_BYTES: u32 = 256 * MIB;
export const MAX_FONT_STORE_BYTES: u32 = 12 * MIB;
export const MAX_LIBRARY_FILE_BYTES: u32 = 32 * MIB;

/** The memory map has room for a picture's rows of this length. */
export const MAX_PANEL_PX: i32 = 1024;
export const MIN_PANEL_PX: i32 = 200;

// A page in a web page may be larger. The display list keeps a place along a line in eleven bits.
export const MAX_VIEWPORT_WIDTH_PX: i32 = 2040;
export const MAX_VIEWPORT_HEIGHT_PX: i32 = 4096;
export const MAX_VIEWPORT_TEXT_PX: i32 = 96;
