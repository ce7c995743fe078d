// Finds the page that the reader has asked for, preparing chapters as far as that takes.
import { NONE, copy } from "../base/record";
import { chapter, loadChapter, looseChapter, originalOf } from "../cache/chapters";
import { book } from "../cache/header";
import { link, loadLink, loadPackageRecord } from "../cache/package-records";
import { targetOffset } from "../cache/targets";
import { Page } from "../layout/page";
import { Convention } from "../markup/conventions";
import { AnchorFlag, anchor, anchorWholeChapter, findAnchor, findAnchorAt, findNoteEnd } from "./anchors";
import { PageList, following, knownPages, loadPage, prepareChapter, preparedBytes, unpackChapter } from "./prepare";
import { hasOnlyNumberFrom } from "./text";

/** What a goal's value means, in its chapter. A page number may lie past either end, in the next chapters. */
export const enum Aim {
  None,
  /** The page that holds a source offset. */
  Offset,
  /** The page that a contents entry points at. */
  Entry,
  /** The page that holds a byte of the whole book, counted as for the progress. The chapter is where to look from. */
  Share,
  /** The note that has an anchor. */
  Note,
  /** As Note, if the book says that the anchor is a note. Otherwise as Anchor. */
  Link,
  /** The page that has an anchor. */
  Anchor,
  /** The page with that number, or the first after it. */
  Forward,
  /** The page with that number, or the last before it; NONE for the chapter's last. */
  Backward,
  /** As Forward and Backward, but only a page that starts a chapter or a contents entry will do. */
  ForwardStop,
  BackwardStop,
}

export const enum Outcome {
  Working,
  Arrived,
  /** `anchor` is that of a note. */
  AtNote,
  /** There is no such page: the book ends first. */
  Nowhere,
}


@unmanaged
export class Goal {
  aim: Aim;
  chapter: u32;
  value: u32;
  /** If the book has no page after the goal, its last one is taken. */
  takesNearest: bool;
  /** The value is still the source offset of the page that it is to be the number of. */
  isByOffset: bool;
  /** The offset is that of an element, whose first words are wanted. */
  seeksWords: bool;
  searchedAnchors: u32;
}

const PAGES_PER_STEP: u32 = 64;
const ANCHORS_PER_STEP: u32 = 256;

/** Once arrived, its value is the page's number. */
export const goal = changetype<Goal>(memory.data(offsetof<Goal>()));

export function aimAt(aim: Aim, chapterIndex: u32, value: u32): void {
  goal.aim = aim;
  goal.chapter = chapterIndex;
  goal.value = value;
  goal.takesNearest = aim <= Aim.Anchor;
  goal.searchedAnchors = 0;
  goal.isByOffset = false;
  goal.seeksWords = aim == Aim.Entry;
}

/** As `aimAt` with the number of the page that holds an offset. */
export function aimFrom(aim: Aim, chapterIndex: u32, offset: u32): void {
  aimAt(aim, chapterIndex, offset);
  goal.isByOffset = true;
}

/** For a goal whose offset may be that of an element. */
export function seekFirstWords(): void {
  goal.seeksWords = true;
}

export function dropGoal(): void {
  goal.aim = Aim.None;
}

export function resumeGoal(kept: Goal): void {
  copy(goal, kept);
}

/** For a goal that has arrived: goes on preparing its chapter, and stays aimed at the same page. */
export function lingerAtGoal(): Outcome {
  goal.aim = Aim.Forward;
  return work();
}

function work(): Outcome {
  prepareChapter(goal.chapter);
  return Outcome.Working;
}

function arrive(page: u32): Outcome {
  goal.value = page;
  return Outcome.Arrived;
}

function leaveChapter(isForward: bool): Outcome {
  const next = isForward ? chapter.next : chapter.previous;
  if (next != NONE) {
    goal.chapter = next;
    goal.value = isForward ? 0 : NONE;
    if (isForward) goal.aim = Aim.Forward;
  } else if (isForward && goal.takesNearest) {
    aimAt(Aim.Backward, goal.chapter, NONE);
  } else {
    return Outcome.Nowhere;
  }
  return Outcome.Working;
}

function isStop(pages: PageList, index: u32): bool {
  return index == 0 || loadPage(pages, index, following).startsSection;
}

function seekForward(pages: PageList): Outcome {
  for (let left = PAGES_PER_STEP; goal.value < pages.count; goal.value++) {
    if (goal.aim == Aim.Forward || isStop(pages, goal.value)) return Outcome.Arrived;
    if (--left == 0) return Outcome.Working;
  }
  return pages.isComplete ? leaveChapter(true) : work();
}

function seekBackward(pages: PageList): Outcome {
  if (goal.value >= pages.count && !pages.isComplete) return work();
  if (pages.count == 0) return leaveChapter(false);
  goal.value = min(goal.value, pages.count - 1);
  for (let left = PAGES_PER_STEP; left > 0; left--, goal.value--) {
    if (goal.aim == Aim.Backward || isStop(pages, goal.value)) return Outcome.Arrived;
  }
  return Outcome.Working;
}

function endOf(pages: PageList, index: u32, isStored: bool): u32 {
  const page = loadPage(pages, index, following);
  return isStored ? page.storedEnd : page.sourceEnd;
}

