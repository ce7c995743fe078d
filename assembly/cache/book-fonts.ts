// The fonts that a book's stylesheets declare. The header has each family's name and the state of each face. File.Fonts has a
// BookFace for each, and then the fonts themselves as they are unpacked. A face's number is its family's times four, plus its style.
import { NONE } from "../base/record";
import { OpenMode } from "../device";
import { MAX_BOOK_FAMILIES } from "../limits";
import { checkedSize, readRecord, writeRecord } from "../store/blocks";
import { File, isOpen, reportBadCache } from "../store/card";
import { openCacheFile } from "../store/slots";
import { FAMILY_NAMES, book } from "./header";

export const enum FontUse {
  None,
  All,
  /** The person has chosen a face for body text. */
  OutsideBodyText,
}


@unmanaged
export class BookFace {
  /** The entry of the book that it is in. */
  entry: u32;
  /** A string: its family's name. */
  name: u32;
  start: u32;
  bytes: u32;
  isWoff2: bool;
  padding: u16;
}

/** Italic and bold, in every combination. */
const STYLE_COUNT: u32 = 4;
const FACES_BYTES: u32 = MAX_BOOK_FAMILIES * STYLE_COUNT * offsetof<BookFace>();
/** Fits in a declaration's value, above a generic family. */
const FAMILY_KEY_BITS: u32 = 18;

function bitOf(face: u32): u64 {
  return (1 as u64) << face;
}

function facesOf(faces: u64, family: u32): u32 {
  return ((faces >> (family * STYLE_COUNT)) as u32) & 0xf;
}

/** Of the styles that have their bits in `styles`, the one to stand in for another. Bold is the easier to imitate. */
export function nearestFace(styles: u32, style: u32): u32 {
  if ((styles >> style) & 1) return style;
  if ((styles >> (style & 1)) & 1) return style & 1;
  return (styles >> (style & 2)) & 1 ? style & 2 : ctz(styles) % STYLE_COUNT;
}

/** It is never 0. */
export function familyKeyOf(name: u32): u32 {
  return (name >> (32 - FAMILY_KEY_BITS)) | 1;
}

export function bookFamilyName(family: u32): u32 {
  return load<u32>(FAMILY_NAMES + family * 4) >> 8;
}

/** The generic family that the book would have in its place, as a TextStyle has it. */
export function genericOfBookFamily(family: u32): u32 {
  return load<u8>(FAMILY_NAMES + family * 4);
}

/** NONE if the book has declared none with that key. */
export function findBookFamily(key: u32): u32 {
  for (let family: u32 = 0; family < (book.familyCount as u32); family++)
    if (bookFamilyName(family) == key) return family;
  return NONE;
}

function isInUse(family: u32): bool {
  return facesOf(book.wantedFaces, family) != 0;
}

/** Pages may have been measured in a family that is in use, so it can no longer change. */
export function offerGeneric(family: u32, generic: u32): void {
  if (!isInUse(family)) store<u8>(FAMILY_NAMES + family * 4, generic);
}

function openFontsFile(): void {
  if (isOpen(File.Fonts)) return;
  openCacheFile(File.Fonts, book.fontsEnd == 0 ? OpenMode.Replace : OpenMode.Update);
  if (book.fontsEnd > FACES_BYTES && checkedSize(File.Fonts) < book.fontsEnd) reportBadCache();
  book.fontsEnd = max(book.fontsEnd, FACES_BYTES);
}

export function loadBookFace(face: u32, record: BookFace): BookFace {
  openFontsFile();
  readRecord(File.Fonts, face * offsetof<BookFace>(), record);
  if (record.name == 0) reportBadCache();
  return record;
}

function storeBookFace(face: u32, record: BookFace): void {
  openFontsFile();
  writeRecord(File.Fonts, face * offsetof<BookFace>(), record);
}

/** Of two for one style the first is kept, unless the later `isExact` in its weight. */
export function declareBookFace(key: u32, style: u32, record: BookFace, isExact: bool): void {
  let family = findBookFamily(key);
  if (family == NONE && (book.familyCount as u32) == MAX_BOOK_FAMILIES) return;
  if (family == NONE) store<u32>(FAMILY_NAMES + (family = book.familyCount++) * 4, key << 8);
  const face = family * STYLE_COUNT + style;
  if (isInUse(family) || (book.declaredFaces & bitOf(face) && !isExact)) return;
  book.declaredFaces |= bitOf(face);
  storeBookFace(face, record);
}

export function bookFaceFor(family: u32, style: u32): u32 {
  return family * STYLE_COUNT + nearestFace(facesOf(book.declaredFaces, family), style);
}

export function wantBookFace(family: u32, style: u32): void {
  book.wantedFaces |= bitOf(bookFaceFor(family, style));
}

/** A face that is wanted and has not been unpacked, or NONE. */
export function awaitedBookFace(): u32 {
  const awaited = book.wantedFaces & ~(book.readyFaces | book.refusedFaces);
  return awaited != 0 ? (ctz(awaited) as u32) : NONE;
}

export function isBookFaceReady(face: u32): bool {
  return (book.readyFaces & bitOf(face)) != 0;
}

export function isBookFaceRefused(face: u32): bool {
  return (book.refusedFaces & bitOf(face)) != 0;
}

/** For a face that has been written from `book.fontsEnd` on. */
export function acceptBookFace(face: u32, record: BookFace): void {
  storeBookFace(face, record);
  book.fontsEnd = record.start + record.bytes;
  book.readyFaces |= bitOf(face);
}

export function refuseBookFace(face: u32, isWoff2: bool): void {
  const record = loadBookFace(face, localRecord<BookFace>());
  record.isWoff2 = isWoff2;
  storeBookFace(face, record);
  book.readyFaces &= ~bitOf(face);
  book.refusedFaces |= bitOf(face);
}

export function chooseFontUse(use: FontUse): void {
  book.fontUse = use as u8;
}
