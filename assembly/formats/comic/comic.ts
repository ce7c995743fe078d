// Comics: ZIP archives of pictures. Each picture is a chapter, and its entry is as in an EPUB.
import { directoryFingerprint, findDirectory } from "../../archive/directory";
import { Method, Stream, nameStream, openStream, openZipEntry } from "../../archive/stream";
import { Fault } from "../../base/faults";
import { NONE } from "../../base/record";
import { Chapter } from "../../cache/chapters";
import { File } from "../../store/card";
import { Format, Identity, Indexing, Target } from "../format";
import { beginComic, stepComic } from "./indexer";


@unmanaged
export class Comic {
  reads(format: Format): bool {
    return format == Format.Comic;
  }

  /** Archives have all been told apart by now. */
  identify(found: Identity): void {
    found.fault = Fault.NotABook;
  }

  identifyAgain(found: Identity): void {
    found.fault = findDirectory();
  }

  fingerprint(): u64 {
    return directoryFingerprint();
  }

  beginIndexing(_path: usize, _pathEnd: usize): void {
    beginComic();
  }

  stepIndexing(indexing: Indexing): void {
    stepComic(indexing);
  }

  recallIndex(): void {}

  /** It has no text. */
  openChapter(stream: Stream, chapter: Chapter): void {
    openStream(stream, File.Book, Method.Stored, 0, 0);
    nameStream(stream, chapter.entry);
  }

  openEntry(stream: Stream, entry: u32): void {
    openZipEntry(stream, entry);
  }

  findResource(_base: u32, _href: usize, _end: usize): u32 {
    return NONE;
  }

  resolveLink(target: Target, _from: u32, _href: usize, _end: usize): void {
    target.chapter = NONE;
  }
}
