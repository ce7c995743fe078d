// Properties that long runs of characters share, from the asset pack. Each is a sorted list of words: where a run starts,
// and in the low byte its value.
import { Section, assetWord, listItemStart } from "./assets";

export const enum Ranges {
  /** The number of a character's script in Section.Scripts; 0 if many scripts share it. */
  Script,
  /** An Orientation. */
  Orientation,
  /** Adjacent marks are shaped in the order of this. It is 0 for what never moves. */
  MarkOrder,
  /** An IndicClass, and above it a SyllablePlace. */
  Indic,
}

/** How a character stands in a vertical line, by UAX #50. The last two are for one whose font has no vertical form of it. */
export const enum Orientation {
  Sideways,
  Upright,
  FormOrSideways,
  FormOrUpright,
}

export function rangeValue(ranges: Ranges, codePoint: u32): u32 {
  let low = listItemStart(Section.Ranges, ranges);
  for (let count = (listItemStart(Section.Ranges, ranges + 1) - low) / 4; count > 1;) {
    const half = count >> 1;
    const isAfter = assetWord(low + half * 4) >> 8 <= codePoint;
    if (isAfter) low += half * 4;
    count = isAfter ? count - half : half;
  }
  return assetWord(low) & 0xff;
}
