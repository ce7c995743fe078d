// A page that fills a box in a web page, which may be larger and denser than any panel. No firmware has one.
import { Trace } from "../device";
import { HAS_VIEWPORT, trace } from "../imports";
import { LINE_GLYPHS, LINE_GLYPH_BYTES } from "../memory";

let densityPercent = 100;
let isMapping = false;

export function useDensity(percent: i32): void {
  densityPercent = percent;
}

/** From CSS pixels to the screen's. */
@inline
export function atDensity(px: i32): i32 {
  return HAS_VIEWPORT ? (px * densityPercent + 50) / 100 : px;
}

/** While this is on, the host is told where each line's glyphs are as a page is set. */
export function setMapping(isOn: bool): void {
  isMapping = isOn;
}


@inline
export function mapLine(breakKind: u32, isVertical: bool, isReordered: bool): void {
  if (HAS_VIEWPORT) if (isMapping) trace(Trace.Line, breakKind, u32(isVertical), u32(isReordered));
}


@inline
export function mapRun(start: u32, end: u32, baselinePx: i32): void {
  if (HAS_VIEWPORT) if (isMapping) trace(Trace.Run, LINE_GLYPHS + start * LINE_GLYPH_BYTES, end - start, baselinePx);
}
