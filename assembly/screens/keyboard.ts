// The keyboard: a grid of characters that the arrows move over, and a last row of commands.
import { Char, putByte } from "../base/ascii";
import { MESSAGE_BYTES, Text, copyText } from "../base/messages";
import { clear } from "../base/record";
import { toUpperCase } from "../base/unicode";
import { decodeSequence, putUtf8, sequenceBytes } from "../base/utf8";
import { book } from "../cache/header";
import { Key } from "../device";
import { Shade, addBox, addOutline, markAsStatus } from "../layout/display-list";
import { setInBox } from "../layout/label";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, STATUS_BAR_PX, innerWidthPx, settings } from "../layout/settings";
import { copyPhrase, isArrow, isOnward, setCentredIn, setHints } from "../ui/buttons";
import { BODY_TOP_PX, beginTitledScreen } from "../ui/heading";
import { Arrival, popScreen } from "../ui/stack";
import { TYPED, eraseCharacter, typeCharacter, typedEnd, typing } from "../ui/typing";
import { redraw } from "../ui/view";
import { useTypedText } from "./commands";

const enum Command {
  Shift,
  Layout,
  Space,
  Erase,
  Done,
}


@unmanaged
class Keyboard {
  layout: Text;
  /** Counted along the rows. A command takes two places. */
  place: i32;

  isShifted: bool;
}

const COLUMNS: i32 = 10;
const CHARACTER_KEYS: i32 = 4 * COLUMNS;
const PLACES: i32 = CHARACTER_KEYS + COLUMNS;
const CARET: u32 = 0x7c;

const keyboard = changetype<Keyboard>(memory.data(offsetof<Keyboard>()));

function layoutFor(language: u32): Text {
  if (language == nameOf("ru") || language == nameOf("uk") || language == nameOf("bg") || language == nameOf("be"))
    return Text.CyrillicKeys;
  if (language == nameOf("el") || language == nameOf("grc")) return Text.GreekKeys;
  if (language == nameOf("ar") || language == nameOf("fa")) return Text.ArabicKeys;
  return language == nameOf("he") ? Text.HebrewKeys : Text.LatinKeys;
}

/** 0 for a place that the layout leaves empty. */
function characterAt(place: i32): u32 {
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

function finish(): void {
  popScreen();
  useTypedText(typing.purpose, TYPED, typedEnd());
}

function pressKey(): void {
  const command: Command = (keyboard.place - CHARACTER_KEYS) / 2;
  if (keyboard.place < CHARACTER_KEYS) type(characterAt(keyboard.place));
  else if (command == Command.Shift) keyboard.isShifted = !keyboard.isShifted;
  else if (command == Command.Layout)
    keyboard.layout = keyboard.layout == Text.ArabicKeys ? Text.LatinKeys : keyboard.layout + 1;
  else if (command == Command.Space) type(Char.Space);
  else if (command == Command.Erase) eraseCharacter();
  else finish();
}

/** A board with no side buttons changes rows with a hold. */
function move(key: Key, isHeld: bool): void {
  const isByRow = isHeld || key >= Key.Up;
  const isOnCommand = keyboard.place >= CHARACTER_KEYS;
  if (!isByRow && isOnCommand) keyboard.place = isOnward(key) ? keyboard.place | 1 : keyboard.place & ~1;
  keyboard.place = (keyboard.place + PLACES + (isOnward(key) ? 1 : -1) * (isByRow ? COLUMNS : 1)) % PLACES;
}

function setKey(place: i32, topPx: i32, rowPx: i32): void {
  const legend = localBuffer(MESSAGE_BYTES);
  const isCommand = place >= CHARACTER_KEYS;
  const columnPx = (settings.widthPx - SIDE_MARGIN_PX) / COLUMNS;
  const leftPx = (settings.widthPx - columnPx * COLUMNS) / 2 + (place % COLUMNS) * columnPx;
  const widthPx = isCommand ? 2 * columnPx : columnPx;
  const character = isCommand ? 0 : characterAt(place);
  const end = isCommand
    ? copyPhrase(Text.CommandKeys, (place - CHARACTER_KEYS) / 2, legend)
    : putUtf8(legend, max<u32>(character, Char.Space));
  topPx += (place / COLUMNS) * rowPx;
  usePen(0, isCommand ? 18 : 26);
  setCentredIn(legend, end, leftPx, topPx + rowPx / 2 + (isCommand ? 6 : 8), widthPx);
  if (isCommand) addOutline(leftPx + 2, topPx + 2, widthPx - 4, rowPx - 4);
  if (place == (isCommand ? keyboard.place & ~1 : keyboard.place))
    addBox(leftPx + 2, topPx + 2, widthPx - 4, rowPx - 4, Shade.Inverse);
}


@unmanaged
export class KeyboardScreen {
  enter(_arrival: Arrival): void {
    clear(keyboard);
    keyboard.layout = layoutFor(book.language);
  }

  /** Holding Confirm is Done, and holding Back gives up. */
  key(key: Key, isHeld: bool): void {
    redraw();
    if (isArrow(key)) move(key, isHeld);
    else if (key == Key.Confirm && isHeld) finish();
    else if (key == Key.Confirm) pressKey();
    else if (isHeld || typing.bytes == 0) popScreen();
    else eraseCharacter();
  }

  draw(): void {
    const rowPx = min(settings.heightPx / 11, 60);
    const topPx = settings.heightPx - STATUS_BAR_PX - 8 - (PLACES / COLUMNS) * rowPx;
    beginTitledScreen(typing.purpose);
    usePen(0, 22);
    setInBox(
      TYPED,
      putByte(typedEnd(), CARET),
      SIDE_MARGIN_PX,
      BODY_TOP_PX + 4,
      innerWidthPx(),
      topPx - BODY_TOP_PX - 8,
    );
    markAsStatus(true);
    for (let place = 0; place < PLACES; place += place < CHARACTER_KEYS ? 1 : 2) setKey(place, topPx, rowPx);
    setHints(Text.KeyboardHints);
  }
}
