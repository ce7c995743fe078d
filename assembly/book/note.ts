// A note, set by itself in the lower part of the screen.
import { NONE, clear } from "../base/record";
import { BreakKind, endTokensAt, seekCursor } from "../layout/cursor";
import { LineResult } from "../layout/line-start";
import { chooseLink } from "../layout/links";
import { PAGE_BYTES, Page, measurePage, setPage, startFirstPage } from "../layout/page";
import { SIDE_MARGIN_PX, STATUS_BAR_PX, innerWidthPx, settings, useArea, useWholePage } from "../layout/settings";
import { DISPLAY_LIST_BYTES } from "../memory";
import { BODY_TEXT } from "../style/tokens";
import { anchor } from "./anchors";
import { following } from "./prepare";


@unmanaged
export class Note {
  chapter: u32;
  offset: u32;
  tokenStart: u32;
  /** 0 for the end of its chapter. */
  tokenEnd: u32;
  textStyle: u32;
  breaking: u32;
  page: u32;
  hasMore: bool;
}

/** How much of the display list the page behind it may take. */
export const BACKDROP_ITEMS_BYTES: u32 = DISPLAY_LIST_BYTES / 3;
const HINTS_ITEMS_BYTES: u32 = 512;
const PADDING_PX: i32 = 12;

export const note = changetype<Note>(memory.data(offsetof<Note>()));
const page = changetype<Page>(memory.data(PAGE_BYTES));

export function noteTopPx(): i32 {
  return (settings.heightPx * 2) / 5;
}

function enterNote(): void {
  const topPx = noteTopPx() + PADDING_PX;
  const heightPx = settings.heightPx - STATUS_BAR_PX - PADDING_PX - topPx;
  useArea(SIDE_MARGIN_PX, topPx, innerWidthPx(), heightPx, BACKDROP_ITEMS_BYTES + HINTS_ITEMS_BYTES);
  endTokensAt(note.tokenEnd);
}

function leaveNote(): void {
  useWholePage();
  endTokensAt(0);
}

function measure(): void {
  enterNote();
  note.hasMore = measurePage(page, following, NONE) != LineResult.End;
  leaveNote();
}

/** For when it has more. */
export function turnNoteOn(): void {
  measure();
  memory.copy(changetype<usize>(page), changetype<usize>(following), PAGE_BYTES);
  note.page++;
  measure();
}

/** No list of its pages is kept, so they are measured from the first. */
export function turnNoteTo(wanted: u32): void {
  startFirstPage(page, note.tokenStart, NONE);
  page.start.textStyle = note.textStyle;
  page.start.breaking = note.breaking;
  page.start.breakKind = BreakKind.Paragraph as u8;
  // It is no chapter's start, so it has no space above it.
  page.sourceStart = 1;
  note.page = 0;
  for (measure(); note.page < wanted && note.hasMore;) turnNoteOn();
}

/** For the anchor in hand. */
export function openNote(chapter: u32): void {
  note.chapter = chapter;
  note.offset = anchor.offset;
  note.tokenStart = anchor.tokenStart;
  note.tokenEnd = anchor.tokenEnd;
  note.textStyle = anchor.textStyle;
  note.breaking = anchor.breaking;
  turnNoteTo(0);
}

/** For tokens that are a stream of their own. */
export function openTokens(tokenStart: u32): void {
  clear(note);
  note.tokenStart = tokenStart;
  note.textStyle = BODY_TEXT;
  turnNoteTo(0);
}

export function setNote(): void {
  enterNote();
  setPage(page);
  leaveNote();
}

/** Puts layout's cursor at the start of the page that is shown, and returns where that page's tokens end. */
export function seekNotePage(): u32 {
  measure();
  seekCursor(page.start);
  return note.hasMore ? following.start.tokenOffset : NONE;
}

export function chooseLinkInNote(place: u32): void {
  chooseLink(page.start, place);
}
