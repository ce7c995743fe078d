// Stacks broken lines in the column. A page is measured and set by the same steps, so the two cannot disagree.
import { NONE } from "../base/record";
import { TRAIT_BLANK, TRAIT_IGNORABLE, TRAIT_MARK } from "../base/unicode";
import { SUBPIXEL_BITS, toPx } from "../font/metrics";
import { DISPLAY_LIST_BYTES } from "../memory";
import { Float } from "../style/properties";
import { Look, RuleLook, riseOfLook, sizeOfLook } from "../style/tokens";
import { arrangeLine } from "./arrange";
import { column } from "./column";
import { cursor } from "./cursor";
import { Box, PictureItem } from "./display-list";
import { drawRule, thicknessPx } from "./frames";
import { CellFlag, cellAfter, cellAt, indexOfCell, line } from "./line";
import { usualLinePx } from "./pen";
import { heightOfPicture } from "./pictures";
import { MARK_BYTES, addRuns, runBytes, startsRun } from "./runs";
import { STATUS_BAR_PX, settings } from "./settings";
import { INITIAL_LINES, lineHeightPx, paragraphSizePx } from "./spans";


@unmanaged
export class Sheet {
  bottomPx: i32;
  /** How much of the display list the lines so far take. */
  itemBytes: u32;
  /** The first contents entry that starts among them, or NONE. */
  section: u32;
  hasInk: bool;
  isSetting: bool;
}

/** The line just broken. */
@unmanaged
class Extent {
  baselinePx: i32;
  bottomPx: i32;
  /** Where the page must reach to, which a float may put below the line. */
  reachPx: i32;
  itemBytes: u32;
  hasInk: bool;
}

const PICTURE_GAP_PX: i32 = 4;

export const sheet = changetype<Sheet>(memory.data(offsetof<Sheet>()));
const extent = changetype<Extent>(memory.data(offsetof<Extent>()));

function measureRule(): void {
  extent.bottomPx =
    line.topPx + (line.ruleLook & RuleLook.IsBlankLine ? lineHeightPx() / 2 : thicknessPx(line.ruleLook));
  extent.itemBytes = 2 * offsetof<Box>();
}

/** The next cell that can change the line's extent. */
function skipAlike(index: u32): u32 {
  let cell = cellAt(index);
  const look = cell.look;
  if (!extent.hasInk || line.isReordered || cell.flags & CellFlag.IsPicture) return index + 1;
  const last = cellAt(line.cellCount);
  do cell = cellAfter(cell);
  while (cell != last && ((cell.look ^ look) | (cell.flags & (TRAIT_MARK | CellFlag.IsPicture))) == 0);
  return indexOfCell(cell);
}

/** Text that is larger than its paragraph's, or raised, makes room for itself only if it must. */
function measureText(): void {
  const sizePx = paragraphSizePx();
  let ascentPx = sizePx + (lineHeightPx() - usualLinePx(sizePx)) / 2;
  let descentPx = lineHeightPx() - ascentPx;
  extent.itemBytes = line.cellCount * 4;
  for (let index: u32 = 0; index < line.cellCount; index = skipAlike(index)) {
    const cell = cellAt(index);
    if (!(cell.flags & (TRAIT_BLANK | TRAIT_IGNORABLE))) extent.hasInk = true;
    if (cell.flags & TRAIT_MARK) extent.itemBytes += MARK_BYTES;
    if (cell.flags & CellFlag.IsPicture) {
      ascentPx = max(ascentPx, heightOfPicture(cell));
      if (line.cellCount == 1 && heightOfPicture(cell) > sizePx) descentPx = PICTURE_GAP_PX;
      extent.itemBytes += offsetof<PictureItem>() + runBytes(cell.look & Look.Link);
      continue;
    }
    if (index > 0 && !startsRun(cell, cellAt(index - 1))) continue;
    extent.itemBytes += runBytes(cell.look);
    if (cell.look & Look.Initial) continue;
    ascentPx = max(ascentPx, riseOfLook(cell.look) + (sizeOfLook(cell.look) * 7) / 8);
    descentPx = max(descentPx, sizeOfLook(cell.look) / 4 - riseOfLook(cell.look));
  }
  extent.baselinePx = line.topPx + ascentPx;
  extent.bottomPx = extent.baselinePx + descentPx;
}

/** A float takes no height from the lines, which go on beside it. A page's picture is centred on the whole panel. */
function measureLonePicture(): void {
  const heightPx = heightOfPicture(cellAt(0));
  extent.baselinePx = line.fillsPage
    ? (settings.heightPx - STATUS_BAR_PX + heightPx) / 2
    : line.topPx + PICTURE_GAP_PX + heightPx;
  extent.reachPx = line.fillsPage ? sheet.bottomPx : extent.baselinePx + PICTURE_GAP_PX;
  extent.bottomPx = line.fillsPage ? sheet.bottomPx : line.topPx;
}

export function fits(bottomPx: i32, itemBytes: u32): bool {
  return bottomPx <= sheet.bottomPx && sheet.itemBytes + itemBytes <= DISPLAY_LIST_BYTES;
}

/** Fills `extent`, and returns whether the line fits. */
export function measureLine(): bool {
  extent.hasInk = false;
  if (line.isRule) measureRule();
  else measureText();
  extent.reachPx = extent.bottomPx + (line.initialWidth > 0 ? (INITIAL_LINES - 1) * lineHeightPx() : 0);
  if (line.fillsPage || line.float != Float.None) measureLonePicture();
  return fits(extent.reachPx, extent.itemBytes);
}

function startFloat(isOnRight: bool, widthPx: i32): void {
  const leftPx = line.leftPx - column.leftPx;
  column.floatLeftPx = isOnRight ? 0 : leftPx + widthPx;
  column.floatRightPx = isOnRight ? column.widthPx - leftPx - toPx(line.room) + widthPx : 0;
  column.floatBottomPx = extent.reachPx;
}

export function stackLine(): void {
  column.yPx = extent.bottomPx;
  column.isAtTop = false;
  sheet.itemBytes += extent.itemBytes;
  sheet.hasInk = sheet.hasInk || extent.hasInk;
  if (sheet.section == NONE) sheet.section = line.section;
  if (line.initialWidth > 0) startFloat(line.isRightToLeft, toPx(line.initialWidth));
  if (line.float != Float.None) startFloat(line.float == Float.Right, toPx(line.width) + column.emPx / 2);
  if (!sheet.isSetting) return;
  if (line.isRule)
    return drawRule(line.leftPx, line.topPx, line.room >> SUBPIXEL_BITS, thicknessPx(line.ruleLook), line.ruleLook);
  arrangeLine(cursor.paragraph.lastAlign);
  addRuns(extent.baselinePx);
}
