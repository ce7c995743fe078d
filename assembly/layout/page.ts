// Stacks lines into pages. A page is measured once, and set again from its record whenever it is shown.
import { NONE, clear, copy } from "../base/record";
import { TRAIT_BLANK, TRAIT_IGNORABLE } from "../base/unicode";
import { SUBPIXEL_BITS, characterOf } from "../font/metrics";
import { FACE_COUNT, strikeSizePx } from "../font/pack";
import { DISPLAY_LIST_BYTES } from "../memory";
import { ParagraphFlag } from "../style/tokens";
import { LineResult, breakLine } from "./breaker";
import { CURSOR_BYTES, Cursor, Joint, copyCursor, cursor, seekCursor } from "./cursor";
import { Box, Run, STATUS_ITEMS_BYTES, addBox } from "./display-list";
import { cellAt, line, setLine, startsRun } from "./line";
import { TOP_MARGIN_PX, lineHeightPx, settings, textHeightPx } from "./settings";

/** Followed in memory by the Cursor at its start. */
@unmanaged
export class Page {
  tokensEnd: u32;
  /** The page holds the source up to this offset. */
  sourceEnd: u32;
  /** The same offset in the stored file. */
  storedEnd: u32;
  /** The first contents entry that starts on it, or else the one in force. */
  section: u32;
  startsSection: bool;
  isLast: bool;
  hasInk: bool;
  padding: u8;

  get start(): Cursor {
    return changetype<Cursor>(changetype<usize>(this) + offsetof<Page>());
  }
}

export const PAGE_BYTES: u32 = offsetof<Page>() + CURSOR_BYTES;

/** The page with all the lines that have fitted. Its cursor is at their end. */
const trial = changetype<Page>(memory.data(PAGE_BYTES));

function lineSizePx(): i32 {
  if (line.cellCount == 0) return settings.sizePx;
  let largest: u32 = 0;
  for (let index: u32 = 0; index < line.cellCount; index++) largest = max<u32>(largest, cellAt(index).strike);
  return strikeSizePx(largest);
}

function lineItemBytes(): u32 {
  if (line.isRule) return offsetof<Box>();
  let bytes = offsetof<Run>() + line.cellCount * 4;
  for (let index: u32 = 1; index < line.cellCount; index++) if (startsRun(index)) bytes += offsetof<Run>();
  return bytes;
}

function lineHasInk(): bool {
  for (let index: u32 = 0; index < line.cellCount; index++) {
    const cell = cellAt(index);
    if ((characterOf(cell.codePoint, cell.strike % FACE_COUNT).traits & (TRAIT_BLANK | TRAIT_IGNORABLE)) == 0)
      return true;
  }
  return false;
}

/** Space above a page's first line is kept only where the page starts something. */
function spaceAbovePx(page: Page, yPx: i32): i32 {
  const isFresh = page.start.sourceOffset == 0 || (line.flags & ParagraphFlag.StartsPage) != 0;
  return yPx > 0 || isFresh ? line.spaceBeforePx : 0;
}

/** Adds the line just broken to the page in `trial`. */
function extendTrial(): void {
  copyCursor(trial.start, cursor);
  trial.tokensEnd = cursor.tokenOffset;
  trial.sourceEnd = cursor.sourceOffset;
  trial.storedEnd = cursor.sourceOffset + cursor.drift;
  trial.hasInk = trial.hasInk || lineHasInk();
  if (trial.startsSection || line.section == NONE) return;
  trial.section = line.section;
  trial.startsSection = true;
}

function acceptTrial(page: Page, next: Cursor): void {
  copy(page, trial);
  copyCursor(next, trial.start);
}

/** Measures the page at `page.start` from the tokens before `limit`, and puts the next page's start in `next`. */
export function measurePage(page: Page, next: Cursor, limit: u32): LineResult {
  clear(trial);
  trial.section = page.start.section;
  seekCursor(page.start, limit);
  let yPx = 0;
  let itemBytes = STATUS_ITEMS_BYTES;
  let hasText = false;
  let result: LineResult;
  while ((result = breakLine()) == LineResult.Set) {
    const isFirst = yPx == 0;
    const startsPage = line.joint == Joint.Paragraph && (line.flags & ParagraphFlag.StartsPage) != 0;
    if (!isFirst && startsPage) break;
    yPx += spaceAbovePx(page, yPx) + lineHeightPx(lineSizePx());
    itemBytes += lineItemBytes();
    if (!isFirst && (yPx > textHeightPx() || itemBytes > DISPLAY_LIST_BYTES)) return result;
    extendTrial();
    // A heading waits for the line after it, unless the page has nothing else.
    const isHeading = (line.flags & ParagraphFlag.KeepsWithNext) != 0;
    hasText = hasText || !isHeading;
    if (!isHeading || !hasText) acceptTrial(page, next);
  }
  trial.isLast = result == LineResult.ChapterEnd;
  acceptTrial(page, next);
  return result;
}

function setRule(topPx: i32, heightPx: i32): void {
  const roomPx = line.room >> SUBPIXEL_BITS;
  addBox(line.leftPx + roomPx / 3, topPx + heightPx / 2, roomPx / 3, 1);
}

/** Adds a measured page to the display list. */
export function setPage(page: Page): void {
  seekCursor(page.start);
  for (let yPx = 0; cursor.tokenOffset < page.tokensEnd && breakLine() == LineResult.Set;) {
    const sizePx = lineSizePx();
    yPx += spaceAbovePx(page, yPx);
    if (line.isRule) setRule(TOP_MARGIN_PX + yPx, lineHeightPx(sizePx));
    else setLine(TOP_MARGIN_PX + yPx + sizePx);
    yPx += lineHeightPx(sizePx);
  }
}
