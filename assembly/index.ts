// Everything the core offers its host. A function that gives a record returns its address.
import { Fault } from "./base/faults";
import { loadAnnotation } from "./book/marks";
import { Aim, seekFirstWords } from "./book/navigator";
import { openBook } from "./book/open";
import { prepareIfNeeded } from "./book/prepare";
import { loadHit, search as searchState } from "./book/search";
import { copyPassage, findSource } from "./book/text";
import { loadChapter } from "./cache/chapters";
import { book } from "./cache/header";
import { PACKAGE_RECORD, loadPackageRecord } from "./cache/package-records";
import { copyString } from "./cache/strings";
import { lookUp } from "./dictionary/look-up";
import { dictionaries } from "./dictionary/shelf";
import { glyphCounts } from "./font/glyph-cache";
import { openBuiltInPacks } from "./font/packs";
import { Format } from "./formats/format";
import { formatOfBook } from "./formats/formats";
import { loadBreakPairs } from "./layout/breaks";
import { jumpCursor } from "./layout/cursor";
import { displayList } from "./layout/display-list";
import { Setting, beginSettings, settings } from "./layout/settings";
import { doubtCensus } from "./library/census";
import { MAX_CARD_PATH_BYTES } from "./limits";
import { stepReader } from "./loop/steps";
import { BOOK_PATH, MAILBOX, MAILBOX_BYTES } from "./memory";
import { jump, jumpToEntry } from "./reader/jumps";
import { closeScreensOverPage, openFonts, openPath, wakeInBook } from "./reader/opening";
import { seekPageStart } from "./reader/page";
import { forgetSettings, overrideSetting, saveSetting } from "./reader/preferences";
import { place, returnToPlace } from "./reader/reader";
import { reopenLibrary, resume as resumeReading } from "./screens/browsing";
import { showDefinition } from "./screens/definition";
import { typeFromHost } from "./screens/keyboard";
import { copyRefusal } from "./screens/refused";
import { searchFor } from "./screens/search";
import { arena } from "./store/arena";
import { savedFile } from "./store/saved";
import { setDrawsPixels } from "./ui/canvas";
import { Activity, Screen, status } from "./ui/status";
import { redraw } from "./ui/view";

/**
 * Comes before any other call, with the size of the upright panel. Without `drawsPixels`, screens are laid out but no
 * bands are sent. `prefersGrey` chooses the ink until the person does.
 */
export function start(widthPx: i32, heightPx: i32, drawsPixels: bool, prefersGrey: bool): void {
  openBuiltInPacks();
  loadBreakPairs();
  beginSettings(widthPx, heightPx, prefersGrey);
  forgetSettings();
  setDrawsPixels(drawsPixels);
}

/** Takes the place of the card's setting. An open book stays on the same words. */
export function applySetting(setting: Setting, value: i32, isSaved: bool): void {
  overrideSetting(setting, value);
  if (isSaved) saveSetting(setting);
  if (status.screenCount == 0 || status.screen == Screen.Asleep || status.screen == Screen.SelfTest || !openFonts())
    return;
  if (openBook.isReady) returnToPlace();
  else if (status.screen == Screen.Library) reopenLibrary();
  else redraw();
}

/** Opens the book that was read last, or else the library. */
export function resume(): void {
  resumeReading();
}

/** Opens the book whose path on the card is in the mailbox. */
export function open(pathBytes: u32): void {
  memory.copy(BOOK_PATH, MAILBOX, min(pathBytes, MAX_CARD_PATH_BYTES));
  // A host may have put the book on the card just now.
  doubtCensus();
  openPath(pathBytes);
}

/** Answers a key or does a bounded piece of work. */
export function step(): Activity {
  return stepReader();
}

/** These two return false if the book has no such place. */
export function goToPosition(chapter: u32, offset: u32): bool {
  const isOnItsWay = jump(Aim.Offset, chapter, offset);
  if (isOnItsWay) seekFirstWords();
  return isOnItsWay;
}

export function goToContentsEntry(record: u32): bool {
  return jumpToEntry(record);
}

/** Looks for the words in the mailbox. Returns false if there are none, or too many. */
export function search(bytes: u32): bool {
  return searchFor(MAILBOX, MAILBOX + min<u32>(bytes, MAILBOX_BYTES));
}

/** Looks up the word in the mailbox, over the page. Returns false if no book is open. */
export function define(bytes: u32): bool {
  if (!closeScreensOverPage()) return false;
  showDefinition(MAILBOX, MAILBOX + min<u32>(bytes, MAILBOX_BYTES));
  return true;
}

/** Adds a character to the words that are being entered. Returns false if none are. */
export function enterCharacter(codePoint: u32): bool {
  return typeFromHost(codePoint);
}

export function lookUpRecord(): usize {
  return changetype<usize>(lookUp);
}

export function dictionariesRecord(): usize {
  return changetype<usize>(dictionaries);
}

export function bookFormat(): Format {
  return formatOfBook();
}

export function statusRecord(): usize {
  return changetype<usize>(status);
}

export function placeRecord(): usize {
  return changetype<usize>(place);
}

/** A word for each Setting. */
export function settingsRecord(): usize {
  return changetype<usize>(settings);
}

export function searchRecord(): usize {
  return changetype<usize>(searchState);
}

export function displayListRecord(): usize {
  return changetype<usize>(displayList);
}

export function glyphCacheRecord(): usize {
  return changetype<usize>(glyphCounts);
}

export function arenaRecord(): usize {
  return changetype<usize>(arena);
}

/** The record starts with the book's fingerprint. */
export function bookRecord(): usize {
  return changetype<usize>(openBook);
}

export function chapterCount(): u32 {
  return book.chapterCount;
}

export function factCount(): u32 {
  return book.packageRecordCount;
}

/** These four are good until the next call. */
export function chapterRecord(index: u32): usize {
  return changetype<usize>(loadChapter(index));
}

export function factRecord(index: u32): usize {
  loadPackageRecord(index);
  return PACKAGE_RECORD;
}

export function hitRecord(index: u32): usize {
  return changetype<usize>(loadHit(index));
}

/** Of any book, by the halves of its fingerprint. 0 past the last, and 1 for a record of a later version. */
export function annotationRecord(high: u32, low: u32, index: u32): usize {
  const annotation = loadAnnotation(((high as u64) << 32) | low, index);
  if (index * 2 >= savedFile.sectorCount) return 0;
  return savedFile.isTooNew ? 1 : changetype<usize>(annotation);
}

/** These three fill the mailbox with UTF-8, and return how many bytes it holds. */
export function readString(string: u32, skipBytes: u32): u32 {
  return copyString(string, skipBytes, MAILBOX, MAILBOX_BYTES) - MAILBOX;
}

export function readFaultText(fault: Fault): u32 {
  return copyRefusal(fault, MAILBOX) - MAILBOX;
}

/** One mailboxful, counted from 0, of the text between two source offsets. It must start on the page that is shown. */
export function readPassage(start: u32, end: u32, part: u32): u32 {
  if (!wakeInBook()) return 0;
  while (prepareIfNeeded(status.chapter));
  seekPageStart();
  const tokenStart = findSource(start);
  seekPageStart();
  const tokenEnd = findSource(end - 1) + 1;
  jumpCursor(tokenStart);
  for (; part > 0; part--) copyPassage(tokenEnd, MAILBOX, MAILBOX + MAILBOX_BYTES, true);
  return copyPassage(tokenEnd, MAILBOX, MAILBOX + MAILBOX_BYTES, true) - MAILBOX;
}
