// Books that are one document: FictionBook, HTML and Markdown. A chapter's entry is where File.Strings lists its spans.
// Any other entry is a side file or, in a FictionBook, where the span of a `binary` is listed.
import { bookFile } from "../../archive/book-file";
import { directoryFingerprint } from "../../archive/directory";
import { openBase64, openSideFile, openSpanList } from "../../archive/gathering";
import { percentDecode } from "../../archive/paths";
import { findSideFile } from "../../archive/side-files";
import { loadSpan } from "../../archive/spans";
import { Stream } from "../../archive/stream";
import { Char, byteAt, findByte, skipSpace, trimEnd } from "../../base/ascii";
import { Fault } from "../../base/faults";
import { KEY_SEED, hashKey, hashName, mixKey } from "../../base/hash";
import { NONE } from "../../base/record";
import { Chapter } from "../../cache/chapters";
import { book } from "../../cache/header";
import { MAX_LINK_BYTES } from "../../limits";
import { Convention } from "../../markup/conventions";
import { findValue } from "../../store/lookup";
import { loadPlace } from "../../store/places";
import { plainTextFingerprint, sampleFingerprint } from "../fingerprint";
import { Format, Identity, Indexing, Target } from "../format";
import { formatOfBook } from "../formats";
import { looksLikeText } from "../text/encoding";
import { beginSingle, stepSingle } from "./indexer";
import { recognizeMarkup } from "./recognizing";
import { binaryKey } from "./whole-text";

/** A FictionBook has no edits that keep its size, short of the ones that its file's stamp shows. */
const FICTIONBOOK_SAMPLES: u32 = 64;

function isFictionBook(): bool {
  return (book.conventions & Convention.FictionBook) != 0;
}

/** The key of an href's fragment. */
function fragmentKey(hash: usize, end: usize): u64 {
  const id = localBuffer(MAX_LINK_BYTES);
  return hashKey(KEY_SEED, id, percentDecode(min(hash + 1, end), trimEnd(hash, end), id, id + MAX_LINK_BYTES));
}

/** Whether the path in an href is empty, or the book's own name. */
function isOwnPath(href: usize, end: usize): bool {
  const name = localBuffer(MAX_LINK_BYTES);
  const nameEnd = percentDecode(href, end, name, name + MAX_LINK_BYTES);
  return href == end || hashName(name, nameEnd) == hashName(bookFile.name, bookFile.pathEnd);
}


@unmanaged
export class Single {
  reads(format: Format): bool {
    return format == Format.Fb2 || format == Format.ZippedFb2 || format == Format.Markdown || format == Format.Html;
  }

  identify(found: Identity): void {
    found.format = looksLikeText() ? recognizeMarkup() : Format.Text;
    found.fault = found.format == Format.Text ? Fault.NotABook : Fault.None;
  }

  identifyAgain(found: Identity): void {
    found.fault = Fault.None;
  }

  /** One that has a place from when it was read as plain text keeps that fingerprint, and with it those chapters. */
  fingerprint(): u64 {
    if (formatOfBook() == Format.ZippedFb2) return directoryFingerprint();
    if (formatOfBook() != Format.Fb2) return plainTextFingerprint();
    const own = mixKey(sampleFingerprint(FICTIONBOOK_SAMPLES), Format.Fb2);
    if (loadPlace(own)) return own;
    const plain = plainTextFingerprint();
    return loadPlace(plain) ? plain : own;
  }

  beginIndexing(_path: usize, _pathEnd: usize): void {
    beginSingle();
  }

  stepIndexing(indexing: Indexing): void {
    stepSingle(indexing);
  }

  recallIndex(): void {}

  openChapter(stream: Stream, chapter: Chapter): void {
    openSpanList(stream, chapter.entry);
  }

  openEntry(stream: Stream, entry: u32): void {
    if (isFictionBook()) openBase64(stream, loadSpan(entry));
    else openSideFile(stream, entry);
  }

  findResource(base: u32, href: usize, end: usize): u32 {
    if (!isFictionBook()) return findSideFile(base, href, end);
    const name = skipSpace(href, end);
    return findValue(book.chapters, binaryKey(fragmentKey(byteAt(name) == Char.Hash ? name : name - 1, end)));
  }

  resolveLink(target: Target, from: u32, href: usize, end: usize): void {
    const hash = findByte(href, end, Char.Hash);
    const key = fragmentKey(hash, end);
    const chapter = findValue(book.chapters, key);
    target.id = key as u32;
    target.hasId = hash + 1 < end;
    target.chapter = !isOwnPath(href, hash)
      ? NONE
      : !target.hasId
        ? book.firstChapter
        : chapter != NONE
          ? chapter
          : from;
  }
}
