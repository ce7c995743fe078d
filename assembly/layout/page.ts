// Stacks lines and rows into pages. A page is measured once, and set again from its record whenever it is shown.
import { byteAt } from "../base/ascii";
import { NONE, clear } from "../base/record";
import { takeBackLayout } from "../store/arena";
import { Op, ParagraphFlag } from "../style/tokens";
import { breakLine } from "./breaker";
import { column } from "./column";
import {
  BreakKind,
  CURSOR_BYTES,
  Cursor,
  copyCursor,
  cursor,
  passOp,
  peekToken,
  seekCursor,
  startCursor,
} from "./cursor";
import { turnDisplayList } from "./display-list";
import { isAtFoot } from "./endings";
import { beginFrames, drawOpenFrames, enterFrames, reachFramesTo } from "./frames";
import { GRID_BYTES, grid } from "./grid";
import { line } from "./line";
import { LineResult } from "./line-start";
import { beginLinks } from "./links";
import { choosePageArea, pageArea, pageBottomPx } from "./page-area";
import { fits, measureLine, pageBox, stackLine } from "./page-box";
import { layRow, row } from "./row";
import { area, settings } from "./settings";
import { forgetShortfalls } from "./shortfalls";
import { forgetWanted } from "./wanted";

/** Followed in memory by the Cursor and the Grid at its start. */
@unmanaged
export class Page {
  /** The page holds the source between these offsets. No two pages share one. */
  sourceStart: u32;
  sourceEnd: u32;
  /** Its end in the stored file. */
  storedEnd: u32;
  /** The first contents entry that starts on it, or else the one in force. */
  section: u32;
  /** The last page of its chapter, up to itself, that starts a section; or 0. */
  sectionPage: u32;
  /** How many lines, rules and rows it has. */
  stripCount: u32;
  startsSection: bool;
  isLast: bool;
  hasInk: bool;
  padding: u8;

  get start(): Cursor {
    return changetype<Cursor>(changetype<usize>(this) + offsetof<Page>());
  }

  get grid(): usize {
    return changetype<usize>(this.start) + CURSOR_BYTES;
  }
}

export const PAGE_BYTES: u32 = offsetof<Page>() + CURSOR_BYTES + GRID_BYTES;

/** The line, rule or row just laid out. */
@unmanaged
class Strip {
  /** ParagraphFlag. */
  flags: u32;
  fits: bool;
  startsParagraph: bool;
  endsParagraph: bool;
  isBesideFloat: bool;
  /** It is a row that goes on over the page. */
  isSplit: bool;
  /** It should not end a page. */
  needsNext: bool;
}

const strip = changetype<Strip>(memory.data(offsetof<Strip>()));
/** The page as it would be if it ended before this strip. Its cursor and grid are those of the next page. */
const trial = changetype<Page>(memory.data(PAGE_BYTES));

export function startFirstPage(page: Page, tokenOffset: u32, section: u32): void {
  memory.fill(changetype<usize>(page), 0, PAGE_BYTES);
  startCursor(page.start, tokenOffset, section);
}

/** A chapter's first page starts before the token that says which way its lines run. */
function findWritingMode(): void {
  for (let at: usize; (at = peekToken()) != 0 && (byteAt(at) == Op.WritingMode || byteAt(at) == Op.Drift);) passOp(at);
  choosePageArea(cursor.isVertical);
}

function beginPage(page: Page, limit: u32, isSetting: bool): void {
  takeBackLayout();
  seekCursor(page.start, limit);
  memory.copy(changetype<usize>(grid), page.grid, GRID_BYTES);
  findWritingMode();
  clear(column);
  column.leftPx = pageArea.leftPx;
  column.widthPx = pageArea.widthPx;
  column.emPx = settings.sizePx;
  column.yPx = pageArea.topPx;
  // A chapter keeps the space above its first line.
  column.isAtTop = page.sourceStart != 0;
  clear(pageBox);
  pageBox.bottomPx = pageBottomPx();
  pageBox.itemBytes = area.otherItemBytes;
  pageBox.section = NONE;
  pageBox.isSetting = isSetting;
  beginFrames();
}

/** A row is split only where a good part of the page would otherwise be left empty. */
function noteRow(): void {
  strip.isSplit = row.splitOffset != NONE;
  strip.fits = strip.isSplit ? (pageBox.bottomPx - row.topPx) * 3 >= pageArea.heightPx : fits(row.topPx, 0);
  strip.needsNext = row.isFirst;
}

