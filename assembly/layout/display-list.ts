// What is on the screen, as a list of items: runs of glyphs, and filled boxes.
import { Fault } from "../base/faults";
import { clear } from "../base/record";
import { translation } from "../base/translation";
import { ScaledPicture } from "../cache/scaled-pictures";
import { FACE_COUNT, SHAPE_BITS } from "../font/format";
import { FIRST_BOOK_FONT, FIRST_CARD_FONT } from "../font/packs";
import { MAX_CARD_FAMILIES, MAX_LINE_GLYPHS } from "../limits";
import { DISPLAY_LIST, DISPLAY_LIST_BYTES } from "../memory";
import { Phase, isCurrent } from "../store/arena";
import { TextStyle, sizeOfText } from "../style/tokens";
import { settings } from "./settings";

export const enum ItemKind {
  Run = 1,
  Box,
  Picture,
}

export const enum RunFlag {
  /** In a run of a font's own glyphs, these are its Variant. */
  Variant = 3,
  IsGrey = 4,
  IsStatus = 8,
  /** These two are in a vertical line. Its `baselinePx` is then an x, and each glyph has its y. */
  IsUpright = 0x10,
  IsSideways = 0x20,
  /** It is not drawn. Each word is two characters of 16 bits, of which the last may be 0. */
  IsOnlyText = 0x40,
  /** It is no part of the screen's text. */
  IsOnlyInk = 0x80,
}

/** In a run of a font's own glyphs, each has its number in the place of a shape, and above that a rise in these bits. */
export const GLYPH_RISE_MASK: i32 = 0x1f;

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

/** In the place of a Shade: the box holds one stroke, whose width in quarters of a pixel is above STROKE_WIDTH_SHIFT. */
export const enum Curve {
  Bow = 8,
  Brace,
  Angle,
  Slope,
  Kind = 15,
  IsMirrored = 16,
  LiesFlat = 32,
}

export const STROKE_WIDTH_SHIFT: i32 = 8;

export const OWN_GLYPHS: u32 = 0x80;
if (FIRST_CARD_FONT + (MAX_CARD_FAMILIES + 1) * FACE_COUNT - FIRST_BOOK_FONT > OWN_GLYPHS)
  ERROR("A font's number does not fit in a run");

/** Followed by its glyphs, in reading order. Each is a word: a shape, and above that its x. */
@unmanaged
export class Run {
  kind: u8;
  /** TextStyle.Font; or, in a run of a font's own glyphs, OWN_GLYPHS plus that font's number among the outline fonts. */
  font: u8;
  /** A BreakKind if it starts a line; 0 if it goes on with one. */
  breakKind: u8;
  sizePx: u8;
  baselinePx: i16;
  glyphCount: u8;
  flags: u8;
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
  /** What is added is on a turned page, as layout/page-area.ts describes. */
  isTurned: bool;
  /** Labels and boxes change sides, for a language that is written from the right. */
  isMirrored: bool;
}

