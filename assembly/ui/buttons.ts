// Which button means what, and the row at the foot of a screen that says so.
import { Char, findByte, putByte } from "../base/ascii";
import { MESSAGE_BYTES, copyText, copyWithNumbers } from "../base/messages";
import { Text } from "../base/texts";
import { Key } from "../device";
import { Shade, addBox, markAsStatus, mirrorScreen } from "../layout/display-list";
import { labelWidthPx, setLabel } from "../layout/label";
import { usePen } from "../layout/pen";
import { ButtonOrder, STATUS_BAR_PX, settings } from "../layout/settings";
import { status } from "./status";

const FRONT_KEYS: i32 = 4;

function moveFrontKey(key: Key): Key {
  return settings.buttonOrder & ButtonOrder.ArrowsFirst && key <= Key.Right ? ((key + 1) % FRONT_KEYS) + 1 : key;
}

function swapArrow(key: Key): Key {
  return key >= Key.Left && key <= Key.Down ? ((key - 1) ^ 1) + 1 : key;
}

/** What a button stands for, under the order that has been chosen. */
export function meaningOf(button: Key): Key {
  return settings.buttonOrder & ButtonOrder.SwapsArrows ? swapArrow(moveFrontKey(button)) : moveFrontKey(button);
}

export function isArrow(key: Key): bool {
  return key >= Key.Left;
}

export function isOnward(key: Key): bool {
  return key == Key.Right || key == Key.Down;
}

/** For keys that move through the book's text. */
export function isForward(key: Key): bool {
  return key == Key.Down || key == (status.isRightToLeft ? Key.Left : Key.Right);
}

/** Copies one of the phrases of a text that has bars between them, with `number` in the place of #1. */
export function copyPhrase(text: Text, index: i32, into: usize, number: u32 = 0): usize {
  const whole = localBuffer(MESSAGE_BYTES);
  const end = copyWithNumbers(text, whole, number);
  let at = whole;
  for (; index > 0; index--) at = min(findByte(at, end, Char.Bar) + 1, end);
  const bytes = findByte(at, end, Char.Bar) - at;
  memory.copy(into, at, bytes);
  return into + bytes;
}

export function setCentredIn(at: usize, end: usize, leftPx: i32, baselinePx: i32, widthPx: i32): void {
  const insetPx = max(widthPx - labelWidthPx(at, end), 0) / 2;
  setLabel(at, end, leftPx + insetPx, baselinePx, widthPx);
}

function setHint(hints: Text, button: Key, key: Key, number: u32): void {
  const pressed = localBuffer(MESSAGE_BYTES);
  const held = localBuffer(MESSAGE_BYTES);
  const widthPx = settings.widthPx / FRONT_KEYS;
  const leftPx = (button - 1) * widthPx;
  const start = putByte(copyPhrase(Text.ButtonSigns, moveFrontKey(button) - 1, pressed), Char.Space);
  const end = copyPhrase(hints, key - 1, start, number);
  const slash = findByte(start, end, Char.Slash);
  usePen(0, 16);
  if (slash > start) setCentredIn(pressed, slash, leftPx, settings.heightPx - (slash < end ? 24 : 16), widthPx);
  if (slash == end) return;
  const action = copyText(Text.Hold, held);
  memory.copy(action, slash + 1, end - slash - 1);
  usePen(0, 14);
  setCentredIn(held, action + end - slash - 1, leftPx, settings.heightPx - 7, widthPx);
}

/** `hints` has a phrase for each front button: what a press does, and after a slash what holding it does. */
export function setHints(hints: Text, followsText: bool = false, number: u32 = 0): void {
  markAsStatus(true);
  mirrorScreen(false);
  addBox(0, settings.heightPx - STATUS_BAR_PX + 3, settings.widthPx, 1, Shade.DarkGrey);
  for (let button = Key.Back; button <= Key.Right; button++) {
    const key = meaningOf(button);
    setHint(hints, button, followsText && status.isRightToLeft ? swapArrow(key) : key, number);
  }
}
