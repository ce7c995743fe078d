// Joins the spine to the manifest, which gives the chapters.
import { describeEntry } from "../../archive/directory";
import { hashStep } from "../../base/hash";
import { Fault } from "../../base/messages";
import { NONE } from "../../base/record";
import { Chapter, addChapter, beginChapter } from "../../cache/chapters";
import { book } from "../../cache/header";
import { addPackageField } from "../../cache/metadata";
import { RecordKind, item, itemRef, loadPackageRecord } from "../../cache/package-records";
import { MAX_CHAPTERS, MAX_CHAPTER_BYTES, MAX_FALLBACK_STEPS, MAX_TEXT_BYTES } from "../../limits";
import { addPair, findValue } from "../../store/lookup";
import { sizeFault } from "../archives";
import { takeCover } from "./package";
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
  if (plan.hasCover || !loadItem(plan.coverId)) return;
  takeCover(item);
  addPackageField(nameOf("cover"), item.path);
}

function takeItem(chapter: Chapter): void {
  chapter.entry = item.entry;
  chapter.path = item.path;
  chapter.isText = item.isText;
  chapter.isPicture = item.isPicture;
}

/** Takes `item`, or in its place the first of its fallbacks that is text. */
function takeItemOrFallback(chapter: Chapter): void {
  takeItem(chapter);
  // Links name the item itself.
  if (!item.isText || item.entry == NONE) addPair(item.entry, book.chapterCount);
  for (let steps: u32 = 0; steps < MAX_FALLBACK_STEPS; steps++) {
    if (item.isText && item.entry != NONE) return takeItem(chapter);
    if (!loadItem(item.fallback)) return;
  }
}

function measureChapter(chapter: Chapter): Fault {
  if (chapter.entry == NONE) return Fault.None;
  const entry = describeEntry(chapter.entry);
  chapter.plainBytes = chapter.isRepeat ? 0 : min(entry.plainBytes, MAX_CHAPTER_BYTES);
  book.contentKey = hashStep(rotl(book.contentKey, 5), entry.crc);
  return sizeFault(entry, MAX_CHAPTER_BYTES);
}

function addMeasured(chapter: Chapter): Fault {
  const fault = measureChapter(chapter);
  addPair(chapter.entry, book.chapterCount);
  addChapter(chapter);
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
  if (loadItemAt(index)) takeItemOrFallback(chapter);
  // An item that is named twice is meant to be read twice. Items that name parts of one file are not.
  chapter.isRepeat = chapter.entry == plan.lastEntry && chapter.entry != NONE && index != plan.lastItem;
  plan.lastEntry = chapter.entry;
  plan.lastItem = index;
  return addMeasured(chapter);
}

/** For a book with no spine: its documents, in the manifest's order. */
export function addManifestChapter(record: u32): Fault {
  if (loadPackageRecord(record) != RecordKind.Item || !item.isText) return Fault.None;
  const chapter = beginChapter();
  chapter.id = item.id;
  chapter.isLinear = true;
  takeItem(chapter);
  return addMeasured(chapter);
}
