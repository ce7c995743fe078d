// How the WebP decoders use the picture's memory. Only one of the three layouts is in use at a time.
import { MAX_LOSSLESS_WEBP_WIDTH_PX } from "../../limits";
import { PICTURE_WORK, PICTURE_WORK_END } from "../../memory";

export const WEBP_STATE: usize = (PICTURE_WORK + 3) & ~3;
export const WEBP_STATE_BYTES: usize = 32;
const SHARED_END: usize = WEBP_STATE + WEBP_STATE_BYTES;

// ---- Lossy. PictureTable.Lossy is read to the first seven of these.
export const PREDICTION_TAPS: usize = SHARED_END;
export const TOKEN_ODDS: usize = PREDICTION_TAPS + 8 * 16 * 4;
export const TOKEN_ODDS_BYTES: usize = 4 * 8 * 3 * 11;
export const MODE_ODDS: usize = TOKEN_ODDS + TOKEN_ODDS_BYTES;
export const MODE_TREE: usize = MODE_ODDS + 10 * 10 * 9;
export const BAND_OFFSETS: usize = MODE_TREE + 20;
export const COEFFICIENT_ORDER: usize = BAND_OFFSETS + 20;
export const EXTRA_BIT_ODDS: usize = COEFFICIENT_ORDER + 16;
export const LOSSY_STATE: usize = EXTRA_BIT_ODDS + 4 * 12;
export const LOSSY_STATE_BYTES: usize = 160;
/** One for the modes, and one for each partition of tokens. */
export const BOOL_READERS: usize = LOSSY_STATE + LOSSY_STATE_BYTES;
export const MODE_INPUT: usize = BOOL_READERS + 9 * 32;
export const MODE_INPUT_BYTES: usize = 512;
export const TOKEN_INPUT: usize = MODE_INPUT + MODE_INPUT_BYTES;
export const TOKEN_INPUT_BYTES: usize = 3072;
/** Sixteen blocks of luma, the block of their DCs, and one for chroma, which is read and dropped. */
export const COEFFICIENTS: usize = TOKEN_INPUT + TOKEN_INPUT_BYTES;
export const TRANSFORM_SUMS: usize = COEFFICIENTS + 18 * 32;
/** A macroblock in rows of 32 bytes, with the pixels above it and to its left. */
export const MACROBLOCK: usize = TRANSFORM_SUMS + 64 + 32 + 4;
/** What each macroblock leaves for the one below, and then the rows that are being made. */
export const LOSSY_ROWS: usize = MACROBLOCK + 16 * 32;

// ---- Lossless, while its pixels are unpacked to File.Rows.
export const LOSSLESS_STATE: usize = SHARED_END;
export const LOSSLESS_STATE_BYTES: usize = 152;
export const BIT_READER: usize = LOSSLESS_STATE + LOSSLESS_STATE_BYTES;
export const UNPACKER_STATE: usize = BIT_READER + 32;
export const BIT_INPUT: usize = UNPACKER_STATE + 64;
export const BIT_INPUT_BYTES: usize = 1024;
export const LOSSLESS_TABLE: usize = BIT_INPUT + BIT_INPUT_BYTES + 8;
export const PIXEL_RING: usize = LOSSLESS_TABLE + 20 + 120;
export const PIXEL_RING_BYTES: usize = 16_384;
/** The ring is empty while codes are read. */
export const CODE_LENGTHS: usize = PIXEL_RING;
export const GROUP_DRAFT: usize = CODE_LENGTHS + 2560;
export const GROUP_ROW: usize = PIXEL_RING + PIXEL_RING_BYTES;
export const GROUP_SLOTS: usize = GROUP_ROW + MAX_LOSSLESS_WEBP_WIDTH_PX;
export const GROUP_SLOTS_BYTES: usize = 128 * 4;
/** The groups of codes that are in use have what this leaves. */
export const COLOR_CACHE: usize = GROUP_SLOTS + GROUP_SLOTS_BYTES;
if (COLOR_CACHE + 16_384 > PICTURE_WORK_END) ERROR("A lossless WebP's codes do not fit");

// ---- Lossless, while its transforms are undone.
export const PIXEL_ROW: usize = BIT_READER;
export const ROW_ABOVE: usize = PIXEL_ROW + MAX_LOSSLESS_WEBP_WIDTH_PX * 4;
/** A row of a transform's own picture. */
export const TILE_ROW: usize = ROW_ABOVE + MAX_LOSSLESS_WEBP_WIDTH_PX * 4 + 4;
export const PALETTE: usize = TILE_ROW + MAX_LOSSLESS_WEBP_WIDTH_PX;
export const OPACITY_ROW: usize = PALETTE + 1024;
if (OPACITY_ROW + MAX_LOSSLESS_WEBP_WIDTH_PX > PICTURE_WORK_END) ERROR("A lossless WebP's rows do not fit");
