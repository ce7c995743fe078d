// Joins the spine to the manifest, which gives the chapters.
import { describeEntry } from "../../archive/directory";
import { Fault } from "../../base/faults";
import { hashStep } from "../../base/hash";
import { NONE } from "../../base/record";
import { Chapter, addChainedChapter, addChapter, beginChapter } from "../../cache/chapters";
import { book } from "../../cache/header";
import { RecordKind, item, itemRef, loadPackageRecord } from "../../cache/package-records";
import { MAX_CHAPTERS, MAX_CHAPTER_BYTES, MAX_FALLBACK_STEPS, MAX_TEXT_BYTES } from "../../limits";
import { addPair, findValue } from "../../store/lookup";
import { sizeFault } from "../archives";
import { CoverClue, offerCover } from "./cover";
import { plan } from "./plan";

/** Loads the manifest item with that id, if there is one. */
function loadItem(id: u64): bool {
  return loadItemAt(findValue(plan.items, id));
}

function loadItemAt(index: u32): bool {
  return index != NONE && loadPackageRecord(index) == RecordKind.Item;
}

/** Follows the ids by which EPUB 2 names its cover and its contents. */
export function resolveNamedItems(): void {
  if (loadItem(plan.ncxId) && item.entry != NONE) plan.ncx = item.entry;
  if (loadItem(plan.coverId)) offerCover(CoverClue.MetaId, item.entry, item.path, item.isText);
  if (
    plan.coverClue != CoverClue.None ||
    !plan.hasSecondPage ||
    !loadItem(plan.firstId) ||
    !(item.isText || item.isShown)
  )
    return;
  offerCover(CoverClue.FirstPage, item.entry, item.path, item.isText);
}

function takeItem(chapter: Chapter): void {
  chapter.entry = item.entry;
  chapter.path = item.path;
  chapter.isText = item.isText;
  chapter.isPicture = item.isPicture;
}

/**
 * Takes the first of `item` and its fallbacks that can be shown. Returns the entry that stands for the chapter in the book's
 * content key, which saved places have: the first that is text, or else the item's own.
 */
function takeItemOrFallback(chapter: Chapter): u32 {
  const ownEntry = item.entry;
  let isTaken = false;
  takeItem(chapter);
  // Links name the item itself.
  if (!item.isText || item.entry == NONE) addPair(item.entry, book.chapterCount);
  for (let steps: u32 = 0; steps < MAX_FALLBACK_STEPS; steps++) {
    if (item.entry != NONE && (item.isText || item.isShown) && !isTaken) {
      takeItem(chapter);
      isTaken = true;
    }
    if (item.entry != NONE && item.isText) {
      if (item.entry != chapter.entry) addPair(item.entry, book.chapterCount);
      return item.entry;
    }
    if (!loadItem(item.fallback)) break;
  }
  return ownEntry;
}

function measureChapter(chapter: Chapter, keyEntry: u32): Fault {
  if (keyEntry != NONE) book.contentKey = hashStep(rotl(book.contentKey, 5), describeEntry(keyEntry).crc);
  if (chapter.entry == NONE) return Fault.None;
  const entry = describeEntry(chapter.entry);
  chapter.plainBytes = chapter.isRepeat ? 0 : min(entry.plainBytes, MAX_CHAPTER_BYTES);
  return sizeFault(entry, MAX_CHAPTER_BYTES);
}

function addMeasured(chapter: Chapter, keyEntry: u32): Fault {
  const fault = measureChapter(chapter, keyEntry);
  addPair(chapter.entry, book.chapterCount);
  plan.skipsChapters = plan.skipsChapters || !chapter.isLinear || chapter.isRepeat;
  if (chapter.isRepeat) addChapter(chapter);
  else addChainedChapter(chapter);
  if (book.chapterCount > MAX_CHAPTERS) return Fault.TooManyParts;
  return book.textBytes > MAX_TEXT_BYTES ? Fault.UnpacksTooLarge : fault;
}

export function addSpineChapter(record: u32): Fault {
  if (loadPackageRecord(record) != RecordKind.ItemRef) return Fault.None;

  const chapter = beginChapter();
  let index = findValue(plan.items, itemRef.key);
  if (index == NONE) index = findValue(plan.items, itemRef.caselessKey);
  chapter.id = itemRef.id;
  chapter.isLinear = itemRef.isLinear;
  const keyEntry = loadItemAt(index) ? takeItemOrFallback(chapter) : chapter.entry;
  // An item that is named twice is meant to be read twice. Items that name parts of one file are not.
  chapter.isRepeat = chapter.entry == plan.lastEntry && chapter.entry != NONE && index != plan.lastItem;
  plan.lastEntry = chapter.entry;
  plan.lastItem = index;
  return addMeasured(chapter, keyEntry);
}

/** For a book with no spine: its documents, in the manifest's order. */
export function addManifestChapter(record: u32): Fault {
  if (loadPackageRecord(record) != RecordKind.Item || !item.isText) return Fault.None;
  const chapter = beginChapter();
  chapter.id = item.id;
  chapter.isLinear = true;
  takeItem(chapter);
  return addMeasured(chapter, chapter.entry);
}