/** The page that holds an offset of the source, or of the stored file; NONE if none is known to. */
export function findPage(pages: PageList, offset: u32, isStored: bool = false): u32 {
  if (pages.count == 0) return NONE;
  let high = pages.count - 1;
  if (endOf(pages, high, isStored) <= offset) return pages.isComplete ? high : NONE;
  let low: u32 = 0;
  while (low < high) {
    const middle = (low + high) / 2;
    if (endOf(pages, middle, isStored) > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

function seekOffset(pages: PageList, offset: u32): Outcome {
  const page = findPage(pages, offset, goal.aim == Aim.Share);
  if (page == NONE) return pages.isComplete ? leaveChapter(true) : work();
  // A section may open with a print page's number, and have its heading over the page.
  if (!goal.seeksWords || loadPage(pages, page, following).isLast) return arrive(page);
  if ((goal.aim != Aim.Entry && offset == following.sourceStart) || !hasOnlyNumberFrom(following, offset))
    return arrive(page);
  aimAt(Aim.Forward, goal.chapter, page + 1);
  return Outcome.Working;
}

/** A fragment that the chapter turns out not to have means its start. */
function seekEntry(pages: PageList): Outcome {
  if (book.conventions & Convention.OffsetTargets) {
    loadPackageRecord(goal.value);
    aimAt(Aim.Anchor, goal.chapter, link.offset);
    return Outcome.Working;
  }
  const offset = book.hasHeadingContents ? loadLink(goal.value).offset : targetOffset(goal.value);
  if (offset == NONE && !chapter.isUnpacked) return work();
  return seekOffset(pages, offset == NONE ? 0 : offset);
}

function seekShare(pages: PageList): Outcome {
  const offset = goal.value - chapter.startBytes;
  if (offset < chapter.plainBytes || chapter.next == NONE) return seekOffset(pages, offset);
  goal.chapter = chapter.next;
  return Outcome.Working;
}

function isForNote(): bool {
  if (goal.aim == Aim.Anchor || anchor.flags & AnchorFlag.IsHidden) return false;
  return goal.aim == Aim.Note || (anchor.flags & (AnchorFlag.IsNote | AnchorFlag.IsAside)) != 0;
}

function seekAnchor(): Outcome {
  if (!chapter.isUnpacked) {
    unpackChapter(goal.chapter);
    return Outcome.Working;
  }
  const start = chapter.anchorsStart + goal.searchedAnchors;
  const index =
    book.conventions & Convention.OffsetTargets
      ? findAnchorAt(goal.value, chapter.anchorsStart, chapter.anchorsEnd)
      : findAnchor(goal.value, start, min(start + ANCHORS_PER_STEP, chapter.anchorsEnd));
  goal.searchedAnchors += ANCHORS_PER_STEP;
  const isLoose = goal.chapter == looseChapter();
  if (isLoose && index == NONE && start >= chapter.anchorsEnd) {
    anchorWholeChapter(chapter.tokensStart);
    return Outcome.AtNote;
  }
  if (index != NONE && (isLoose || isForNote())) {
    findNoteEnd(index, chapter.anchorsEnd);
    return Outcome.AtNote;
  }
  if (index != NONE || start >= chapter.anchorsEnd) aimAt(Aim.Offset, goal.chapter, index == NONE ? 0 : anchor.offset);
  seekFirstWords();
  return Outcome.Working;
}

/** Does one step towards the goal. */
export function pursueGoal(): Outcome {
  if (loadChapter(goal.chapter).isRepeat) goal.chapter = originalOf(goal.chapter);
  const pages = knownPages(goal.chapter);
  if (goal.isByOffset) {
    const page = findPage(pages, goal.value);
    if (page == NONE && !pages.isComplete) return work();
    aimAt(goal.aim, goal.chapter, page);
  }
  if (goal.aim == Aim.Offset) return seekOffset(pages, goal.value);
  if (goal.aim == Aim.Entry) return seekEntry(pages);
  if (goal.aim == Aim.Share) return seekShare(pages);
  if (goal.aim <= Aim.Anchor) return seekAnchor();
  return goal.aim == Aim.Forward || goal.aim == Aim.ForwardStop ? seekForward(pages) : seekBackward(pages);
}

/** Aims at the page, or the stop, before a page. */
export function aimBefore(aim: Aim, chapterIndex: u32, page: u32): void {
  aimAt(aim, page > 0 ? chapterIndex : loadChapter(chapterIndex).previous, page - 1);
  if (goal.chapter == NONE) goal.aim = Aim.None;
}

export function goalPercent(): u32 {
  const wholeBytes = loadChapter(goal.chapter).plainBytes;
  const wantedBytes = goal.aim == Aim.Offset && goal.value > 0 ? min(goal.value, wholeBytes) : wholeBytes;
  return min<u32>(preparedBytes() / (wantedBytes / 100 + 1), 99);
}

/** How much of the book lies before the end of a page, from 0 to 1,000. */
export function progressPerMille(chapterIndex: u32, page: Page): u32 {
  loadChapter(chapterIndex);
  if (page.isLast && chapter.next == NONE) return 1000;
  const bytes = chapter.startBytes + (page.isLast ? chapter.plainBytes : min(page.storedEnd, chapter.plainBytes));
  return min<u32>((((bytes as u64) * 1000) / max<u32>(book.textBytes, 1)) as u32, 999);
}
