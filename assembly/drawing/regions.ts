// How a drawing uses Phase.Picture's memory. It is first compiled to a list of edges on the card, and then painted from that.
import { MAX_DASHES, MAX_DRAWING_DEPTH, MAX_DRAWING_LAYERS, MAX_DRAWING_RULES, MAX_DRAWING_SECTORS } from "../limits";
import { ARENA_END, COLUMN_SUMS, PICTURE_WORK, PICTURE_WORK_END, SCALED_ROW, SECTOR_BYTES } from "../memory";

// ---- Compiling.
export const SOURCE_WINDOW: usize = (PICTURE_WORK + 7) & ~7;
export const SOURCE_WINDOW_BYTES: usize = 4096 + 8;
export const SOURCE_RECORDS: usize = SOURCE_WINDOW + SOURCE_WINDOW_BYTES;
export const SOURCE_RECORDS_BYTES: usize = 96;
export const VALUE_TEXT: usize = SOURCE_RECORDS + SOURCE_RECORDS_BYTES;
export const VALUE_TEXT_BYTES: usize = 400;
export const DECLARED: usize = VALUE_TEXT + VALUE_TEXT_BYTES;
export const DECLARED_BYTES: usize = 1024;
export const FRAME_STACK: usize = DECLARED + DECLARED_BYTES;
export const FRAME_STACK_BYTES: usize = (MAX_DRAWING_DEPTH + 2) * 280;
export const SHEET_RULES: usize = FRAME_STACK + FRAME_STACK_BYTES;
export const SHEET_RULES_BYTES: usize = 8 + MAX_DRAWING_RULES * 24;
export const ID_TABLE: usize = SHEET_RULES + SHEET_RULES_BYTES;
export const ID_TABLE_BYTES: usize = 16 + 1024 * 8;
export const SHAPE_STATE: usize = ID_TABLE + ID_TABLE_BYTES;
export const SHAPE_STATE_BYTES: usize = 96;
export const LETTERING_STATE: usize = SHAPE_STATE + SHAPE_STATE_BYTES;
export const LETTERING_STATE_BYTES: usize = 64 + 128 * 8;
export const PEN_STATE: usize = LETTERING_STATE + LETTERING_STATE_BYTES;
export const PEN_STATE_BYTES: usize = 160;
export const DASH_STATE: usize = PEN_STATE + PEN_STATE_BYTES;
export const DASH_STATE_BYTES: usize = 32 + MAX_DASHES * 8;
export const STROKE_STATE: usize = DASH_STATE + DASH_STATE_BYTES;
export const STROKE_STATE_BYTES: usize = 96;
export const EDGE_STATE: usize = STROKE_STATE + STROKE_STATE_BYTES;
export const EDGE_STATE_BYTES: usize = 96;
export const RECORDER_STATE: usize = EDGE_STATE + EDGE_STATE_BYTES;
export const RECORDER_STATE_BYTES: usize = 32 + (MAX_DRAWING_LAYERS + 1) * 16;
export const HELD_RECORDS: usize = RECORDER_STATE + RECORDER_STATE_BYTES;
export const HELD_RECORDS_BYTES: usize = 8 * SECTOR_BYTES;
/** For each sector of the list, two bytes that say which rows it reaches. */
export const ROW_INDEX: usize = HELD_RECORDS + HELD_RECORDS_BYTES;
export const ROW_INDEX_BYTES: usize = (MAX_DRAWING_SECTORS + 8) * 2;
if (ROW_INDEX + ROW_INDEX_BYTES > PICTURE_WORK_END) ERROR("Compiling a drawing does not fit");
/** No row is being scaled yet. */
export const GLYPH_POINTS: usize = SCALED_ROW;
export const GLYPH_POINTS_BYTES: usize = ARENA_END - SCALED_ROW;

// ---- Painting. The index is read back to the start of PAINT_SPACE, and a band of rows has the rest.
export const PAINTER_STATE: usize = SOURCE_WINDOW;
export const PAINTER_STATE_BYTES: usize = 64 + MAX_DRAWING_LAYERS * 8;
export const READ_RECORDS: usize = PAINTER_STATE + PAINTER_STATE_BYTES;
export const READ_RECORDS_BYTES: usize = 4 * SECTOR_BYTES;
/** A gradient's grey and opacity at each of 256 places. */
export const RAMP: usize = READ_RECORDS + READ_RECORDS_BYTES;
export const PAINT_SPACE: usize = RAMP + 512;
/** The grey and opacity of each pixel of a row of paint. Rows are not summed, since the drawing is made at its very size. */
export const PAINT_ROW: usize = COLUMN_SUMS;
