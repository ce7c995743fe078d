// The stack of boxes that a formula is put together on. A box's items are the last in the display list, placed from its own
// origin, and they are moved each time that it becomes part of another.
import { NONE, elementAt } from "../../base/record";
import { SHAPE_BITS } from "../../font/format";
import { BIDI_SCRATCH, BIDI_SCRATCH_BYTES, DISPLAY_LIST, DISPLAY_LIST_BYTES } from "../../memory";
import { Box, ItemKind, Run, Shade, addBox, displayList, itemAfter } from "../display-list";

/** In pixels from its origin, which is on its baseline. Its ascent and descent are those of its ink. */
@unmanaged
export class MathBox {
  width: i16;
  ascent: i16;
  descent: i16;
  /** Where its items start in the display list, in words; and above that its CellFlag or its StretchyMark. */
  place: u16;

  get start(): usize {
    return DISPLAY_LIST + ((this.place as u32) & START_MASK) * 4;
  }

  get flags(): u32 {
    return this.place >> FLAGS_SHIFT;
  }

  get isEmpty(): bool {
    return this.ascent == NO_INK;
  }

  /** These two count the baseline as part of it. */
  get above(): i32 {
    return max<i32>(this.ascent, 0);
  }

  get below(): i32 {
    return max<i32>(this.descent, 0);
  }
}


@unmanaged
export class Setting {
  /** Of the formula's own text. */
  sizePx: i32;
  boxCount: u32;
  itemBytes: u32;
  /** The style of the run that the next glyph may go on in, or NONE. */
  runStyle: u32;
  isDrawing: bool;
}

const NO_INK: i16 = -4000;
/** Lengths are held to this, which is too large for any page. */
const MOST_PX: i32 = 4000;
const FLAGS_SHIFT: u16 = 12;
const START_MASK: u32 = (1 << FLAGS_SHIFT) - 1;
/** Among a box's flags: the rest are a StretchyMark. */
export const IS_MARK: u32 = 8;
if (DISPLAY_LIST_BYTES / 4 > START_MASK) ERROR("A box cannot say where its items are");

/** No line is being reordered while a formula is put together. */
const BOXES: usize = BIDI_SCRATCH;
export const MOST_BOXES: u32 = BIDI_SCRATCH_BYTES / offsetof<MathBox>();

export const setting = changetype<Setting>(memory.data(offsetof<Setting>()));

/** 0 is the top one. */
export function boxBelow(count: u32): MathBox {
  return elementAt<MathBox>(BOXES, setting.boxCount - 1 - count);
}

export function pushBox(flags: u32): void {
  setting.boxCount++;
  setting.runStyle = NONE;
  const box = boxBelow(0);
  box.width = 0;
  box.ascent = box.descent = NO_INK;
  box.place = setting.isDrawing ? (((displayList.end - DISPLAY_LIST) / 4) as u16) : 0;
  flagBox(box, flags);
}

export function flagBox(box: MathBox, flags: u32): void {
  box.place = (((box.place as u32) & START_MASK) | (flags << FLAGS_SHIFT)) as u16;
}

export function coverInk(box: MathBox, topPx: i32, bottomPx: i32): void {
  box.ascent = min(max<i32>(box.ascent, -topPx), MOST_PX) as i16;
  box.descent = min(max<i32>(box.descent, bottomPx), MOST_PX) as i16;
}

export function widenTo(box: MathBox, widthPx: i32): void {
  box.width = max(min(widthPx, MOST_PX), 0) as i16;
}

function moveItems(at: usize, end: usize, rightPx: i32, downPx: i32): void {
  for (; at < end; at = itemAfter(at)) {
    const run = changetype<Run>(at);
    if (run.kind == ItemKind.Run) {
      run.baselinePx += downPx as i16;
      for (let glyph = at + offsetof<Run>(); glyph < itemAfter(at); glyph += 4)
        store<u32>(glyph, load<u32>(glyph) + (rightPx << SHAPE_BITS));
    } else {
      changetype<Box>(at).leftPx += rightPx as i16;
      changetype<Box>(at).topPx += downPx as i16;
    }
  }
}

/** Moves a box's ink from its origin. Nothing may have been added to the display list since the top box's last item. */
export function moveBoxAt(count: u32, rightPx: i32, downPx: i32): void {
  const box = boxBelow(count);
  if (setting.isDrawing)
    moveItems(box.start, count == 0 ? displayList.end : boxBelow(count - 1).start, rightPx, downPx);
  if (box.isEmpty) return;
  box.ascent -= downPx as i16;
  box.descent += downPx as i16;
}

/** Makes one of so many boxes, which have been moved to their places, and returns it. */
export function mergeBoxes(count: u32, widthPx: i32): MathBox {
  const box = boxBelow(count - 1);
  for (let index: u32 = 0; index < count - 1; index++) coverInk(box, -boxBelow(index).ascent, boxBelow(index).descent);
  setting.boxCount -= count - 1;
  setting.runStyle = NONE;
  widenTo(box, widthPx);
  return box;
}

/** `shade` may be one of the strokes. */
export function addMathRule(leftPx: i32, topPx: i32, widthPx: i32, heightPx: i32, shade: Shade = Shade.Black): void {
  coverInk(boxBelow(0), topPx, topPx + heightPx);
  setting.itemBytes += offsetof<Box>();
  setting.runStyle = NONE;
  if (setting.isDrawing) addBox(leftPx, topPx, widthPx, heightPx, shade);
}
