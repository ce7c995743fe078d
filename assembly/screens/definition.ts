// A word's entries in the dictionaries, shown over the page as a note is.
import { percentDecode } from "../archive/paths";
import { Char, byteAt, putByte } from "../base/ascii";
import { Fault } from "../base/faults";
import { hashName } from "../base/hash";
import { copyFaultText, copyText } from "../base/messages";
import { NONE } from "../base/record";
import { Text } from "../base/texts";
import { chooseLinkInNote, noteTopPx, openTokens, seekNotePage } from "../book/note";
import { prepareIfNeeded } from "../book/prepare";
import { Passage, copyPassage } from "../book/text";
import { book } from "../cache/header";
import { Key } from "../device";
import { abandonLookUp, beginLookUp, isAtFirstEntry, isLookingUp, lookUp, stepLookUp } from "../dictionary/look-up";
import { dictionaries } from "../dictionary/shelf";
import { cursor, jumpCursor, passTo } from "../layout/cursor";
import { mirrorScreen } from "../layout/display-list";
import { setInBox } from "../layout/label";
import { links, unchooseLink } from "../layout/links";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, innerWidthPx } from "../layout/settings";
import { MAX_LINK_BYTES, MAX_NOTE_BYTES } from "../limits";
import { LONG_TEXT } from "../memory";
import { copyWordsFromPage } from "../reader/annotating";
import { keepLookedUp } from "../reader/looked-up";
import { preparePictures } from "../reader/page";
import { beginPopUp, finishPopUp, turnPopUp } from "../reader/pop-up";
import { selection } from "../reader/selection";
import { readBytes, writeBytes } from "../store/blocks";
import { File } from "../store/card";
import { readNumber, writeWord } from "../store/numbers";
import { screenFile } from "../store/slots";
import { SUGGESTIONS_END, SUGGESTION_BYTES, copySuggestion, suggestionCount } from "../store/suggestions";
import { TextStyle } from "../style/tokens";
import { setHints } from "../ui/buttons";
import { quarterOf, setSuggestions } from "../ui/quarters";
import { ScreenTrait, popScreen, popToBottom, pushScreen } from "../ui/stack";
import { Screen, status } from "../ui/status";
import { TYPED, setTyped, typedEnd, typing } from "../ui/typing";
import { allowMoreTime, noteNews, redraw } from "../ui/view";


@unmanaged
class Definition {
  /** Where the word is on the page, or NONE. */
  tokenOffset: u32;
  /** How many earlier words Back can return to. They wait in File.Screen. */
  depth: u8;
  isToBeKept: bool;
}

const MOST_DEPTH: u32 = 32;
const LINK_SCHEME_BYTES: u32 = 8;

const definition = changetype<Definition>(memory.data(offsetof<Definition>()));

function define(at: usize, end: usize, isToBeKept: bool): void {
  definition.tokenOffset = NONE;
  definition.isToBeKept = isToBeKept;
  abandonLookUp();
  setTyped(at, end);
  beginLookUp(TYPED, typedEnd());
  redraw();
}

export function showDefinition(at: usize, end: usize): void {
  definition.depth = 0;
  define(at, end, false);
  pushScreen(Screen.Definition);
}

export function defineSelection(): void {
  const words = localBuffer(MAX_NOTE_BYTES);
  showDefinition(words, copyWordsFromPage(selection, words, MAX_NOTE_BYTES));
  definition.tokenOffset = selection.tokenStart;
  definition.isToBeKept = true;
}

function earlierOffset(): u32 {
  return SUGGESTIONS_END + (definition.depth as u32) * (MAX_NOTE_BYTES + 4);
}

function defineNext(at: usize, end: usize): void {
  writeWord(screenFile(), earlierOffset(), typing.bytes);
  writeBytes(File.Screen, earlierOffset() + 4, TYPED, typing.bytes);
  if ((definition.depth as u32) < MOST_DEPTH) definition.depth++;
  define(at, end, true);
}

function defineEarlier(): void {
  const words = localBuffer(MAX_NOTE_BYTES);
  definition.depth--;
  readBytes(screenFile(), earlierOffset() + 4, words, MAX_NOTE_BYTES);
  define(words, words + min(readNumber(File.Screen, earlierOffset(), 4), MAX_NOTE_BYTES), false);
}

