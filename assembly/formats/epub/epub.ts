// EPUB 2 and 3. An entry is the offset of a file's header in the ZIP directory.
import { directory, directoryFingerprint, findDirectory, useNamePage, walkEntries } from "../../archive/directory";
import { findEntry, isRemote, percentDecode, readEntryPath, resolvePath } from "../../archive/paths";
import { Stream, openZipEntry } from "../../archive/stream";
import { Char, findByte } from "../../base/ascii";
import { KEY_SEED, hashKey } from "../../base/hash";
import { NONE } from "../../base/record";
import { Chapter, loadChapter } from "../../cache/chapters";
import { book } from "../../cache/header";
import { MAX_LINK_BYTES } from "../../limits";
import { findValue } from "../../store/lookup";
import { identifyArchive } from "../archives";
import { Format, Identity, Indexing, Target } from "../format";
import { beginEpub, stepEpub } from "./indexer";
import { hrefPathEnd } from "./links";
import { hasHtmlEnding } from "./package";


@unmanaged
export class Epub {
  reads(format: Format): bool {
    return format == Format.Epub;
  }

  identify(found: Identity): void {
    identifyArchive(found);
  }

  identifyAgain(found: Identity): void {
    found.fault = findDirectory();
  }

  fingerprint(): u64 {
    return directoryFingerprint();
  }

  beginIndexing(_path: usize, _pathEnd: usize): void {
    beginEpub();
  }

  stepIndexing(indexing: Indexing): void {
    stepEpub(indexing);
  }

  recallIndex(): void {
    if (book.isWalked && !directory.isWalked) walkEntries();
    useNamePage(book.namePage);
  }

  openChapter(stream: Stream, chapter: Chapter): void {
    openZipEntry(stream, chapter.entry);
  }

  openEntry(stream: Stream, entry: u32): void {
    openZipEntry(stream, entry);
  }

  findResource(base: u32, href: usize, end: usize): u32 {
    if (href == end || isRemote(href, end)) return NONE;
    return findEntry(book.names, resolvePath(base, book.rootBytes, href, hrefPathEnd(base, href, end)));
  }

  resolveLink(target: Target, from: u32, href: usize, end: usize): void {
    const id = localBuffer(MAX_LINK_BYTES);
    const base = loadChapter(from).entry;
    const hash = findByte(hrefPathEnd(base, href, end), end, Char.Hash);
    const idEnd = percentDecode(min(hash + 1, end), end, id, id + MAX_LINK_BYTES);
    target.id = hashKey(KEY_SEED, id, idEnd) as u32;
    target.hasId = idEnd > id;
    const entry = hash == href ? NONE : this.findResource(base, href, hash);
    target.chapter = hash == href ? from : entry == NONE ? NONE : findValue(book.chapters, entry);
    target.looseEntry = target.chapter == NONE && entry != NONE && hasHtmlEnding(readEntryPath(entry)) ? entry : 0;
  }
}
