// The keyboard's layouts, its cursor, and what its keys do.
import { Char } from "../base/ascii";
import { hashName } from "../base/hash";
import { MESSAGE_BYTES, copyText } from "../base/messages";
import { Text } from "../base/texts";
import { translation } from "../base/translation";
import { toUpperCase } from "../base/unicode";
import { decodeSequence, sequenceBytes } from "../base/utf8";
import { Key } from "../device";
import { isArrow, isOnward } from "../ui/buttons";
import { popScreen } from "../ui/stack";
import { TYPED, eraseCharacter, typeCharacter, typedEnd, typing } from "../ui/typing";
import { useTypedText } from "./commands";

const enum Command {
  Shift,
  Layout,
  Space,
  Erase,
  Done,
}


@unmanaged
export class Keyboard {
  layout: Text;
  /** Counted along the rows. A command takes two places. */
  place: i32;

  isShifted: bool;
  /** On the quick keyboard: the keys that are left, which are all until a row is chosen. A command counts as one. */
  first: u8;
  count: u8;
  /** The arrows choose among the suggestions. */
  isSuggesting: bool;
}

export const KEY_COLUMNS: i32 = 10;
export const CHARACTER_KEYS: i32 = 4 * KEY_COLUMNS;
export const KEY_PLACES: i32 = CHARACTER_KEYS + KEY_COLUMNS;
export const KEY_COUNT: u32 = CHARACTER_KEYS + Command.Done + 1;

export const keyboard = changetype<Keyboard>(memory.data(offsetof<Keyboard>()));

export function layoutFor(language: u32): Text {
  if (language == 0 || language == translation.name) return Text.OwnKeys;
  if (language == nameOf("ru") || language == nameOf("uk") || language == nameOf("bg") || language == nameOf("be"))
    return Text.CyrillicKeys;
  if (language == nameOf("el") || language == nameOf("grc")) return Text.GreekKeys;
  if (language == nameOf("ar") || language == nameOf("fa")) return Text.ArabicKeys;
  return language == nameOf("he") ? Text.HebrewKeys : Text.LatinKeys;
}

/** 0 for a place that the layout leaves empty. */
export function characterOfKey(place: i32): u32 {
  const keys = localBuffer(MESSAGE_BYTES);
  const end = copyText(keyboard.layout, keys);
  let at = keys;
  for (; place > 0 && at < end; place--) at += sequenceBytes(load<u8>(at));
  const character = at < end ? decodeSequence(at, sequenceBytes(load<u8>(at))) : 0;
  return keyboard.isShifted ? toUpperCase(character) : character;
}

function type(character: u32): void {
  typeCharacter(character);
  keyboard.isShifted = false;
}

export function finishTyping(): void {
  popScreen();
  useTypedText(typing.purpose, TYPED, typedEnd());
}

/** The language's own comes last, and is passed over if it is one of the others. */
function nextLayout(): Text {
  const own = localBuffer(MESSAGE_BYTES);
  const ownName = hashName(own, copyText(Text.OwnKeys, own));
  let same = Text.LatinKeys;
  while (same < Text.OwnKeys && hashName(own, copyText(same, own)) != ownName) same++;
  const next = (keyboard.layout == Text.OwnKeys ? same : keyboard.layout) + 1;
  return next < Text.OwnKeys + i32(same == Text.OwnKeys) ? next : Text.LatinKeys;
}

export function pressKey(): void {
  const command: Command = (keyboard.place - CHARACTER_KEYS) / 2;
  if (keyboard.place < CHARACTER_KEYS) type(characterOfKey(keyboard.place));
  else if (command == Command.Shift) keyboard.isShifted = !keyboard.isShifted;
  else if (command == Command.Layout) keyboard.layout = nextLayout();
  else if (command == Command.Space) type(Char.Space);
  else if (command == Command.Erase) eraseCharacter();
  else finishTyping();
}

/** A board with no side buttons changes rows with a hold. */
function move(key: Key, isHeld: bool): void {
  const isByRow = isHeld || key >= Key.Up;
  const isOnCommand = keyboard.place >= CHARACTER_KEYS;
  if (!isByRow && isOnCommand) keyboard.place = isOnward(key) ? keyboard.place | 1 : keyboard.place & ~1;
  keyboard.place = (keyboard.place + KEY_PLACES + (isOnward(key) ? 1 : -1) * (isByRow ? KEY_COLUMNS : 1)) % KEY_PLACES;
}

/** Holding Confirm is Done, and holding Back gives up. */
export function takeCursorKey(key: Key, isHeld: bool): void {
  if (isArrow(key)) move(key, isHeld);
  else if (key == Key.Confirm && isHeld) finishTyping();
  else if (key == Key.Confirm) pressKey();
  else if (isHeld || typing.bytes == 0) popScreen();
  else eraseCharacter();
}