/** The headword that a link of StarDict's names. Other links give their own text. Returns where the copy ends. */
function copyLinkedWords(into: usize): usize {
  const operand = localBuffer(1 + MAX_LINK_BYTES + 4);
  readBytes(File.Tokens, links.start + 1, operand, 1 + MAX_LINK_BYTES);
  if (
    byteAt(operand) > (LINK_SCHEME_BYTES as i32) &&
    hashName(operand + 1, operand + 1 + LINK_SCHEME_BYTES) == nameOf("bword://")
  )
    return percentDecode(operand + 1 + LINK_SCHEME_BYTES, operand + 1 + byteAt(operand), into, into + MAX_NOTE_BYTES);
  jumpCursor(links.start);
  return copyPassage(links.end, into, into + MAX_NOTE_BYTES);
}

/** For a word of the entry that has been pointed at. If it is in a link, that is followed. */
export function defineFromEntry(word: Passage): void {
  const words = localBuffer(MAX_NOTE_BYTES + 4);
  seekNotePage();
  passTo(word.tokenStart);
  const isLink = (cursor.textStyle & TextStyle.Link) != 0;
  if (isLink) chooseLinkInNote(word.tokenStart + 1);
  const end = isLink ? copyLinkedWords(words) : copyPassage(word.tokenEnd, words, words + MAX_NOTE_BYTES);
  unchooseLink();
  popScreen();
  defineNext(words, end);
}

function defineSuggestion(index: u32): void {
  const words = localBuffer(SUGGESTION_BYTES);
  if (index < suggestionCount()) defineNext(words, copySuggestion(index, words));
}

function hasSuggestions(): bool {
  return !isLookingUp() && lookUp.entryCount == 0 && suggestionCount() > 0;
}

function hasEntries(): bool {
  return !isLookingUp() && lookUp.entryCount > 0;
}

function copyExcuse(): usize {
  if (isLookingUp()) return copyText(Text.LookingUp, LONG_TEXT);
  const end = copyText(dictionaries.count == 0 ? Text.NoDictionary : Text.NoEntry, LONG_TEXT);
  return dictionaries.fault == Fault.None
    ? end
    : copyFaultText(
        dictionaries.fault,
        putByte(
          copyText(Text.BadDictionary, dictionaries.count == 0 ? LONG_TEXT : putByte(end, Char.Space)),
          Char.Space,
        ),
      );
}


@unmanaged
export class DefinitionScreen {
  get traits(): ScreenTrait {
    return ScreenTrait.KeysNeedLayout;
  }

  key(key: Key, isHeld: bool): void {
    if (key == Key.Back && definition.depth > 0) defineEarlier();
    else if (key == Key.Back) popScreen();
    else if (key == Key.Confirm && isHeld && hasEntries()) pushScreen(Screen.Pointing);
    else if (key == Key.Confirm) popToBottom();
    else if (hasEntries()) turnPopUp(key);
    else if (hasSuggestions()) defineSuggestion(quarterOf(key, isHeld));
  }

  /** The page behind it has to stay whole, so its chapter is finished first. */
  prepare(): bool {
    if (!isLookingUp()) return preparePictures();
    if (prepareIfNeeded(status.chapter)) return true;
    const wasAtEntry = isAtFirstEntry();
    stepLookUp();
    // Saying that it is looking would keep the entry waiting for a whole refresh.
    if (!wasAtEntry && isAtFirstEntry()) allowMoreTime();
    if (hasEntries()) openTokens(book.tokensEnd);
    if (hasEntries() && definition.isToBeKept) keepLookedUp(TYPED, typedEnd(), definition.tokenOffset);
    noteNews(!isLookingUp());
    return true;
  }

  draw(): void {
    beginPopUp(false);
    if (hasEntries()) return finishPopUp(Text.DefinitionHints, Text.DefinitionEndHints);
    mirrorScreen(true);
    usePen(TextStyle.Bold, 22);
    const topPx = setInBox(TYPED, typedEnd(), SIDE_MARGIN_PX, noteTopPx() + 12, innerWidthPx(), 32);
    usePen(0, 22);
    const bottomPx = setInBox(LONG_TEXT, copyExcuse(), SIDE_MARGIN_PX, topPx, innerWidthPx(), 190);
    if (hasSuggestions()) setSuggestions(bottomPx + 16, true);
    setHints(hasSuggestions() ? Text.NearestHints : Text.NoEntryHints);
  }

  leave(): void {
    abandonLookUp();
  }
}
