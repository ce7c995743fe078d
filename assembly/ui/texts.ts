// Sets a message or one of the book's strings with the pen, so that a screen needs no buffer of its own for it.
import { Char, putByte, putDecimal } from "../base/ascii";
import { Direction } from "../base/language";
import { MESSAGE_BYTES, copyWithNumbers } from "../base/messages";
import { Text } from "../base/texts";
import { copyStart } from "../cache/strings";
import { labelWidthPx, setCentred, setLabel } from "../layout/label";
import { SIDE_MARGIN_PX, innerWidthPx, settings } from "../layout/settings";

/** More than a line can show. */
export const STRING_START_BYTES: u32 = 512;

/** The numbers take the place of #1 and #2. */
export function setText(text: Text, leftPx: i32, baselinePx: i32, roomPx: i32, first: u32 = 0, second: u32 = 0): void {
  const message = localBuffer(MESSAGE_BYTES);
  setLabel(message, copyWithNumbers(text, message, first, second), leftPx, baselinePx, roomPx);
}

export function setString(
  string: u32,
  leftPx: i32,
  baselinePx: i32,
  roomPx: i32,
  direction: Direction = Direction.Auto,
): void {
  const start = localBuffer(STRING_START_BYTES);
  setLabel(start, copyStart(string, start, STRING_START_BYTES), leftPx, baselinePx, roomPx, direction);
}

export function stringWidthPx(string: u32): i32 {
  const start = localBuffer(STRING_START_BYTES);
  return labelWidthPx(start, copyStart(string, start, STRING_START_BYTES));
}

/** Sets a text that ends at the right margin, and returns the room it takes with a gap before it. */
export function setAtRight(at: usize, end: usize, baselinePx: i32): i32 {
  const widthPx = min(labelWidthPx(at, end), (innerWidthPx() * 3) / 5);
  setLabel(at, end, settings.widthPx - SIDE_MARGIN_PX - widthPx, baselinePx, widthPx);
  return widthPx + 12;
}

export function setTextAtRight(text: Text, baselinePx: i32, first: u32 = 0, second: u32 = 0): i32 {
  const message = localBuffer(MESSAGE_BYTES);
  return setAtRight(message, copyWithNumbers(text, message, first, second), baselinePx);
}

/** Returns the baseline that would come next. */
export function setTextCentred(text: Text, baselinePx: i32, first: u32 = 0): i32 {
  const message = localBuffer(MESSAGE_BYTES);
  return setCentred(message, copyWithNumbers(text, message, first), baselinePx);
}

/** Sets up to `mostBytes` of the string, and returns as `setTextCentred`. */
export function setStringCentred(
  string: u32,
  mostBytes: u32,
  baselinePx: i32,
  direction: Direction = Direction.Auto,
): i32 {
  const start = localBuffer(STRING_START_BYTES);
  return setCentred(start, copyStart(string, start, min(mostBytes, STRING_START_BYTES)), baselinePx, direction);
}

/** In minutes, or in hours and minutes. Part of a minute counts as one. */
export function copyDuration(seconds: u32, into: usize): usize {
  const minutes = seconds / 60 + u32(seconds % 60 != 0);
  return minutes < 60
    ? copyWithNumbers(Text.Minutes, into, minutes)
    : copyWithNumbers(Text.Hours, into, minutes / 60, minutes % 60);
}

/** After a series' name: a book's place in it, which is in hundredths. */
export function putSeriesPlace(into: usize, place: u32): usize {
  if (place == 0) return into;
  into = putDecimal(putByte(into, Char.Space), place / 100);
  if (place % 100 != 0) into = putDecimal(putByte(into, Char.Dot), (place % 100) / 10);
  return place % 10 != 0 ? putDecimal(into, place % 10) : into;
}
