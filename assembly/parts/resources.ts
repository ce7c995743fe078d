// The parts of a book of any format: finding one by a reference to it, and opening it.
// A part is known by its entry: in an EPUB that of the archive, and in a Kindle book a record or a flow.
import { describeEntry } from "../archive/directory";
import { Method, finishStream, openStream, openZipEntry, stream } from "../archive/entry";
import { recordSize, recordStart } from "../archive/palm/database";
import { findEntry, isRemote, resolvePath } from "../archive/paths";
import { Fault } from "../base/messages";
import { NONE } from "../base/record";
import { Chapter } from "../cache/chapters";
import { book } from "../cache/header";
import { beginDocument } from "../markup/document";
import { File } from "../store/card";
import { Format, container, isKindle } from "./format";
import { FLOW, findKindleResource, flowEnd, flowStart } from "./kindle";

export function entryBytes(entry: u32): u32 {
  if (!isKindle()) return describeEntry(entry).plainBytes;
  return entry & FLOW ? flowEnd(entry & ~FLOW) - flowStart(entry & ~FLOW) : recordSize(entry);
}

/** A stretch of the book's text, in any format but EPUB. */
export function openText(offset: u32, bytes: u32): void {
  openStream(File.Book, isKindle() ? Method.Palm : Method.Stored, offset, bytes, bytes);
}

export function openEntry(entry: u32): void {
  if (entry == NONE) {
    openStream(File.Book, Method.Stored, 0, 0, 0);
    finishStream(Fault.EntryMissing);
  } else if (!isKindle()) {
    openZipEntry(entry);
  } else if (entry & FLOW) {
    openText(flowStart(entry & ~FLOW), entryBytes(entry));
  } else {
    openStream(File.Book, Method.Stored, recordStart(entry), recordSize(entry), recordSize(entry));
  }
  stream.entry = entry;
}

export function openDocument(entry: u32): void {
  openEntry(entry);
  beginDocument(container.format == Format.Epub ? NONE : book.encoding);
}

/** Outside an EPUB, a chapter's entry is where its text starts; in KF8, where its list of spans is. */
export function openChapter(chapter: Chapter): void {
  if (container.format == Format.Epub) return openDocument(chapter.entry);
  openText(chapter.entry, chapter.plainBytes);
  beginDocument(book.encoding);
  if (container.format != Format.Kf8) return;
  stream.nextSpan = chapter.entry;
  stream.packedLeft = 0;
}

/** The entry that `href` means when the entry `base` says it, or NONE. */
export function findResource(base: u32, href: usize, end: usize): u32 {
  if (isKindle()) return findKindleResource(href, end);
  if (container.format != Format.Epub || href == end || isRemote(href, end)) return NONE;
  return findEntry(book.names, resolvePath(base, book.rootBytes, href, end));
}
