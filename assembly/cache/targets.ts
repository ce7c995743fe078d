// Ties contents entries to positions. A fragment's offset is learnt when its chapter is unpacked.
import { mixKey } from "../base/hash";
import { NONE } from "../base/record";
import { addPair, findValue } from "../store/lookup";
import { loadChapter, storeChapter } from "./chapters";
import { book } from "./header";
import { Link, link, loadLink, loadPackageRecord, storePackageRecord } from "./package-records";

function targetBit(fragment: u64): u64 {
  return (1 as u64) << (mixKey(fragment, 0) >> 58);
}

function findTarget(chapterIndex: u32, fragment: u64): u32 {
  return findValue(book.targets, mixKey(fragment, chapterIndex));
}

/** Of entries that share a target, the first one given names it, so give the innermost first. */
export function addTarget(index: u32, link: Link): void {
  const chapter = loadChapter(link.chapter);
  if (chapter.lastSection == NONE) chapter.lastSection = index;
  if (link.fragment != 0) {
    chapter.targetBits |= targetBit(link.fragment);
    addPair(mixKey(link.fragment, link.chapter), index);
  } else if (chapter.firstSection == NONE) {
    chapter.firstSection = index;
  }
  storeChapter(link.chapter, chapter);
}

/** Notes where an id stands, if the contents point at it. Returns the entry that does, or NONE. */
export function reachTarget(chapterIndex: u32, targetBits: u64, id: u64, offset: u32): u32 {
  const index = (targetBits & targetBit(id)) != 0 ? findTarget(chapterIndex, id) : NONE;
  if (index == NONE) return NONE;
  const link = loadLink(index);
  // An id that is used twice means its first use.
  if (link.offset < offset) return NONE;
  link.offset = offset;
  storePackageRecord(index, link);
  return index;
}

/** Where entries hold offsets: passes the entries from `record` on that point at or before an offset, and returns the next. */
export function reachTargetsUpTo(chapterIndex: u32, record: u32, storedOffset: u32): u32 {
  for (; record < book.firstEntry + book.entryCount; record++) {
    loadPackageRecord(record);
    if (link.chapter != chapterIndex || link.offset > storedOffset) break;
  }
  return record;
}

/** Where in its chapter a contents entry points, or NONE if that has not been met. */
export function targetOffset(index: u32): u32 {
  loadPackageRecord(index);
  if (link.fragment == 0) return 0;
  loadPackageRecord(findTarget(link.chapter, link.fragment));
  return link.offset;
}
