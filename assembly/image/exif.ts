// Finds the orientation in a picture's Exif data, which is laid out as a TIFF file is (CIPA DC-008, 4.6).
import { peekNumber, peekedBytes, skipPeeked } from "./peek";
import { UPRIGHT } from "./picture";

const LOW_BYTE_FIRST: u32 = 0x4949;
const HEADER_BYTES: u32 = 8;
const FIELD_BYTES: u32 = 12;
const ORIENTATION_TAG: u32 = 0x112;
const SHORT_TYPE: u32 = 3;
const LAST_ORIENTATION: u32 = 8;

/** Reads no further than the offset `end`. Anything unsound leaves the picture upright. */
export function peekOrientation(end: u32): u8 {
  if (peekedBytes() + HEADER_BYTES > end) return UPRIGHT;
  const isLowFirst = peekNumber(4) >> 16 == LOW_BYTE_FIRST;
  const gapBytes = peekNumber(4, isLowFirst) - HEADER_BYTES;
  if (gapBytes > end || peekedBytes() + gapBytes + FIELD_BYTES > end) return UPRIGHT;
  skipPeeked(gapBytes);
  for (let left = peekNumber(2, isLowFirst); left > 0 && peekedBytes() + FIELD_BYTES <= end; left--) {
    if (peekNumber(2, isLowFirst) == ORIENTATION_TAG) {
      const type = peekNumber(2, isLowFirst);
      skipPeeked(4);
      const value = peekNumber(2, isLowFirst);
      return type == SHORT_TYPE && value - 1 < LAST_ORIENTATION ? (value as u8) : UPRIGHT;
    }
    skipPeeked(FIELD_BYTES - 2);
  }
  return UPRIGHT;
}