function layStrip(isFirst: bool): LineResult {
  const result = breakLine();
  if (result == LineResult.NeedsInput || result == LineResult.End) return result;
  strip.flags = cursor.paragraph.flags;
  strip.startsParagraph = line.breakKind == BreakKind.Paragraph;
  strip.endsParagraph = line.endsParagraph;
  strip.isBesideFloat = line.topPx < column.floatBottomPx;
  strip.needsNext =
    result == LineResult.Row ||
    (line.isWrapped && cursor.hyphenCount > 0 && !isAtFoot()) ||
    (strip.startsParagraph && !line.isRule && !line.endsParagraph && !(strip.flags & ParagraphFlag.AllowsLoneLines));
  strip.isSplit = false;
  if (!line.fillsPage) pageBox.itemBytes += enterFrames(line.topPx, pageBox.isSetting);
  if (result == LineResult.Row && !layRow(isFirst)) return LineResult.NeedsInput;
  if (result == LineResult.Row && !row.isStacked) {
    noteRow();
  } else {
    strip.fits = measureLine();
    stackLine();
  }
  reachFramesTo(column.yPx);
  return LineResult.Set;
}

function noteTrial(page: Page, stripCount: u32, sourceEnd: u32): void {
  trial.sourceStart = page.sourceStart;
  trial.sourceEnd = max(sourceEnd, page.sourceStart + 1);
  trial.storedEnd = sourceEnd + cursor.drift;
  trial.startsSection = pageBox.section != NONE;
  trial.section = trial.startsSection ? pageBox.section : page.start.section;
  trial.stripCount = stripCount;
  trial.hasInk = pageBox.hasInk;
  trial.isLast = false;
  copyCursor(trial.start, cursor);
  memory.copy(trial.grid, changetype<usize>(grid), GRID_BYTES);
}

function acceptTrial(page: Page, next: Page): LineResult {
  memory.copy(changetype<usize>(page), changetype<usize>(trial), offsetof<Page>());
  memory.copy(changetype<usize>(next), changetype<usize>(trial), PAGE_BYTES);
  next.sourceStart = trial.sourceEnd;
  return trial.isLast ? LineResult.End : LineResult.Set;
}

/** Whether the strip would rather not start a page, for any reason but being in a group. */
function clingsToPrevious(): bool {
  if (strip.startsParagraph) return strip.isBesideFloat || (strip.flags & ParagraphFlag.KeepsWithPrevious) != 0;
  return strip.isBesideFloat || (strip.endsParagraph && !(strip.flags & ParagraphFlag.AllowsLoneLines));
}

/**
 * Measures the page at `page.start` from the tokens before `limit`, and starts `next`. It ends at the last good place,
 * unless that would leave over a third of it empty.
 */
export function measurePage(page: Page, next: Page, limit: u32): LineResult {
  let acceptedPx = i32.MIN_VALUE / 2;
  let isGroupSplit = true;
  beginPage(page, limit, false);
  const mostWastePx = pageArea.heightPx / 3;
  for (let count: u32 = 0; ; count++) {
    const yPx = column.yPx;
    const isNeeded = count > 0 && strip.needsNext;
    noteTrial(page, count, cursor.sourceOffset);
    const result = layStrip(count == 0);
    if (result == LineResult.NeedsInput) return result;
    trial.isLast = result == LineResult.End;
    const startsPage = strip.startsParagraph && (strip.flags & ParagraphFlag.StartsPage) != 0;
    if (trial.isLast || (startsPage && count > 0)) return acceptTrial(page, next);

    const isInGroup =
      (strip.flags & (strip.startsParagraph ? ParagraphFlag.FollowsInGroup : ParagraphFlag.IsInGroup)) != 0;
    isGroupSplit = isInGroup && (isGroupSplit || yPx - acceptedPx > mostWastePx);
    if (count > 0 && !isNeeded && !clingsToPrevious() && isGroupSplit == isInGroup) {
      acceptTrial(page, next);
      acceptedPx = yPx;
    }
    if (count > 0 && !strip.fits) return yPx - acceptedPx > mostWastePx ? acceptTrial(page, next) : LineResult.Set;
    if (!strip.isSplit) continue;
    noteTrial(page, count + 1, row.splitOffset);
    return acceptTrial(page, next);
  }
}

/** Adds a measured page to the display list. Horizontal lines that start below `hiddenFromPx` may be left out. */
export function setPage(page: Page, hiddenFromPx: i32 = i32.MAX_VALUE): void {
  beginPage(page, NONE, true);
  beginLinks();
  forgetWanted();
  forgetShortfalls();
  turnDisplayList(pageArea.isVertical);
  for (let count: u32 = 0; count < page.stripCount && layStrip(count == 0) == LineResult.Set; count++)
    if (column.yPx > hiddenFromPx && !pageArea.isVertical) break;
  drawOpenFrames();
  turnDisplayList(false);
}
