// Plain text, in any encoding. It has no entries and no links.
import { Method, Stream, openMissing, openStream } from "../../archive/stream";
import { Char, byteAt } from "../../base/ascii";
import { Fault } from "../../base/faults";
import { NONE } from "../../base/record";
import { Chapter } from "../../cache/chapters";
import { MAX_TEXT_BYTES } from "../../limits";
import { SECTOR_BYTES } from "../../memory";
import { File, sizeOf } from "../../store/card";
import { beginFields, takeTitleFromName } from "../fields";
import { plainTextFingerprint } from "../fingerprint";
import { Format, Identity, Indexing, Target } from "../format";
import { detectPlainText, looksLikeText } from "./encoding";
import { orderChapter, useLongText } from "./long-text";
import { longTextPercent, splitText } from "./splitter";
import { surveyLines } from "./survey";

const enum Stage {
  Encoding,
  Lines,
  Chapters,
  Order,
  Done,
}

/** Returns whether the stage is finished. */
function stepStage(indexing: Indexing): bool {
  if (indexing.stage == Stage.Lines) return surveyLines(indexing.count++ == 0);
  if (indexing.stage == Stage.Chapters) return splitText(indexing.count++ == 0, SECTOR_BYTES);
  if (indexing.stage == Stage.Order) return orderChapter(indexing.count++);
  if (sizeOf(File.Book) > MAX_TEXT_BYTES) indexing.fault = Fault.UnpacksTooLarge;
  useLongText(Method.Stored, sizeOf(File.Book));
  detectPlainText();
  return true;
}


@unmanaged
export class PlainText {
  reads(format: Format): bool {
    return format == Format.Text;
  }

  identify(found: Identity): void {
    found.format = Format.Text;
    found.fault = looksLikeText() ? Fault.None : Fault.NotABook;
  }

  /** It is taken on trust, since ruling out the other formats is slow. */
  identifyAgain(found: Identity): void {
    found.fault = Fault.None;
  }

  fingerprint(): u64 {
    return plainTextFingerprint();
  }

  /** Its title is its file's name. */
  beginIndexing(path: usize, pathEnd: usize): void {
    beginFields();
    takeTitleFromName(path, pathEnd);
  }

  stepIndexing(indexing: Indexing): void {
    if (stepStage(indexing) && indexing.fault == Fault.None) indexing.nextStage();
    indexing.isDescribed = true;
    indexing.percent = longTextPercent(indexing.stage, Stage.Chapters, Stage.Done);
  }

  recallIndex(): void {}

  /** A chapter's entry is where its text starts. */
  openChapter(stream: Stream, chapter: Chapter): void {
    openStream(stream, File.Book, Method.Stored, chapter.entry, chapter.plainBytes);
  }

  openEntry(stream: Stream, _entry: u32): void {
    openMissing(stream);
  }

  findResource(_base: u32, _href: usize, _end: usize): u32 {
    return NONE;
  }

  resolveLink(target: Target, from: u32, href: usize, end: usize): void {
    target.chapter = href == end || byteAt(href) == Char.Hash ? from : NONE;
    target.hasId = href + 1 < end;
  }
}
