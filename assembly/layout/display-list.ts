// What is on the screen, as a list of items: runs of glyphs, and filled boxes.
import { clear } from "../base/record";
import { ScaledPicture } from "../cache/scaled-pictures";
import { SHAPE_BITS } from "../font/format";
import { DISPLAY_LIST, DISPLAY_LIST_BYTES } from "../memory";
import { Phase, isCurrent } from "../store/arena";
import { TextStyle, sizeOfText } from "../style/tokens";

export const enum ItemKind {
  Run = 1,
  Box,
  Picture,
}

export const enum RunFlag {
  IsGrey = 0x40,
  IsStatus = 0x80,
}

export const enum Shade {
  LightGrey = 1,
  DarkGrey,
  Black,
  /** A ground that text can be read on. */
  Pale,
  Dotted,
  /** These two change what was drawn before them. */
  Inverse,
  Paper,
}

/** Followed by its glyphs, in reading order. Each is a word: a shape, and above that its x. */
@unmanaged
export class Run {
  kind: u8;
  /** TextStyle.Font, and RunFlag. */
  font: u8;
  /** A BreakKind if it starts a line; 0 if it goes on with one. */
  breakKind: u8;
  sizePx: u8;
  baselinePx: i16;
  glyphCount: u16;
}


@unmanaged
export class Box {
  kind: u16;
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

/** Without rows, it is a frame. */
@unmanaged
export class PictureItem {
  kind: u8;
  planes: u8;
  shift: u16;
  leftPx: i16;
  topPx: i16;
  widthPx: i16;
  heightPx: i16;
  /** Where its rows are in File.Pictures, or 0. */
  offset: u32;
  /** A string to show in the frame, or 0. */
  description: u32;
}

/** The address of the item after the one at `at`. */
export function itemAfter(at: usize): usize {
  const run = changetype<Run>(at);
  if (run.kind == ItemKind.Run) return at + offsetof<Run>() + (run.glyphCount as u32) * 4;
  return at + (run.kind == ItemKind.Box ? offsetof<Box>() : offsetof<PictureItem>());
}

export const displayList = changetype<DisplayList>(memory.data(offsetof<DisplayList>()));

export function beginDisplayList(): void {
  clear(displayList);
  displayList.end = DISPLAY_LIST;
}

/** While this is on, runs are marked as no part of the screen's own text: a status bar, say, or the buttons' hints. */
export function markAsStatus(isOn: bool): void {
  displayList.isInStatus = isOn;
}

/** Drops the item at `at`, and all after it. */
export function cutDisplayList(at: usize): void {
  displayList.end = at;
}

/** Returns 0 if there is no room. Pages are measured to fit, so that can cost only a label its end. */
function reserve(bytes: u32): usize {
  assert(isCurrent(Phase.Draw));
  if (displayList.end + bytes > DISPLAY_LIST + DISPLAY_LIST_BYTES) return 0;
  displayList.end += bytes;
  return displayList.end - bytes;
}

/** `textStyle` is in pixels. */
export function beginRun(textStyle: u32, baselinePx: i32, breakKind: u32): void {
  displayList.run = reserve(offsetof<Run>());
  if (displayList.run == 0) return;
  const run = changetype<Run>(displayList.run);
  run.kind = ItemKind.Run as u8;
  run.font = ((textStyle & TextStyle.Font) |
    (textStyle & TextStyle.Grey ? RunFlag.IsGrey : 0) |
    (displayList.isInStatus ? RunFlag.IsStatus : 0)) as u8;
  run.breakKind = breakKind as u8;
  run.sizePx = sizeOfText(textStyle) as u8;
  run.baselinePx = baselinePx as i16;
  run.glyphCount = 0;
}

export function addGlyph(shape: u32, xPx: i32): void {
  const glyph = displayList.run != 0 ? reserve(4) : 0;
  if (glyph == 0) return;
  store<u32>(glyph, (max(0, min(xPx, 0x7ff)) << SHAPE_BITS) | shape);
  changetype<Run>(displayList.run).glyphCount++;
}

export function addBox(leftPx: i32, topPx: i32, widthPx: i32, heightPx: i32, shade: Shade = Shade.Black): void {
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

export function addOutline(leftPx: i32, topPx: i32, widthPx: i32, heightPx: i32): void {
  addBox(leftPx, topPx, widthPx, 1, Shade.DarkGrey);
  addBox(leftPx, topPx + heightPx - 1, widthPx, 1, Shade.DarkGrey);
  addBox(leftPx, topPx, 1, heightPx, Shade.DarkGrey);
  addBox(leftPx + widthPx - 1, topPx, 1, heightPx, Shade.DarkGrey);
}

export function addPicture(leftPx: i32, topPx: i32, scaled: ScaledPicture, description: u32): void {
  const at = reserve(offsetof<PictureItem>());
  if (at == 0) return;
  const item = changetype<PictureItem>(at);
  item.kind = ItemKind.Picture as u8;
  item.planes = scaled.planes as u8;
  item.shift = scaled.shift;
  item.leftPx = leftPx as i16;
  item.topPx = topPx as i16;
  item.widthPx = scaled.widthPx;
  item.heightPx = scaled.heightPx;
  item.offset = scaled.offset;
  item.description = description;
}
