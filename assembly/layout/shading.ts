// Finds where some stretches of text end up as a screen is composed, and shades them. The boxes are added last,
// so that they can never take the room of a page's words.
import { NONE, elementAt } from "../base/record";
import { toPx } from "../font/metrics";
import { SHADING, SHADING_BYTES } from "../memory";
import { Phase, isCurrent } from "../store/arena";
import { sizeOfText } from "../style/tokens";
import { Shade, addBox, displayList, mirrorScreen, turnDisplayList } from "./display-list";
import { glyphAt, line } from "./line";
import { riseOfGlyph } from "./spans";

export const enum Stretch {
  Highlight,
  /** A highlight that has a note. */
  Noted,
  Cursor,
  /** This and the next three are the parts that the arrows choose among. Every other one is shaded. */
  FirstPart,
}


@unmanaged
class Range {
  /** Token offsets. */
  start: u32;
  end: u32;
  kind: Stretch;
}


@unmanaged
export class Patch {
  kind: i16;
  leftPx: i16;
  widthPx: i16;
  baselinePx: i16;
  sizePx: i16;
}


@unmanaged
export class Shading {
  rangeCount: u32;
  patchCount: u32;
  /** Where the cursor was last drawn. */
  cursorXPx: i32;
  cursorYPx: i32;
  /** If not 0, the character nearest to that is looked for: 1 below it, -1 above. */
  direction: i32;
  nearestScore: u32;
  /** Where that character's token ends. */
  nearest: u32;
  isWatching: bool;
  /** The patches are on a turned page. */
  isTurned: bool;
}

const MOST_RANGES: u32 = 128;
const PATCHES: usize = SHADING + MOST_RANGES * offsetof<Range>();
const MOST_PATCHES: u32 = (SHADING + SHADING_BYTES - PATCHES) / offsetof<Patch>();

export const shading = changetype<Shading>(memory.data(offsetof<Shading>()));

export function addRange(start: u32, end: u32, kind: Stretch): void {
  assert(isCurrent(Phase.Draw));
  if (shading.rangeCount == MOST_RANGES) shading.rangeCount--;
  const range = elementAt<Range>(SHADING, shading.rangeCount++);
  range.start = start;
  range.end = end;
  range.kind = kind;
  shading.isWatching = true;
}

export function lookForNearest(direction: i32): void {
  shading.direction = direction;
  shading.nearestScore = shading.nearest = NONE;
  shading.isWatching = true;
}

function noteNearest(start: u32, end: u32, baselinePx: i32): void {
  const distancePx = (baselinePx - shading.cursorYPx) * shading.direction;
  for (; start < end && distancePx > 0 && riseOfGlyph(glyphAt(start)) == 0; start++) {
    const score: u32 = distancePx * 1024 + abs(toPx(glyphAt(start).x) - shading.cursorXPx);
    if (score >= shading.nearestScore) continue;
    shading.nearestScore = score;
    shading.nearest = glyphAt(start).tokenEnd;
  }
}

function isIn(range: Range, index: u32): bool {
  return glyphAt(index).tokenEnd > range.start && glyphAt(index).tokenEnd <= range.end;
}

function noteRange(range: Range, start: u32, end: u32, baselinePx: i32): void {
  let left = i32.MAX_VALUE;
  let right = 0;
  for (let index = start; index < end; index++) {
    if (!isIn(range, index)) continue;
    left = min(left, glyphAt(index).x);
    // A justified space is wider than its glyph.
    const goesOn = !line.isReordered && index + 1 < line.glyphCount && isIn(range, index + 1);
    right = max(right, goesOn ? glyphAt(index + 1).x : glyphAt(index).end);
  }
  if (left >= right || shading.patchCount == MOST_PATCHES) return;
  const patch = elementAt<Patch>(PATCHES, shading.patchCount++);
  shading.isTurned = displayList.isTurned;
  patch.kind = range.kind as i16;
  patch.leftPx = toPx(left) as i16;
  patch.widthPx = (toPx(right) - toPx(left)) as i16;
  patch.baselinePx = baselinePx as i16;
  patch.sizePx = sizeOfText(glyphAt(start).textStyle) as i16;
  if (range.kind != Stretch.Cursor) return;
  shading.cursorXPx = toPx((left + right) / 2);
  shading.cursorYPx = baselinePx + riseOfGlyph(glyphAt(start));
}

/** For a run of glyphs that has been arranged. */
export function noteShading(start: u32, end: u32, baselinePx: i32): void {
  noteNearest(start, end, baselinePx);
  for (let index: u32 = 0; index < shading.rangeCount; index++)
    noteRange(elementAt<Range>(SHADING, index), start, end, baselinePx);
}

function addPatch(patch: Patch): void {
  const sizePx: i32 = patch.sizePx;
  const topPx = (patch.baselinePx as i32) - (sizePx * 7) / 8;
  const heightPx = (sizePx * 19) / 16;
  if (patch.kind == Stretch.Cursor) return addBox(patch.leftPx, topPx, patch.widthPx, heightPx, Shade.Inverse);
  if ((patch.kind as Stretch) >= Stretch.FirstPart) {
    const isShaded = (patch.kind - Stretch.FirstPart) % 2 == 0;
    return addBox(
      patch.leftPx,
      isShaded ? topPx : topPx + heightPx - 2,
      patch.widthPx,
      isShaded ? heightPx : 2,
      isShaded ? Shade.Pale : Shade.Black,
    );
  }
  addBox(
    patch.leftPx,
    topPx + heightPx - 2,
    patch.widthPx,
    3,
    patch.kind == Stretch.Noted ? Shade.Black : Shade.DarkGrey,
  );
  addBox(patch.leftPx, topPx, patch.widthPx, heightPx - 2, Shade.Pale);
}

/** The address of the first Patch of a kind, or 0. */
export function findPatch(kind: Stretch): usize {
  for (let index: u32 = 0; index < shading.patchCount; index++)
    if (elementAt<Patch>(PATCHES, index).kind == kind) return PATCHES + index * offsetof<Patch>();
  return 0;
}

/** Ends the watch, but keeps what was found. */
export function forgetRanges(): void {
  shading.rangeCount = shading.direction = 0;
  shading.isWatching = false;
}

export function addShading(): void {
  const isMirrored = displayList.isMirrored;
  forgetRanges();
  mirrorScreen(false);
  turnDisplayList(shading.isTurned);
  for (let index: u32 = 0; index < shading.patchCount; index++) addPatch(elementAt<Patch>(PATCHES, index));
  turnDisplayList(false);
  mirrorScreen(isMirrored);
  shading.patchCount = 0;
}
