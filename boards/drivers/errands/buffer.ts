// The memory that errands use. No book is open, so they have the arena between screens, and some resident regions throughout.
import { ARCHIVE_PATH, LOOKUP_SLICE } from "../../../assembly/memory";
import { Phase, beginPhase } from "../../../assembly/store/arena";

export const BUFFER: usize = LOOKUP_SLICE;
/** It divides a block of flash. There is room for as much again after it. */
export const CHUNK_BYTES: u32 = 16_384;
/** Outlasts a screen. */
export const KEPT: usize = ARCHIVE_PATH;

/** Drawing a screen takes it back. */
export function takeBuffer(): void {
  beginPhase(Phase.Index, true);
}
