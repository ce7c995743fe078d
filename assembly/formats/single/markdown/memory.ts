// How the Markdown translator shares out Phase.Index's memory.
import { MAX_MARKDOWN_DEPTH, MAX_MARKDOWN_PASSAGE_BYTES } from "../../../limits";
import { LOOKUP_SLICE, LOOKUP_SLICE_BYTES } from "../../../memory";

/** Each of the translator's records has a slot here. */
export const RECORDS: usize = LOOKUP_SLICE;
export const RECORD_BYTES: usize = 32;

export const enum Slot {
  Window,
  Output,
  Line,
  Passage,
  Blocks,
  Table,
  Delimiters,
  Destination,
  Count,
}

export const SOURCE: usize = RECORDS + Slot.Count * RECORD_BYTES;
export const SOURCE_BYTES: usize = 4104;
export const OUTPUT: usize = SOURCE + SOURCE_BYTES;
export const OUTPUT_BYTES: usize = 2048;
export const LINE: usize = OUTPUT + OUTPUT_BYTES;
export const LINE_BYTES: usize = 1024;
export const PASSAGE: usize = LINE + LINE_BYTES + 8;
export const ROLES: usize = PASSAGE + MAX_MARKDOWN_PASSAGE_BYTES + 8;
export const SEGMENTS: usize = ROLES + MAX_MARKDOWN_PASSAGE_BYTES + 8;
export const MOST_SEGMENTS: u32 = 384;
export const DELIMITERS: usize = SEGMENTS + (MOST_SEGMENTS + 1) * 8;
export const MOST_DELIMITERS: u32 = 512;
export const CONTAINERS: usize = DELIMITERS + MOST_DELIMITERS * 8;
export const ALIGNMENTS: usize = CONTAINERS + MAX_MARKDOWN_DEPTH * 4;
export const MOST_ALIGNMENTS: u32 = 64;
if (ALIGNMENTS + MOST_ALIGNMENTS > LOOKUP_SLICE + LOOKUP_SLICE_BYTES) ERROR("The Markdown translator does not fit");