/** Without rows, it is a frame. */
@unmanaged
export class PictureItem {
  kind: u8;
  /** For a frame, the Fault to tell of in it. */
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

export function mirrorScreen(isOn: bool): void {
  displayList.isMirrored = isOn && translation.isRightToLeft != 0;
}

/** Where something's left edge is on the screen. */
export function mirroredLeft(leftPx: i32, widthPx: i32): i32 {
  return displayList.isMirrored ? settings.widthPx - leftPx - widthPx : leftPx;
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

export function turnDisplayList(isTurned: bool): void {
  displayList.isTurned = isTurned;
}

function describeRun(run: Run, textStyle: u32, font: u32, baselinePx: i32, flags: u32): void {
  if (displayList.isTurned && !(flags & RunFlag.IsUpright)) flags |= RunFlag.IsSideways;
  run.kind = ItemKind.Run as u8;
  run.font = font as u8;
  run.sizePx = sizeOfText(textStyle) as u8;
  run.baselinePx = (displayList.isTurned ? settings.widthPx - baselinePx : baselinePx) as i16;
  run.flags = (flags |
    (textStyle & TextStyle.Grey ? RunFlag.IsGrey : 0) |
    (displayList.isInStatus ? RunFlag.IsStatus : 0)) as u8;
  run.glyphCount = 0;
}

/** `textStyle` is in pixels. */
export function beginRun(textStyle: u32, baselinePx: i32, breakKind: u32, flags: u32 = 0): void {
  displayList.run = reserve(offsetof<Run>());
  if (displayList.run == 0) return;
  describeRun(changetype<Run>(displayList.run), textStyle, textStyle & TextStyle.Font, baselinePx, flags);
  changetype<Run>(displayList.run).breakKind = breakKind as u8;
}

function resume(textStyle: u32, font: u32, baselinePx: i32, flags: u32): void {
  const wanted = localRecord<Run>();
  const open = changetype<Run>(displayList.run);
  if (displayList.run == 0) return;
  describeRun(wanted, textStyle, font, baselinePx, flags);
  const isLast = itemAfter(displayList.run) == displayList.end && (open.glyphCount as u32) < MAX_LINE_GLYPHS + 2;
  const isAlike = open.font == wanted.font && open.sizePx == wanted.sizePx && open.baselinePx == wanted.baselinePx;
  if (isLast && isAlike && open.flags == wanted.flags && !(flags & RunFlag.IsOnlyText)) return;
  if (!isLast || open.glyphCount > 0) beginRun(textStyle, baselinePx, 0);
  if (displayList.run != 0) describeRun(changetype<Run>(displayList.run), textStyle, font, baselinePx, flags);
}

/** Goes on with the line, in the open run if that is the same or is still empty. */
export function resumeRun(textStyle: u32, baselinePx: i32, flags: u32 = 0): void {
  resume(textStyle, textStyle & TextStyle.Font, baselinePx, flags);
}

/** As `resumeRun`, for an outline font's own glyphs. */
export function resumeGlyphRun(textStyle: u32, font: u32, baselinePx: i32, variant: u32): void {
  resume(textStyle, OWN_GLYPHS + font - FIRST_BOOK_FONT, baselinePx, RunFlag.IsOnlyInk | variant);
}

/** For a run that is only text. */
export function addTextUnit(codePoint: u32): void {
  const hasRoom =
    displayList.run != 0 && changetype<Run>(displayList.run).glyphCount > 0 && load<u16>(displayList.end - 2) == 0;
  if (hasRoom) store<u16>(displayList.end - 2, codePoint);
  else addGlyph(codePoint, 0);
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
  const isTurned = displayList.isTurned;
  box.leftPx = (isTurned ? settings.widthPx - topPx - heightPx : mirroredLeft(leftPx, widthPx)) as i16;
  box.topPx = (isTurned ? leftPx : topPx) as i16;
  box.widthPx = (isTurned ? heightPx : widthPx) as i16;
  box.heightPx = (isTurned ? widthPx : heightPx) as i16;
}

export function addOutline(leftPx: i32, topPx: i32, widthPx: i32, heightPx: i32): void {
  addBox(leftPx, topPx, widthPx, 1, Shade.DarkGrey);
  addBox(leftPx, topPx + heightPx - 1, widthPx, 1, Shade.DarkGrey);
  addBox(leftPx, topPx, 1, heightPx, Shade.DarkGrey);
  addBox(leftPx + widthPx - 1, topPx, 1, heightPx, Shade.DarkGrey);
}

/** Its place is on the panel, even on a turned page. */
export function addPicture(
  leftPx: i32,
  topPx: i32,
  scaled: ScaledPicture,
  description: u32,
  fault: Fault = Fault.None,
): void {
  const at = reserve(offsetof<PictureItem>());
  if (at == 0) return;
  const item = changetype<PictureItem>(at);
  item.kind = ItemKind.Picture as u8;
  item.planes = (scaled.offset != 0 ? scaled.planes : fault) as u8;
  item.shift = scaled.shift;
  item.leftPx = leftPx as i16;
  item.topPx = topPx as i16;
  item.widthPx = scaled.widthPx;
  item.heightPx = scaled.heightPx;
  item.offset = scaled.offset;
  item.description = description;
}
