// The container (OCF): where the package is, and whether the book is under DRM.
import { addEntryToLookup, appendPath, findEntry, readEntryPath } from "../../archive/paths";
import { Stream, openZipEntry } from "../../archive/stream";
import { Char, afterLast, byteAt, findByte, findEither, skipSpace, trimEnd } from "../../base/ascii";
import { Fault } from "../../base/faults";
import { hashName } from "../../base/hash";
import { NONE } from "../../base/record";
import { book } from "../../cache/header";
import { LONG_PIECE_BYTES, beginDocument, documentFault } from "../../markup/document";
import { source } from "../../markup/source";
import { attribute, tag } from "../../markup/tag";
import { ARCHIVE_PATH } from "../../memory";
import { plan } from "./plan";

const META_FOLDER_BYTES: u32 = 9;

/** macOS adds a twin of every file when it zips a folder. */
function isResourceFork(name: usize, end: usize): bool {
  if (byteAt(name) == Char.Dot && byteAt(name + 1) == Char.Underscore) return true;
  if (byteAt(ARCHIVE_PATH) != Char.Underscore) return false;
  return hashName(ARCHIVE_PATH, findByte(ARCHIVE_PATH, end, Char.Slash)) == nameOf("__MACOSX");
}

function noteContainer(entry: u32, name: usize): void {
  const rootBytes = name - ARCHIVE_PATH - META_FOLDER_BYTES;
  if (name - ARCHIVE_PATH < META_FOLDER_BYTES || hashName(name - META_FOLDER_BYTES, name) != nameOf("META-INF/"))
    return;
  if (plan.container != NONE && rootBytes >= book.rootBytes) return;
  plan.container = entry;
  book.rootBytes = rootBytes;
}

/** Lists an archive entry, and notes it if it is one of the container's own. */
export function surveyEntry(entry: u32): void {
  const end = addEntryToLookup(entry);
  const name = afterLast(ARCHIVE_PATH, end, Char.Slash);
  if (isResourceFork(name, end)) return;
  if (findEither(ARCHIVE_PATH, end, Char.Hash, Char.Question) < end) book.hasUrlSignsInNames = true;
  switch (hashName(name, end)) {
    case nameOf("container.xml"):
      noteContainer(entry, name);
      break;
    case nameOf("encryption.xml"):
      plan.encryption = entry;
      break;
    case nameOf("rights.xml"):
    case nameOf("sinf.xml"):
    case nameOf("license.lcpl"):
      plan.mayBeLocked = true;
      break;
    default: {
      const ending = hashName(afterLast(name, end, Char.Dot), end);
      if (ending == nameOf("kfx")) plan.hasKfx = true;
      // For a book whose container is missing or wrong.
      if (plan.package == NONE && ending == nameOf("opf")) plan.package = entry;
    }
  }
}

/** Takes a start tag of container.xml, and returns whether it named a package that is there. */
export function readRootFile(): bool {
  const type = attribute(nameOf("media-type"));
  if (tag.name != nameOf("rootfile") || type.keyword == nameOf("application/pdf")) return false;
  const path = attribute(nameOf("full-path"));
  readEntryPath(plan.container);
  const entry = findEntry(
    book.names,
    appendPath(book.rootBytes, skipSpace(path.at, path.end), trimEnd(path.at, path.end)),
  );
  if (entry != NONE) plan.package = entry;
  return entry != NONE;
}

/** Takes a start tag of encryption.xml. Obfuscating a font is not DRM. */
export function readEncryptionMethod(): void {
  if (tag.name != nameOf("EncryptionMethod")) return;
  const algorithm = attribute(nameOf("Algorithm")).keyword;
  if (algorithm == nameOf("http://www.idpf.org/2008/embedding")) return;
  if (algorithm != nameOf("http://ns.adobe.com/pdf/enc#RC")) plan.mayBeLocked = true;
}

export function beginZipDocument(entry: u32, conventions: u32, firstPieceBytes: u32 = LONG_PIECE_BYTES): void {
  const stream = localRecord<Stream>();
  openZipEntry(stream, entry);
  beginDocument(stream, NONE, conventions, firstPieceBytes);
}

/** After the first feed: whether a document that should be markup starts as something else. */
export function looksLocked(): bool {
  const first = skipSpace(source.at, source.end);
  if (first < source.end) return byteAt(first) != Char.Less;
  return documentFault() == Fault.EntryNotText || documentFault() == Fault.EntryDamaged;
}
