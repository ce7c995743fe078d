// The keyboard: a grid of characters, and a last row of commands.
import { Char, putByte } from "../base/ascii";
import { NAME_SEED, hashExact } from "../base/hash";
import { MESSAGE_BYTES } from "../base/messages";
import { clear } from "../base/record";
import { Text } from "../base/texts";
import { isScalar, putUtf8 } from "../base/utf8";
import { stepCompleting } from "../book/completions";
import { openBook } from "../book/open";
import { tokensLimit } from "../book/prepare";
import { book } from "../cache/header";
import { Key } from "../device";
import { Shade, addBox, addOutline, mirrorScreen } from "../layout/display-list";
import { setInBox } from "../layout/label";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, STATUS_BAR_PX, innerWidthPx, settings } from "../layout/settings";
import { shown } from "../reader/reader";
import { suggestionCount } from "../store/suggestions";
import { copyPhrase, setCentredIn, setHints } from "../ui/buttons";
import { BODY_TOP_PX, beginTitledScreen } from "../ui/heading";
import { QUARTERS, setBadge, setSuggestions } from "../ui/quarters";
import { Arrival, topScreen } from "../ui/stack";
import { Screen, status } from "../ui/status";
import { TYPED, typeCharacter, typedEnd, typing } from "../ui/typing";
import { noteNews, redraw } from "../ui/view";
import { CHARACTER_KEYS, KEY_COLUMNS, KEY_PLACES, characterOfKey, keyboard, layoutFor, takeCursorKey } from "./keys";
import { findSuggestions, keyPartStart, offerAllKeys, placeOfKey, takeQuickKey } from "./quick-keys";

const SUGGESTIONS_PX: i32 = 74;
const CARET: u32 = 0x7c;

function columnPx(): i32 {
  return (settings.widthPx - SIDE_MARGIN_PX) / KEY_COLUMNS;
}

function keyLeftPx(place: i32): i32 {
  return (settings.widthPx - columnPx() * KEY_COLUMNS) / 2 + (place % KEY_COLUMNS) * columnPx();
}

/** Every other part is shaded, and each has its button's sign at its first key. */
function setParts(topPx: i32, rowPx: i32): void {
  for (let quarter: u32 = 0; quarter < QUARTERS; quarter++) {
    const first = placeOfKey(keyPartStart(quarter));
    const end = placeOfKey(keyPartStart(quarter + 1));
    for (let place = first; place < end; place++) {
      const keyTopPx = topPx + (place / KEY_COLUMNS) * rowPx;
      if (quarter % 2 == 0) addBox(keyLeftPx(place), keyTopPx + 2, columnPx(), rowPx - 4, Shade.Pale);
      else addBox(keyLeftPx(place), keyTopPx + rowPx - 4, columnPx(), 2);
    }
    if (first < end) setBadge(quarter, keyLeftPx(first) - 8, topPx + (first / KEY_COLUMNS) * rowPx - 4);
  }
}

function setKey(place: i32, topPx: i32, rowPx: i32): void {
  const legend = localBuffer(MESSAGE_BYTES);
  const isCommand = place >= CHARACTER_KEYS;
  const leftPx = keyLeftPx(place);
  const widthPx = isCommand ? 2 * columnPx() : columnPx();
  const character = isCommand ? 0 : characterOfKey(place);
  const end = isCommand
    ? copyPhrase(Text.CommandKeys, (place - CHARACTER_KEYS) / 2, legend)
    : putUtf8(legend, max<u32>(character, Char.Space));
  topPx += (place / KEY_COLUMNS) * rowPx;
  usePen(0, isCommand ? 18 : 26);
  setCentredIn(legend, end, leftPx, topPx + rowPx / 2 + (isCommand ? 6 : 8), widthPx);
  if (isCommand) addOutline(leftPx + 2, topPx + 2, widthPx - 4, rowPx - 4);
  if (!typing.isQuick && place == (isCommand ? keyboard.place & ~1 : keyboard.place))
    addBox(leftPx + 2, topPx + 2, widthPx - 4, rowPx - 4, Shade.Inverse);
}

/** For a host that has a keyboard of its own. Returns false if no words are being entered. */
export function typeFromHost(character: u32): bool {
  if (status.screen != Screen.Keyboard || character < 0x20 || !isScalar(character)) return false;
  typeCharacter(character);
  keyboard.isSuggesting = false;
  offerAllKeys();
  findSuggestions();
  redraw();
  return true;
}


@unmanaged
export class KeyboardScreen {
  enter(_arrival: Arrival): void {
    clear(keyboard);
    keyboard.layout = layoutFor(openBook.isReady ? book.language : 0);
    offerAllKeys();
    findSuggestions();
  }

  key(key: Key, isHeld: bool): void {
    const typed = hashExact(NAME_SEED, TYPED, typedEnd());
    redraw();
    if (!typing.isQuick || !takeQuickKey(key, isHeld)) takeCursorKey(key, isHeld);
    if (topScreen() == Screen.Keyboard && hashExact(NAME_SEED, TYPED, typedEnd()) != typed) findSuggestions();
  }

  prepare(): bool {
    const count = suggestionCount();
    const didWork = openBook.isReady && stepCompleting(shown, tokensLimit(status.chapter), TYPED, typedEnd());
    noteNews(suggestionCount() != count);
    return didWork;
  }

  draw(): void {
    const rowPx = min(settings.heightPx / 11, 60);
    const topPx = settings.heightPx - STATUS_BAR_PX - 8 - (KEY_PLACES / KEY_COLUMNS) * rowPx;
    beginTitledScreen(typing.purpose);
    usePen(0, 22);
    setInBox(
      TYPED,
      putByte(typedEnd(), CARET),
      SIDE_MARGIN_PX,
      BODY_TOP_PX + 4,
      innerWidthPx(),
      topPx - BODY_TOP_PX - 8 - (suggestionCount() > 0 ? SUGGESTIONS_PX : 0),
    );
    setSuggestions(topPx - SUGGESTIONS_PX, keyboard.isSuggesting);
    mirrorScreen(false);
    for (let place = 0; place < KEY_PLACES; place += place < CHARACTER_KEYS ? 1 : 2) setKey(place, topPx, rowPx);
    if (typing.isQuick && !keyboard.isSuggesting) setParts(topPx, rowPx);
    setHints(keyboard.isSuggesting ? Text.ChoiceHints : typing.isQuick ? Text.QuickKeyboardHints : Text.KeyboardHints);
  }
}
