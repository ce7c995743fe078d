// What is on the screen, as a list of items: runs of glyphs, and filled boxes.
import { clear } from "../base/record";
import { DISPLAY_LIST, DISPLAY_LIST_BYTES } from "../memory";

/** A glyph is a word: its x above these bits, and its code point in them. */
export const GLYPH_X_SHIFT: u32 = 21;
/** The room that a page leaves for its status bar. */
export const STATUS_ITEMS_BYTES: u32 = 640;

export const enum ItemKind {
  Run = 1,
  Box,
}

/** Followed by its glyphs. */
@unmanaged
export class Run {
  kind: u8;
  strike: u8;
  /** A Joint if it starts a line; 0 if it goes on with one. */
  joint: u8;
  isStatus: bool;
  baselinePx: i16;
  glyphCount: u16;
}


@unmanaged
export class Box {
  kind: u16;
  /** From 1 for light grey to 3 for black. */
  shade: u16;
  leftPx: i16;
  topPx: i16;
  widthPx: i16;
  heightPx: i16;
}


@unmanaged
export class DisplayList {
  end: usize;
  /** The run that is being added to; 0 if there was no room for it. */
  run: usize;
  isInStatus: bool;
}

export const BLACK: u32 = 3;

export const displayList = changetype<DisplayList>(memory.data(offsetof<DisplayList>()));

export function beginDisplayList(): void {
  clear(displayList);
  displayList.end = DISPLAY_LIST;
}

/** Returns 0 if there is no room. Pages are measured to fit, so that can cost only a label its end. */
function reserve(bytes: u32): usize {
  if (displayList.end + bytes > DISPLAY_LIST + DISPLAY_LIST_BYTES) return 0;
  displayList.end += bytes;
  return displayList.end - bytes;
}

export function beginRun(strike: u32, baselinePx: i32, joint: u32): void {
  displayList.run = reserve(offsetof<Run>());
  if (displayList.run == 0) return;
  const run = changetype<Run>(displayList.run);
  run.kind = ItemKind.Run as u8;
  run.strike = strike as u8;
  run.joint = joint as u8;
  run.isStatus = displayList.isInStatus;
  run.baselinePx = baselinePx as i16;
  run.glyphCount = 0;
}

export function addGlyph(codePoint: u32, xPx: i32): void {
  const glyph = displayList.run != 0 ? reserve(4) : 0;
  if (glyph == 0) return;
  store<u32>(glyph, (xPx << GLYPH_X_SHIFT) | codePoint);
  changetype<Run>(displayList.run).glyphCount++;
}

export function addBox(leftPx: i32, topPx: i32, widthPx: i32, heightPx: i32, shade: u32 = BLACK): void {
  const at = reserve(offsetof<Box>());
  if (at == 0) return;
  const box = changetype<Box>(at);
  box.kind = ItemKind.Box as u16;
  box.shade = shade as u16;
  box.leftPx = leftPx as i16;
  box.topPx = topPx as i16;
  box.widthPx = widthPx as i16;
  box.heightPx = heightPx as i16;
}
