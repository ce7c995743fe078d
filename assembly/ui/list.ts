// A list of rows with one of them selected, which most screens are made of.
import { MESSAGE_BYTES, copyText } from "../base/messages";
import { NONE } from "../base/record";
import { Text } from "../base/texts";
import { Key } from "../device";
import { addBox, markAsStatus } from "../layout/display-list";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, STATUS_BAR_PX, settings } from "../layout/settings";
import { TextStyle } from "../style/tokens";
import { isArrow, isOnward } from "./buttons";
import { beginScreen } from "./canvas";
import { BODY_TOP_PX, HEADING_BASELINE_PX, setHeading } from "./heading";
import { setTextAtRight } from "./texts";
import { redraw } from "./view";

export const PLAIN_ROW_PX: i32 = 42;
export const ROW_LEFT_PX: i32 = SIDE_MARGIN_PX + 14;

export function rowWidthPx(): i32 {
  return settings.widthPx - SIDE_MARGIN_PX - ROW_LEFT_PX;
}


@unmanaged
export class List {
  count: u32;
  selected: u32;
  topPx: i32;
  rowPx: i16;
  /** More than one for a grid. */
  columns: u16;

  /** How many items a screen has. */
  get rowCount(): u32 {
    return max((settings.heightPx - STATUS_BAR_PX - this.topPx) / this.rowPx, 1) * this.columns;
  }

  /** The rows on the screen run from this up to `end`. */
  get first(): u32 {
    return this.selected - (this.selected % this.rowCount);
  }

  get end(): u32 {
    return min(this.first + this.rowCount, this.count);
  }

  place(rowPx: i32, topPx: i32 = BODY_TOP_PX, columns: u32 = 1): void {
    this.rowPx = rowPx as i16;
    this.columns = columns as u16;
    this.topPx = topPx;
  }

  /** A selection past the end goes to the last row. */
  fill(count: u32, selected: u32): void {
    this.count = count;
    this.selected = min(selected, max<u32>(count, 1) - 1);
  }

  /**
   * Returns whether the key was an arrow. A press goes round from end to end, and a hold stops there. From the rows up to `last`,
   * that row counts as the end: later ones have been added below it, and no sequence of keys may change its meaning.
   */
  move(key: Key, isHeld: bool, last: u32 = NONE): bool {
    if (!isArrow(key) || this.count == 0) return isArrow(key);
    const before = this.selected;
    const end = min(before < last ? last : NONE, this.count - 1);
    const distance = isHeld
      ? max(this.rowCount, key >= Key.Up ? this.count / 10 : 0)
      : key >= Key.Up
        ? (this.columns as u32)
        : 1;
    if (!isHeld && before == (isOnward(key) ? this.count - 1 : 0)) this.selected = isOnward(key) ? 0 : end;
    else this.selected = isOnward(key) ? min(before + distance, end) : before - min(distance, before);
    if (this.selected != before) redraw();
    return true;
  }

  rowTopPx(index: u32): i32 {
    return this.topPx + ((index - this.first) / this.columns) * this.rowPx;
  }

  /** Marks the row if it is selected, takes up the pen for its main text, and returns where its top is. */
  beginRow(index: u32, sizePx: i32 = 22, textStyle: u32 = 0): i32 {
    return this.beginRowAt(index, this.rowTopPx(index), this.rowPx, sizePx, textStyle);
  }

  /** As `beginRow`, for rows that differ in height. */
  beginRowAt(index: u32, topPx: i32, heightPx: i32, sizePx: i32, textStyle: u32 = 0): i32 {
    if (index == this.selected) addBox(SIDE_MARGIN_PX - 4, topPx + 4, 8, heightPx - 8);
    usePen(index == this.selected ? textStyle | TextStyle.Bold : textStyle, sizePx);
    return topPx;
  }

  /** Begins a screen with a heading. A list that is longer than the screen says where in it the person is. */
  beginScreen(heading: usize, headingEnd: usize): void {
    let counterPx = 0;
    beginScreen();
    if (this.count > this.rowCount) {
      markAsStatus(true);
      usePen(0, 16);
      counterPx = setTextAtRight(Text.Counter, HEADING_BASELINE_PX, this.selected + 1, this.count);
      markAsStatus(false);
    }
    setHeading(heading, headingEnd, counterPx);
  }

  beginTitledScreen(heading: Text): void {
    const message = localBuffer(MESSAGE_BYTES);
    this.beginScreen(message, copyText(heading, message));
  }
}
