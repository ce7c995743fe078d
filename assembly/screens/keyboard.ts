// The keyboard: a grid of characters that the arrows move over, and a last row of commands.
import { Char, putByte } from "../base/ascii";
import { Text, copyText } from "../base/messages";
import { toUpperCase } from "../base/unicode";
import { copyWhole, decodeSequence, isContinuation, putUtf8, sequenceBytes } from "../base/utf8";
import { book } from "../cache/header";
import { Key } from "../device";
import { Shade, addBox, addOutline, displayList } from "../layout/display-list";
import { setInBox } from "../layout/label";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, STATUS_BAR_PX, innerWidthPx, settings } from "../layout/settings";
import { MAX_NOTE_BYTES, MAX_QUERY_CHARACTERS } from "../limits";
import { SCRATCH_SECTOR } from "../memory";
import { copyPart, isArrow, isOnward, setHints, setInCell } from "./buttons";
import { BODY_TOP_PX, setTextHeading } from "./list";
import { Screen } from "./status";
import { goToScreen, redraw } from "./view";

export const enum Typing {
  GoesOn,
  Done,
  Cancelled,
}

const enum Command {
  Shift,
  Layout,
  Space,
  Erase,
  Done,
}


@unmanaged
export class Keyboard {
  /** What the text is for, which is also the heading. */
  purpose: Text;
  layout: Text;
  /** Counted along the rows. A command takes two places. */
  place: i32;
  bytes: u32;
  isShifted: bool;
}

const COLUMNS: i32 = 10;
const CHARACTER_KEYS: i32 = 4 * COLUMNS;
const PLACES: i32 = CHARACTER_KEYS + COLUMNS;
const CARET: u32 = 0x7c;

export const keyboard = changetype<Keyboard>(memory.data(offsetof<Keyboard>()));
export const TYPED = memory.data(MAX_NOTE_BYTES + 4);

export function typedEnd(): usize {
  return TYPED + keyboard.bytes;
}

function layoutFor(language: u32): Text {
  if (language == nameOf("ru") || language == nameOf("uk") || language == nameOf("bg") || language == nameOf("be"))
    return Text.CyrillicKeys;
  if (language == nameOf("el") || language == nameOf("grc")) return Text.GreekKeys;
  if (language == nameOf("ar") || language == nameOf("fa")) return Text.ArabicKeys;
  return language == nameOf("he") ? Text.HebrewKeys : Text.LatinKeys;
}

export function setTyped(at: usize, end: usize): void {
  keyboard.bytes = copyWhole(TYPED, MAX_NOTE_BYTES, at, end);
}

/** It starts with a text to change, which may be empty. */
export function showKeyboard(purpose: Text, at: usize = 0, end: usize = 0): void {
  keyboard.purpose = purpose;
  keyboard.layout = layoutFor(book.language);
  setTyped(at, end);
  keyboard.place = 0;
  keyboard.isShifted = false;
  goToScreen(Screen.Keyboard);
}

/** 0 for a place that the layout leaves empty. */
function characterAt(place: i32): u32 {
  const end = copyText(keyboard.layout, SCRATCH_SECTOR);
  let at = SCRATCH_SECTOR;
  for (; place > 0 && at < end; place--) at += sequenceBytes(load<u8>(at));
  const character = at < end ? decodeSequence(at, sequenceBytes(load<u8>(at))) : 0;
  return keyboard.isShifted ? toUpperCase(character) : character;
}

function isFull(): bool {
  let count: u32 = 0;
  for (let at = TYPED; at < typedEnd(); at++) count += u32(!isContinuation(load<u8>(at)));
  return keyboard.purpose == Text.Search && count >= MAX_QUERY_CHARACTERS;
}

function type(character: u32): void {
  const bytes = putUtf8(typedEnd(), character) - TYPED;
  if (character != 0 && bytes <= MAX_NOTE_BYTES && !isFull()) keyboard.bytes = bytes;
  keyboard.isShifted = false;
}

function erase(): void {
  while (keyboard.bytes > 0 && isContinuation(load<u8>(TYPED + --keyboard.bytes)));
}

function pressKey(): Typing {
  const command: Command = (keyboard.place - CHARACTER_KEYS) / 2;
  if (keyboard.place < CHARACTER_KEYS) type(characterAt(keyboard.place));
  else if (command == Command.Shift) keyboard.isShifted = !keyboard.isShifted;
  else if (command == Command.Layout)
    keyboard.layout = keyboard.layout == Text.ArabicKeys ? Text.LatinKeys : keyboard.layout + 1;
  else if (command == Command.Space) type(Char.Space);
  else if (command == Command.Erase) erase();
  else return Typing.Done;
  return Typing.GoesOn;
}

/** A board with no side buttons changes rows with a hold. */
function move(key: Key, isHeld: bool): void {
  const isByRow = isHeld || key >= Key.Up;
  const isOnCommand = keyboard.place >= CHARACTER_KEYS;
  if (!isByRow && isOnCommand) keyboard.place = isOnward(key) ? keyboard.place | 1 : keyboard.place & ~1;
  keyboard.place = (keyboard.place + PLACES + (isOnward(key) ? 1 : -1) * (isByRow ? COLUMNS : 1)) % PLACES;
}

export function actOnKeyboard(key: Key, isHeld: bool): Typing {
  redraw();
  if (key == Key.Confirm) return isHeld ? Typing.Done : pressKey();
  if (isArrow(key)) move(key, isHeld);
  else if (isHeld || keyboard.bytes == 0) return Typing.Cancelled;
  else erase();
  return Typing.GoesOn;
}

function setKey(place: i32, topPx: i32, rowPx: i32): void {
  const isCommand = place >= CHARACTER_KEYS;
  const columnPx = (settings.widthPx - SIDE_MARGIN_PX) / COLUMNS;
  const leftPx = (settings.widthPx - columnPx * COLUMNS) / 2 + (place % COLUMNS) * columnPx;
  const widthPx = isCommand ? 2 * columnPx : columnPx;
  const character = isCommand ? 0 : characterAt(place);
  const end = isCommand
    ? copyPart(Text.CommandKeys, (place - CHARACTER_KEYS) / 2, SCRATCH_SECTOR)
    : putUtf8(SCRATCH_SECTOR, max<u32>(character, Char.Space));
  topPx += (place / COLUMNS) * rowPx;
  usePen(0, isCommand ? 18 : 26);
  setInCell(SCRATCH_SECTOR, end, leftPx, topPx + rowPx / 2 + (isCommand ? 6 : 8), widthPx);
  if (isCommand) addOutline(leftPx + 2, topPx + 2, widthPx - 4, rowPx - 4);
  if (place == (isCommand ? keyboard.place & ~1 : keyboard.place))
    addBox(leftPx + 2, topPx + 2, widthPx - 4, rowPx - 4, Shade.Inverse);
}

export function composeKeyboard(): void {
  const rowPx = min(settings.heightPx / 11, 60);
  const topPx = settings.heightPx - STATUS_BAR_PX - 8 - (PLACES / COLUMNS) * rowPx;
  setTextHeading(keyboard.purpose, false);
  usePen(0, 22);
  setInBox(TYPED, putByte(typedEnd(), CARET), SIDE_MARGIN_PX, BODY_TOP_PX + 4, innerWidthPx(), topPx - BODY_TOP_PX - 8);
  displayList.isInStatus = true;
  for (let place = 0; place < PLACES; place += place < CHARACTER_KEYS ? 1 : 2) setKey(place, topPx, rowPx);
  setHints(Text.KeyboardHints);
}
