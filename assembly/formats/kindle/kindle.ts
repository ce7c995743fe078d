// Books in a Palm database: PalmDOC, MOBI 6 and KF8. An entry is a record's number, or a flow's with FLOW added.
import { isPalmBook, openPalm, palm, recordSize, recordStart, useRecordStarts } from "../../archive/palm/database";
import { Method, Stream, openSpans, openStream } from "../../archive/stream";
import { Fault } from "../../base/faults";
import { Chapter, chapter, findChapterAt } from "../../cache/chapters";
import { book } from "../../cache/header";
import { sampleFingerprint } from "../fingerprint";
import { Format, Identity, Indexing, Target } from "../format";
import { File } from "../../store/card";
import { beginKindle, stepKindle } from "./indexer";
import { FLOW, findKindleResource, flowEnd, flowStart, textOffsetOf } from "./references";

/** A Palm book's list of records changes with its text, so few sectors have to be read. */
const FINGERPRINT_SAMPLES: u32 = 64;


@unmanaged
export class Kindle {
  reads(format: Format): bool {
    return format == Format.Mobi || format == Format.Kf8;
  }

  identify(found: Identity): void {
    found.fault = isPalmBook(File.Book) ? openPalm(File.Book) : Fault.NotABook;
    found.format = palm.isKf8 ? Format.Kf8 : Format.Mobi;
  }

  identifyAgain(found: Identity): void {
    this.identify(found);
  }

  fingerprint(): u64 {
    return sampleFingerprint(FINGERPRINT_SAMPLES);
  }

  beginIndexing(_path: usize, _pathEnd: usize): void {
    beginKindle();
  }

  stepIndexing(indexing: Indexing): void {
    stepKindle(indexing);
  }

  recallIndex(): void {
    if (book.recordStarts != 0) useRecordStarts(book.recordStarts, book.measuredBytes);
  }

  /** A chapter's entry is where its text starts; in KF8, where its list of spans is. */
  openChapter(stream: Stream, chapter: Chapter): void {
    if (palm.isKf8) openSpans(stream, chapter.entry, chapter.plainBytes);
    else openStream(stream, File.Book, Method.Palm, chapter.entry, chapter.plainBytes);
  }

  openEntry(stream: Stream, entry: u32): void {
    const flow = entry & ~FLOW;
    if (entry & FLOW) openStream(stream, File.Book, Method.Palm, flowStart(flow), flowEnd(flow) - flowStart(flow));
    else openStream(stream, File.Book, Method.Stored, recordStart(entry), recordSize(entry));
  }

  findResource(_base: u32, href: usize, end: usize): u32 {
    return findKindleResource(href, end);
  }

  resolveLink(target: Target, _from: u32, href: usize, end: usize): void {
    const offset = textOffsetOf(href, end);
    target.chapter = findChapterAt(offset);
    target.id = offset - chapter.startBytes;
    target.hasId = true;
  }
}
