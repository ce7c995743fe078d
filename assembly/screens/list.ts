// The heading and the list of rows that most screens are made of. One list is in use at a time.
import { Text, copyText, copyWithNumbers } from "../base/messages";
import { Key } from "../device";
import { addBox, displayList } from "../layout/display-list";
import { labelWidthPx, setLabel } from "../layout/label";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, STATUS_BAR_PX, innerWidthPx, settings } from "../layout/settings";
import { SCRATCH_SECTOR } from "../memory";
import { Look } from "../style/tokens";
import { isArrow, isOnward } from "./buttons";
import { beginScreen } from "./canvas";
import { Screen } from "./status";
import { goToScreen, redraw } from "./view";


@unmanaged
export class List {
  count: u32;
  selected: u32;
  topPx: i32;
  rowPx: i32;

  get rowCount(): u32 {
    return max((settings.heightPx - STATUS_BAR_PX - this.topPx) / this.rowPx, 1);
  }

  /** The rows on the screen run from this up to `end`. */
  get first(): u32 {
    return this.selected - (this.selected % this.rowCount);
  }

  get end(): u32 {
    return min(this.first + this.rowCount, this.count);
  }
}

export const BODY_TOP_PX: i32 = 74;
export const PLAIN_ROW_PX: i32 = 42;
export const ROW_LEFT_PX: i32 = SIDE_MARGIN_PX + 14;
const HEADING_BASELINE_PX: i32 = 50;
const COUNTER: usize = SCRATCH_SECTOR + 480;

export const list = changetype<List>(memory.data(offsetof<List>()));

export function openList(screen: Screen, count: u32, selected: u32, rowPx: i32, topPx: i32 = BODY_TOP_PX): void {
  list.count = count;
  list.selected = min(selected, max<u32>(count, 1) - 1);
  list.rowPx = rowPx;
  list.topPx = topPx;
  goToScreen(screen);
}

/** Returns whether the key was an arrow. A press goes round from end to end, and a hold stops there. */
export function moveInList(key: Key, isHeld: bool): bool {
  if (!isArrow(key) || list.count == 0) return isArrow(key);
  const before = list.selected;
  const distance = max(list.rowCount, key >= Key.Up ? list.count / 10 : 0);
  if (!isHeld) list.selected = (before + (isOnward(key) ? 1 : list.count - 1)) % list.count;
  else list.selected = isOnward(key) ? min(before + distance, list.count - 1) : before - min(distance, before);
  if (list.selected != before) redraw();
  return true;
}

export function rowWidthPx(): i32 {
  return settings.widthPx - SIDE_MARGIN_PX - ROW_LEFT_PX;
}

/** Sets a text that ends at the right margin, and returns the room it takes with a gap before it. */
export function setAtRight(at: usize, end: usize, baselinePx: i32): i32 {
  const widthPx = min(labelWidthPx(at, end), (innerWidthPx() * 3) / 5);
  setLabel(at, end, settings.widthPx - SIDE_MARGIN_PX - widthPx, baselinePx, widthPx);
  return widthPx + 12;
}

/** Begins a screen. A list that is longer than the screen says where in it the person is. */
export function setHeading(at: usize, end: usize, isOfList: bool = true): void {
  let counterPx = 0;
  beginScreen();
  if (isOfList && list.count > list.rowCount) {
    displayList.isInStatus = true;
    usePen(0, 16);
    counterPx = setAtRight(
      COUNTER,
      copyWithNumbers(Text.Counter, COUNTER, list.selected + 1, list.count),
      HEADING_BASELINE_PX,
    );
    displayList.isInStatus = false;
  }
  usePen(Look.Bold, 26);
  setLabel(at, end, SIDE_MARGIN_PX, HEADING_BASELINE_PX, innerWidthPx() - counterPx);
  addBox(SIDE_MARGIN_PX, BODY_TOP_PX - 10, innerWidthPx(), 2);
}

export function setTextHeading(text: Text, isOfList: bool = true): void {
  setHeading(SCRATCH_SECTOR, copyText(text, SCRATCH_SECTOR), isOfList);
}

/** Marks the row if it is selected, takes up the pen for its main text, and returns where its top is. */
export function beginRow(index: u32, sizePx: i32 = 22, look: u32 = 0): i32 {
  const topPx = list.topPx + (index - list.first) * list.rowPx;
  if (index == list.selected) addBox(SIDE_MARGIN_PX - 4, topPx + 4, 8, list.rowPx - 8);
  usePen(index == list.selected ? look | Look.Bold : look, sizePx);
  return topPx;
}

/** A line under the heading, such as that the list is empty. */
export function setRemark(end: usize): void {
  usePen(Look.Italic, 18);
  setLabel(SCRATCH_SECTOR, end, SIDE_MARGIN_PX, BODY_TOP_PX + 18, innerWidthPx());
}
