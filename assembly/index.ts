// Everything the core offers its host. A function that gives a record returns its address.
import { Fault } from "./base/messages";
import { book } from "./book/cache";
import { loadChapter } from "./book/chapters";
import { FACT, loadFact } from "./book/facts";
import { copyString } from "./book/strings";
import { glyphCounts } from "./font/glyph-cache";
import { openBuiltInPacks } from "./font/packs";
import { loadBreakPairs } from "./layout/breaks";
import { displayList } from "./layout/display-list";
import { Setting, beginSettings, changeSetting } from "./layout/settings";
import { MAX_CARD_PATH_BYTES } from "./limits";
import { BOOK_PATH, MAILBOX, MAILBOX_BYTES } from "./memory";
import { canvas } from "./screens/canvas";
import { handleKeys, hasQueuedKeys } from "./screens/keys";
import {
  isWaiting,
  openLastBook,
  openPath,
  place,
  reflow,
  seekContentsEntry,
  seekPosition,
  stepReader,
} from "./screens/reader";
import { copyRefusal } from "./screens/notices";
import { painter } from "./screens/painting";
import { Activity, status } from "./screens/status";
import { arena } from "./store/arena";

/** Comes before any other call. Without `drawsPixels`, screens are laid out but no bands are sent. */
export function start(widthPx: i32, heightPx: i32, drawsPixels: bool): void {
  openBuiltInPacks();
  loadBreakPairs();
  beginSettings(widthPx, heightPx);
  canvas.skipsPixels = !drawsPixels;
}

/** An open book stays on the same words. */
export function applySetting(setting: Setting, value: i32): void {
  changeSetting(setting, value);
  reflow();
}

/** Opens the book that was read last, or shows that there is none. */
export function resume(): void {
  openLastBook();
}

/** Opens the book whose path on the card is in the mailbox. */
export function open(pathBytes: u32): void {
  memory.copy(BOOK_PATH, MAILBOX, min(pathBytes, MAX_CARD_PATH_BYTES));
  openPath(pathBytes);
}

/** Answers a key or does a bounded piece of work. */
export function step(): Activity {
  const screenCount = status.screenCount;
  const tookKey = handleKeys();
  // Work would write over the display list before the host has seen it.
  const didWork = status.screenCount != screenCount || stepReader();
  if (tookKey || hasQueuedKeys() || isWaiting() || painter.isActive) return Activity.Busy;
  return didWork ? Activity.Background : Activity.Idle;
}

/** These two return false if the book has no such place. */
export function goToPosition(chapter: u32, offset: u32): bool {
  return seekPosition(chapter, offset);
}

export function goToContentsEntry(fact: u32): bool {
  return seekContentsEntry(fact);
}

export function statusRecord(): usize {
  return changetype<usize>(status);
}

export function placeRecord(): usize {
  return changetype<usize>(place);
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

export function chapterCount(): u32 {
  return book.chapterCount;
}

/** Good until the next call. */
export function chapterRecord(index: u32): usize {
  return changetype<usize>(loadChapter(index));
}

export function factCount(): u32 {
  return book.factCount;
}

/** Good until the next call. */
export function factRecord(index: u32): usize {
  loadFact(index);
  return FACT;
}

/** These two fill the mailbox with UTF-8, and return how many bytes it holds. */
export function readString(string: u32, skipBytes: u32): u32 {
  return copyString(string, skipBytes, MAILBOX, MAILBOX_BYTES) - MAILBOX;
}

export function readFaultText(fault: Fault): u32 {
  return copyRefusal(fault, MAILBOX) - MAILBOX;
}
