// Draws rules, and the sides and backgrounds of blocks. A frame is drawn in one piece, once its last line is known.
import { elementAt } from "../base/record";
import { MAX_FRAMES } from "../limits";
import { RuleStyle } from "../style/tokens";
import { column, edgePx } from "./column";
import { cursor } from "./cursor";
import { Box, Shade, addBox } from "./display-list";


@unmanaged
class OpenFrame {
  leftPx: i16;
  rightPx: i16;
  topPx: i16;
  bottomPx: i16;
  id: u8;
  leftRule: u8;
  rightRule: u8;
  isShaded: bool;
}

/** Two double sides and a background. */
const FRAME_ITEMS_BYTES: u32 = 5 * offsetof<Box>();

const openFrames = memory.data(MAX_FRAMES * offsetof<OpenFrame>());

export function thicknessPx(ruleStyle: u32): i32 {
  return ruleStyle & RuleStyle.ThicknessPx;
}

/** A rule is as thick as the shorter of its sides. */
export function drawRule(leftPx: i32, topPx: i32, widthPx: i32, heightPx: i32, ruleStyle: u32): void {
  if (widthPx <= 0 || heightPx <= 0) return;
  if (!(ruleStyle & RuleStyle.Double))
    return addBox(leftPx, topPx, widthPx, heightPx, ruleStyle & RuleStyle.Dotted ? Shade.Dotted : Shade.Black);
  const isLevel = widthPx > heightPx;
  addBox(leftPx, topPx, isLevel ? widthPx : 1, isLevel ? 1 : heightPx);
  addBox(
    isLevel ? leftPx : leftPx + widthPx - 1,
    isLevel ? topPx + heightPx - 1 : topPx,
    isLevel ? widthPx : 1,
    isLevel ? 1 : heightPx,
  );
}

function drawFrame(open: OpenFrame): void {
  const heightPx = open.bottomPx - open.topPx;
  if (open.isShaded) addBox(open.leftPx, open.topPx, open.rightPx - open.leftPx, heightPx, Shade.Pale);
  drawRule(open.leftPx, open.topPx, thicknessPx(open.leftRule), heightPx, open.leftRule);
  drawRule(
    open.rightPx - thicknessPx(open.rightRule),
    open.topPx,
    thicknessPx(open.rightRule),
    heightPx,
    open.rightRule,
  );
}

export function beginFrames(): void {
  memory.fill(openFrames, 0, MAX_FRAMES * offsetof<OpenFrame>());
}

/** For a line at `topPx`, in the cursor's frames. Returns how much of the display list the new ones will need. */
export function enterFrames(topPx: i32, isSetting: bool): u32 {
  let bytes: u32 = 0;
  for (let index: u32 = 0; index < MAX_FRAMES; index++) {
    const open = elementAt<OpenFrame>(openFrames, index);
    const frame = cursor.frame(index);
    if (open.id != frame.id) {
      if (isSetting) drawFrame(open);
      open.id = frame.id;
      open.leftRule = frame.leftRule;
      open.rightRule = frame.rightRule;
      open.isShaded = frame.isShaded;
      open.leftPx = (column.leftPx + max(edgePx(frame.left), 0)) as i16;
      open.rightPx = (column.leftPx + column.widthPx - max(edgePx(frame.right), 0)) as i16;
      open.topPx = topPx as i16;
      if (frame.id != 0) bytes += FRAME_ITEMS_BYTES;
    }
  }
  return bytes;
}

export function reachFramesTo(bottomPx: i32): void {
  for (let index: u32 = 0; index < MAX_FRAMES; index++)
    elementAt<OpenFrame>(openFrames, index).bottomPx = bottomPx as i16;
}

export function drawOpenFrames(): void {
  for (let index: u32 = 0; index < MAX_FRAMES; index++) drawFrame(elementAt<OpenFrame>(openFrames, index));
}
