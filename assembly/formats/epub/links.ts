// Turns an href into a path in the archive, and into a link.
import { findEntry, isRemote, percentDecode, resolvePath } from "../../archive/paths";
import { Char, byteAt, findByte, findEither, skipSpace, trimEnd } from "../../base/ascii";
import { KEY_SEED, hashKey } from "../../base/hash";
import { NONE } from "../../base/record";
import { book } from "../../cache/header";
import { Link, RecordKind, beginPackageRecord } from "../../cache/package-records";
import { addString } from "../../cache/strings";
import { MAX_ARCHIVE_PATH_BYTES } from "../../limits";
import { documentEntry } from "../../markup/document";
import { Attribute } from "../../markup/tag";
import { ARCHIVE_PATH } from "../../memory";

/** Where the path in an href ends. A "#" or a "?" that should have been encoded is taken for part of a file's name. */
export function hrefPathEnd(base: u32, href: usize, end: usize): usize {
  const first = findEither(href, end, Char.Hash, Char.Question);
  if (first < end && isRemote(skipSpace(href, end), end)) return findByte(first, end, Char.Hash);
  for (let at = end; book.hasUrlSignsInNames && at > first; at--) {
    const mayEnd = at == end || byteAt(at) == Char.Hash;
    if (mayEnd && findEntry(book.names, resolvePath(base, book.rootBytes, href, at)) != NONE) return at;
  }
  return first;
}

/** Puts in ARCHIVE_PATH the file that the open document means by `href`, and returns where that ends. */
export function resolveHref(href: Attribute): usize {
  return resolvePath(documentEntry(), book.rootBytes, href.at, hrefPathEnd(documentEntry(), href.at, href.end));
}

/** Keeps the path in ARCHIVE_PATH as a string, from the book's root. */
export function addPathString(end: usize): u32 {
  return addString(min<usize>(ARCHIVE_PATH + book.rootBytes, end), end);
}

export function beginLink(draft: usize, kind: RecordKind): Link {
  const link = beginPackageRecord<Link>(draft, kind);
  link.chapter = link.offset = NONE;
  return link;
}

export function pointLinkAt(link: Link, href: Attribute): void {
  const hrefEnd = hrefPathEnd(documentEntry(), href.at, href.end);
  const hash = findByte(hrefEnd, href.end, Char.Hash);
  const pathEnd = resolvePath(documentEntry(), book.rootBytes, href.at, hrefEnd);
  link.chapter = findEntry(book.names, pathEnd);

  const end = percentDecode(hash, trimEnd(hash, href.end), pathEnd, ARCHIVE_PATH + MAX_ARCHIVE_PATH_BYTES);
  link.fragment = end > pathEnd + 1 ? hashKey(KEY_SEED, pathEnd + 1, end) : 0;
  link.href = addPathString(end);
}
