// A page's number in the whole book: by the printed edition, or by counting all the pages at the present settings.
import { NONE } from "../base/record";
import { chapter, loadChapter, storeChapter } from "../cache/chapters";
import { book, commitHeader, notePageTotal } from "../cache/header";
import { loadLink, storePackageRecord } from "../cache/package-records";
import { anchor, findAnchor } from "./anchors";


@unmanaged
class Count {
  /** The next chapter, and the pages before it. */
  chapter: u32;
  pages: u32;
}

const CHAPTERS_PER_STEP: u32 = 16;

const count = changetype<Count>(memory.data(offsetof<Count>()));

export function hasPageTotal(): bool {
  return book.pageTotal != 0 && book.pageTotalStamp == book.layoutStamp;
}

export function restartCounting(): void {
  count.chapter = book.firstChapter;
  count.pages = 0;
}

/** For a book whose chapters are all measured. Returns false if there was nothing left to do. */
export function stepCountingPages(): bool {
  if (hasPageTotal() || count.chapter == NONE) return false;
  for (let left = CHAPTERS_PER_STEP; left > 0 && count.chapter != NONE; left--) {
    const record = loadChapter(count.chapter);
    record.pagesBefore = count.pages;
    storeChapter(count.chapter, record);
    count.pages += record.pageCount;
    count.chapter = record.next;
  }
  if (count.chapter != NONE) return true;
  notePageTotal(count.pages);
  commitHeader();
  return true;
}

/** Where a print page starts in its chapter, which is unpacked and loaded. The search for its anchor is made once. */
function printPageStart(record: u32): u32 {
  const page = loadLink(record);
  if (page.fragment == 0 || page.offset != NONE) return page.fragment == 0 ? 0 : page.offset;
  page.offset = findAnchor(page.fragment as u32, chapter.anchorsStart, chapter.anchorsEnd) == NONE ? 0 : anchor.offset;
  storePackageRecord(record, page);
  return page.offset;
}

function startsBefore(record: u32, chapterIndex: u32, offset: u32): bool {
  const own = loadLink(record).chapter;
  return own == chapterIndex ? printPageStart(record) < offset : own < chapterIndex || own == NONE;
}

/** The label of the last print page that starts before an offset, or 0. Its chapter has to be unpacked. */
export function printPageBefore(chapterIndex: u32, offset: u32): u32 {
  let low = book.firstPrintPage;
  loadChapter(chapterIndex);
  for (let high = low + book.printPageCount; low < high;) {
    const middle = (low + high) / 2;
    if (startsBefore(middle, chapterIndex, offset)) low = middle + 1;
    else high = middle;
  }
  return low == book.firstPrintPage ? 0 : loadLink(low - 1).label;
}
