// Prepares one chapter at a time: unpacks it if that was never done, and measures its pages as the tokens
// come. Its pages can be shown at once, but only a finished chapter is committed to the cache.
import { Fault } from "../base/faults";
import { NONE } from "../base/record";
import { chooseFontUse } from "../cache/book-fonts";
import { chapter, loadChapter, storeChapter } from "../cache/chapters";
import { book, commitHeader, extendCache, forgetPages, forgetTokens, noteDamage, syncCache } from "../cache/header";
import { packs } from "../font/packs";
import { abandonFontUnpacking, stepFontUnpacking } from "../font/unpacking";
import { LineResult } from "../layout/line-start";
import { PAGE_BYTES, Page, measurePage, startFirstPage } from "../layout/page";
import { fontUse, layoutKey, settings } from "../layout/settings";
import { closeDocument } from "../markup/document";
import { readBytes, writeBytes } from "../store/blocks";
import { File } from "../store/card";
import { aside } from "../style/asides";
import { flushTokens, writer } from "../style/writer";
import { anchors } from "./anchors";
import { beginUnpacking, stepUnpacking, unpacker } from "./unpack";

/** The pages of a chapter that are known so far. */
@unmanaged
export class PageList {
  start: u32;
  count: u32;
  isComplete: bool;
}


@unmanaged
class Job {
  /** The chapter + 1; 0 if there is no job. */
  number: u32;
  pageCount: u32;
  sectionPage: u32;
  tokensStart: u32;
  /** Where the tokens written so far end; NONE once they all are. */
  tokensLimit: u32;
  tokensEnd: u32;
  /** The next page is not tried until the limit has passed this. */
  wantedLimit: u32;
  fault: Fault;
  isUnpacking: bool;
}

/** More than most pages take, so that few are measured twice. */
const TOKENS_AHEAD_BYTES: u32 = 2048;

const job = changetype<Job>(memory.data(offsetof<Job>()));
const list = changetype<PageList>(memory.data(offsetof<PageList>()));
const measured = changetype<Page>(memory.data(PAGE_BYTES));
/** The page after the one being measured. Between steps, any caller may load a page into it. */
export const following = changetype<Page>(memory.data(PAGE_BYTES));

export function abandonJob(): void {
  job.number = 0;
  abandonFontUnpacking();
  closeDocument();
}

/** Forgets all pages if the settings they were measured with have changed. Returns whether they have. */
export function matchLayout(): bool {
  if (book.layoutKey == layoutKey()) return false;
  abandonJob();
  forgetPages(layoutKey());
  // Only the publisher's styles, and the book's own fonts, change the tokens.
  const changesFonts = book.familyCount > 0 && book.fontUse != fontUse();
  if (changesFonts || i32(book.isPlain) == settings.followsPublisher) forgetTokens(!settings.followsPublisher);
  chooseFontUse(fontUse());
  commitHeader();
  return true;
}

/** The result is good until the next call. It leaves the chapter's record loaded. */
export function knownPages(index: u32): PageList {
  list.isComplete = loadChapter(index).layoutStamp == book.layoutStamp;
  list.start = list.isComplete ? chapter.pagesStart : book.pagesEnd;
  list.count = list.isComplete ? chapter.pageCount : job.number == index + 1 ? job.pageCount : 0;
  return list;
}

export function loadPage(pages: PageList, index: u32, page: Page): Page {
  readBytes(File.Pages, pages.start + index * PAGE_BYTES, changetype<usize>(page), PAGE_BYTES);
  return page;
}

function beginJob(index: u32, wantsPages: bool): void {
  abandonJob();
  const isUnpacked = loadChapter(index).isUnpacked;
  job.isUnpacking = !isUnpacked;
  job.number = index + 1;
  job.pageCount = job.sectionPage = 0;
  job.fault = chapter.fault;
  job.tokensEnd = book.tokensEnd;
  job.tokensStart = isUnpacked ? chapter.tokensStart : book.tokensEnd;
  job.tokensLimit = isUnpacked ? NONE : job.tokensStart;
  job.wantedLimit = job.tokensStart + TOKENS_AHEAD_BYTES;
  startFirstPage(measured, job.tokensStart, chapter.firstSection);
  if (!isUnpacked) beginUnpacking(index, job.tokensStart, wantsPages);
}

