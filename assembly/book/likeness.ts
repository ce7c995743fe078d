// What the open book may share with another edition of itself, and whether its file's text has changed unseen.
import { bookFile } from "../archive/book-file";
import { Walk, walkBookFolder } from "../archive/book-folder";
import { Char, afterLast, byteAt, isDigit, isLetter, toLower } from "../base/ascii";
import { hashName, hashStep } from "../base/hash";
import { book } from "../cache/header";
import { findField } from "../cache/package-records";
import { copyString } from "../cache/strings";
import { LISTED_BYTES, Listed } from "../device";
import { pollInput } from "../imports";
import { Convention } from "../markup/conventions";
import { File, listFolder, sizeOf } from "../store/card";
import { KnownBook } from "../store/known";
import { openBook } from "./open";

/** A plain text's fingerprint covers all of a file of this size. */
const WHOLLY_HASHED_BYTES: u32 = 1 << 20;

/** Ignores case, and all but letters and digits. */
function keyOfString(string: u32): u32 {
  const start = localBuffer(128);
  let hash: u32 = 0;
  for (let at = start, end = copyString(string, 0, start, 128); at < end; at++)
    if (isLetter(byteAt(at)) || isDigit(byteAt(at)) || (byteAt(at) >= 0x80 && byteAt(at) < 0xe0))
      hash = hashStep(hash, toLower(byteAt(at)));
  return hash;
}

/** Without its folders or its ending. It is never 0. */
export function nameKeyOf(path: usize, pathEnd: usize): u32 {
  const name = afterLast(path, pathEnd, Char.Slash);
  const ending = afterLast(name, pathEnd, Char.Dot);
  return hashName(name, ending > name ? ending : pathEnd) | 1;
}

export function describeKnownBook(known: KnownBook, path: usize, pathEnd: usize): KnownBook {
  const unique = findField(nameOf("unique-identifier"));
  known.fingerprint = openBook.fingerprint;
  known.content = book.contentKey;
  known.identifier = keyOfString(unique != 0 ? unique : findField(nameOf("identifier")));
  known.title = keyOfString(book.title);
  known.name = nameKeyOf(path, pathEnd);
  return known;
}

/** A large text is fingerprinted by samples and a folder by sizes, so only times of writing show an edit. Otherwise it is 0. */
export function fileStampOf(path: usize, pathEnd: usize): u32 {
  if (bookFile.isFolder) return walkBookFolder(Walk.Stamps) as u32;
  const isText = (book.conventions & (Convention.PlainText | Convention.Mapped)) != 0;
  const isSampled =
    sizeOf(File.Book) > WHOLLY_HASHED_BYTES || ((book.conventions & Convention.Mapped) != 0 && !book.hasPlainCuts);
  return isText && isSampled ? listedStamp(path, pathEnd) : 0;
}

function listedStamp(path: usize, pathEnd: usize): u32 {
  const listed = changetype<Listed>(localBuffer(LISTED_BYTES));
  const name = afterLast(path, pathEnd, Char.Slash);
  for (let cursor = 0; (cursor = listFolder(path, max(name - 1, path), cursor, changetype<usize>(listed))) != 0;) {
    if (hashName(listed.name, listed.nameEnd) == hashName(name, pathEnd)) return listed.stamp;
    pollInput();
  }
  return 0;
}

export function textStamp(): u32 {
  return book.fileStamp + book.encoding;
}
