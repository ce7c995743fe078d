// Finds entries by name. Books name their files carelessly, so a name's key ignores case, accents,
// percent-encoding and the kind of slash. An exact match still wins when several entries share a key.
import {
  Char,
  afterLast,
  byteAt,
  findByte,
  findEither,
  hexValue,
  isLetter,
  putByte,
  skipSpace,
  toLower,
  trimEnd,
} from "../base/ascii";
import { KEY_SEED, NAME_SEED, hashExact, hashWords, keyStep } from "../base/hash";
import { TOP_BITS } from "../base/lanes";
import { foldCharacter, fromBytePair, fromCodePage, isPaired } from "../base/unicode";
import { REPLACEMENT, decodeSequence, isUtf8, putUtf8, validSequenceBytes } from "../base/utf8";
import { MAX_ARCHIVE_PATH_BYTES } from "../limits";
import { ARCHIVE_PATH } from "../memory";
import { Lookup, addPair, findValue } from "../store/lookup";
import { directory, readEntryName } from "./directory";

const PATH_LIMIT: usize = ARCHIVE_PATH + MAX_ARCHIVE_PATH_BYTES;

/** Copies a span with its %XX escapes undone, as far as `limit`, and returns where the copy ends. */
export function percentDecode(at: usize, end: usize, into: usize, limit: usize): usize {
  while (at < end && into < limit) {
    const plainBytes = min(findByte(at, end, Char.Percent) - at, limit - into);
    memory.copy(into, at, plainBytes);
    into += plainBytes;
    if ((at += plainBytes) == end || into == limit) break;
    const isEscape = at + 3 <= end && (hexValue(byteAt(at + 1)) | hexValue(byteAt(at + 2))) >= 0;
    into = putByte(into, isEscape ? hexValue(byteAt(at + 1)) * 16 + hexValue(byteAt(at + 2)) : Char.Percent);
    at += isEscape ? 3 : 1;
  }
  return into;
}

/** Drops empty and "." steps from a path and takes ".." steps back, never above the root. */
export function normalizePath(path: usize, end: usize): usize {
  let out = path;
  for (let at = path; at < end;) {
    const bytes = findEither(at, end, Char.Slash, Char.Backslash) - at;
    const isDots = byteAt(at) == Char.Dot && (bytes == 1 || (bytes == 2 && byteAt(at + 1) == Char.Dot));
    if (isDots && bytes == 2 && out > path) out = afterLast(path, out - 1, Char.Slash);
    if (!isDots && bytes > 0) {
      if (out != at) memory.copy(out, at, bytes);
      out += bytes;
      if (at + bytes < end) out = putByte(out, Char.Slash);
    }
    at += bytes + 1;
  }
  return out;
}

export function pathKey(pathEnd: usize): u64 {
  const decoded = localBuffer(MAX_ARCHIVE_PATH_BYTES);
  const end = percentDecode(ARCHIVE_PATH, pathEnd, decoded, decoded + MAX_ARCHIVE_PATH_BYTES);
  let key = KEY_SEED;
  for (let at = decoded; at < end;) {
    const byte = byteAt(at);
    if (byte < 0x80) {
      key = keyStep(key, toLower(byte));
      at++;
      continue;
    }
    const bytes = validSequenceBytes(at, end);
    // An href may spell out the bytes of a name that is not UTF-8.
    const folded = foldCharacter(bytes > 0 ? decodeSequence(at, bytes) : fromCodePage(directory.namePage, byte));
    if (folded != 0) key = keyStep(key, folded);
    at += max<u32>(bytes, 1);
  }
  return key;
}

/** Tells apart the paths that share a key. */
function spellingOf(pathEnd: usize): u32 {
  const wordsEnd = pathEnd - ((pathEnd - ARCHIVE_PATH) % 4);
  return hashExact(hashWords(NAME_SEED, ARCHIVE_PATH, wordsEnd), wordsEnd, pathEnd);
}

export function isUtf8Path(end: usize): bool {
  let at = ARCHIVE_PATH;
  while (at + 4 <= end && (load<u32>(at) & TOP_BITS) == 0) at += 4;
  return isUtf8(at, end);
}

/** Turns the path in ARCHIVE_PATH from the archive's code page into UTF-8, and returns where it then ends. */
function decodePath(pathEnd: usize): usize {
  const stored = localBuffer(MAX_ARCHIVE_PATH_BYTES + 4);
  const end = stored + pathEnd - ARCHIVE_PATH;
  const page = directory.namePage;
  let into = ARCHIVE_PATH;
  memory.copy(stored, ARCHIVE_PATH, end - stored);
  for (let at = stored; at < end && into + 3 <= PATH_LIMIT; at++) {
    const character = byteAt(at) < 0x80 ? byteAt(at) : fromCodePage(page, byteAt(at));
    const pair =
      character == REPLACEMENT && isPaired(page) && at + 1 < end ? fromBytePair(page, byteAt(at), byteAt(at + 1)) : 0;
    into = putUtf8(into, pair != 0 ? pair : character);
    at += usize(pair != 0);
  }
  return into;
}

/** Copies an entry's tidied path to ARCHIVE_PATH, and returns where it ends. */
export function readEntryPath(entry: u32): usize {
  const end = readEntryName(entry);
  return normalizePath(ARCHIVE_PATH, isUtf8Path(end) ? end : decodePath(end));
}

/** Leaves its path in ARCHIVE_PATH, and returns where that ends. */
export function addEntryToLookup(entry: u32): usize {
  const end = readEntryPath(entry);
  addPair(pathKey(end), entry, spellingOf(end));
  return end;
}

/** The entry for the path in ARCHIVE_PATH, or NONE. */
export function findEntry(names: Lookup, pathEnd: usize): u32 {
  return findValue(names, pathKey(pathEnd), spellingOf(pathEnd));
}

export function isRemote(href: usize, end: usize): bool {
  let at = href;
  while (at < end && isLetter(byteAt(at))) at++;
  return at > href && at + 2 < end && byteAt(at) == Char.Colon && byteAt(at + 1) == Char.Slash;
}

/** Adds a relative path to the first `keptBytes` of ARCHIVE_PATH, and returns where the result ends. */
export function appendPath(keptBytes: u32, href: usize, end: usize): usize {
  return normalizePath(ARCHIVE_PATH, percentDecode(href, end, ARCHIVE_PATH + keptBytes, PATH_LIMIT));
}

/**
 * Puts in ARCHIVE_PATH the file that `href` means when the entry `base` says it, and returns where that ends.
 * The href has no query and no fragment. The book's root is the first `rootBytes` of any of its paths.
 */
export function resolvePath(base: u32, rootBytes: u32, href: usize, end: usize): usize {
  href = skipSpace(href, end);
  end = trimEnd(href, end);
  if (isRemote(href, end)) return percentDecode(href, end, ARCHIVE_PATH, PATH_LIMIT);
  const baseEnd = readEntryPath(base);
  if (href == end) return baseEnd;
  const folderBytes = afterLast(ARCHIVE_PATH, baseEnd, Char.Slash) - ARCHIVE_PATH;
  return appendPath(byteAt(href) == Char.Slash ? min(rootBytes, folderBytes) : folderBytes, href, end);
}