/** Unless pages are wanted, the tokens are left to go to the card in batches. */
function unpackMore(wantsPages: bool): void {
  const isFinished = stepUnpacking();
  if (!isFinished && !wantsPages) return;
  job.tokensLimit = min((job.tokensEnd = flushTokens()), aside.start);
  if (!isFinished) return;
  job.tokensLimit = NONE;
  job.fault = unpacker.fault;
  closeDocument();
}

/** The header goes first: if power fails before the chapter's record, only some room on the card is lost. */
function commitJob(hasPages: bool): void {
  const index = job.number - 1;
  const pagesStart = book.pagesEnd;
  const anchorsStart = book.anchorCount;
  extendCache(
    job.tokensEnd,
    job.isUnpacking ? anchors.count : anchorsStart,
    pagesStart + (hasPages ? job.pageCount * PAGE_BYTES : 0),
  );
  if (job.fault == Fault.EntryDamaged || job.fault == Fault.EntryChecksum) noteDamage();
  commitHeader();
  const chapter = loadChapter(index);
  chapter.tokensStart = job.tokensStart;
  if (job.isUnpacking) chapter.anchorsStart = anchorsStart;
  if (job.isUnpacking) chapter.anchorsEnd = book.anchorCount;
  chapter.styleStamp = book.styleStamp;
  chapter.layoutStamp = hasPages ? book.layoutStamp : 0;
  chapter.pagesStart = pagesStart;
  chapter.pageCount = job.pageCount;
  chapter.fault = job.fault as u8;
  storeChapter(index, chapter);
  syncCache();
  job.number = 0;
}

function measureMore(): void {
  const result = measurePage(measured, following, job.tokensLimit);
  // A page measured in a damaged font must not be kept.
  if (packs.damaged != 0) return;
  if (result == LineResult.NeedsInput) {
    job.wantedLimit = job.tokensLimit + TOKENS_AHEAD_BYTES;
    return;
  }
  if (measured.hasInk) {
    if (measured.startsSection) job.sectionPage = job.pageCount;
    measured.sectionPage = job.sectionPage;
    writeBytes(File.Pages, book.pagesEnd + job.pageCount++ * PAGE_BYTES, changetype<usize>(measured), PAGE_BYTES);
  }
  memory.copy(changetype<usize>(measured), changetype<usize>(following), PAGE_BYTES);
  job.wantedLimit = following.start.tokenOffset + TOKENS_AHEAD_BYTES;
  if (result == LineResult.End) commitJob(true);
}

/** Does one step of work on a chapter whose pages are not all known. Work on any other is dropped. */
export function prepareChapter(index: u32): void {
  if (job.number != index + 1) beginJob(index, true);
  else if (stepFontUnpacking()) return;
  else if (job.tokensLimit >= job.wantedLimit) measureMore();
  else unpackMore(true);
}

/** As `prepareChapter`, for one that is not unpacked and whose pages are not wanted. */
export function unpackChapter(index: u32): void {
  if (job.number != index + 1) beginJob(index, false);
  else if (stepFontUnpacking()) return;
  else if (job.tokensLimit != NONE) unpackMore(false);
  else commitJob(false);
}

/** Does one step on a chapter if it is not finished, and returns whether it did. Its record is left loaded if not. */
export function prepareIfNeeded(index: u32): bool {
  if (index == NONE || knownPages(index).isComplete) return false;
  prepareChapter(index);
  return true;
}

/** For a chapter that is unpacked, or is being. */
export function tokensStartOf(index: u32): u32 {
  return job.number == index + 1 ? job.tokensStart : loadChapter(index).tokensStart;
}

/** Where the tokens of a chapter end so far, or NONE if they are all there. */
export function tokensLimit(index: u32): u32 {
  return job.number == index + 1 ? job.tokensLimit : NONE;
}

/** How far into the stored chapter the work has got. */
export function preparedBytes(): u32 {
  if (job.number == 0) return 0;
  return job.tokensLimit != NONE
    ? writer.sourceOffset + writer.drift
    : measured.start.sourceOffset + measured.start.drift;
}

/** How many pages follow one before the next section or chapter; NONE if that is not known yet. */
export function pagesLeft(index: u32, page: u32): u32 {
  const pages = knownPages(index);
  let low = page + 1;
  for (let high = pages.count; low < high;) {
    const middle = (low + high) / 2;
    if (loadPage(pages, middle, following).sectionPage > page) high = middle;
    else low = middle + 1;
  }
  return low < pages.count || pages.isComplete ? low - page - 1 : NONE;
}
