// What a book says about itself, as a list of small records on the card. Texts are in cache/strings.ts.
import { NONE } from "../base/record";
import { MAX_PACKAGE_RECORDS } from "../limits";
import { readBytes, writeBytes } from "../store/blocks";
import { File } from "../store/card";
import { book } from "./header";

export const PACKAGE_RECORD_BYTES: u32 = 32;

export const enum RecordKind {
  Field = 1,
  Item,
  ItemRef,
  Contents,
  Landmark,
  /** A page of the printed edition. */
  PrintPage,
}

/** A piece of metadata. */
@unmanaged
export class Field {
  kind: u32;
  /** The hash of a Dublin Core element's name, or of a property's. */
  name: u32;
  /** The hashes of its own id and of the one that it refines; 0 for none. */
  id: u64;
  refines: u64;
  value: u32;
  direction: u32;
}

/** A file that the package lists. */
@unmanaged
export class Item {
  kind: u32;
  entry: u32;
  fallback: u64;
  id: u32;
  path: u32;
  isText: bool;
  isPicture: bool;
  /** It is a picture of a kind that is decoded. */
  isShown: bool;
}

/** A place in the reading order. */
@unmanaged
export class ItemRef {
  kind: u32;
  id: u32;
  key: u64;
  caselessKey: u64;

  isLinear: bool;
}

/** An entry of the contents, a landmark or a print page. */
@unmanaged
export class Link {
  kind: u32;
  label: u32;
  /** The hash of the href's fragment; 0 if it points at a whole file. */
  fragment: u64;
  href: u32;
  /** A contents entry's depth from 0; a landmark's type, as a string. */
  detail: u32;
  /** An archive entry while the book is being indexed. NONE if it is not in the reading order. */
  chapter: u32;
  /** NONE until the chapter has been unpacked as far as the fragment. */
  offset: u32;
}

/** The record that was loaded last, and four views of it. To change one, use the Link that `loadLink` returns. */
export const PACKAGE_RECORD = memory.data(PACKAGE_RECORD_BYTES);
export const field = changetype<Field>(PACKAGE_RECORD);
export const item = changetype<Item>(PACKAGE_RECORD);
export const itemRef = changetype<ItemRef>(PACKAGE_RECORD);
export const link = changetype<Link>(PACKAGE_RECORD);
if (offsetof<Link>() > PACKAGE_RECORD_BYTES || offsetof<Field>() > PACKAGE_RECORD_BYTES)
  ERROR("A package record does not fit");

/** Empties the caller's PACKAGE_RECORD_BYTES at `draft`, to be filled as a record of that kind and then added. */
@inline
export function beginPackageRecord<T>(draft: usize, kind: RecordKind): T {
  memory.fill(draft, 0, PACKAGE_RECORD_BYTES);
  changetype<Field>(draft).kind = kind;
  return changetype<T>(draft);
}

export function loadPackageRecord(index: u32): RecordKind {
  readBytes(File.PackageRecords, index * PACKAGE_RECORD_BYTES, PACKAGE_RECORD, PACKAGE_RECORD_BYTES);
  return field.kind;
}

/** Good until another is loaded. */
export function loadLink(index: u32): Link {
  loadPackageRecord(index);
  return link;
}


@inline
export function storePackageRecord<T>(index: u32, record: T): void {
  writeBytes(File.PackageRecords, index * PACKAGE_RECORD_BYTES, changetype<usize>(record), PACKAGE_RECORD_BYTES);
}

/** Returns its index. */
export function addPackageRecord<T>(record: T): u32 {
  storePackageRecord(book.packageRecordCount, record);
  return book.packageRecordCount++;
}

/** As `addPackageRecord`, for a field that `findField` is to find. */
export function addFieldRecord(added: Field): void {
  if (book.fieldsEnd == 0) book.fieldsStart = book.packageRecordCount;
  book.fieldsEnd = addPackageRecord(added) + 1;
}

/** As `addPackageRecord`. The contents entries, and the print pages, have to be added one after another. */
export function addLinkRecord(added: Link): u32 {
  const index = addPackageRecord(added);
  if (added.kind == RecordKind.Contents && book.entryCount++ == 0) book.firstEntry = index;
  if (added.kind == RecordKind.PrintPage && book.printPageCount++ == 0) book.firstPrintPage = index;
  return index;
}

/** Drops all but the first `keptCount` entries. */
export function dropContents(keptCount: u32 = 0): void {
  const isLast = book.firstEntry + book.entryCount == book.packageRecordCount;
  memory.fill(PACKAGE_RECORD, 0, PACKAGE_RECORD_BYTES);
  for (; book.entryCount > keptCount; book.entryCount--) {
    storePackageRecord(book.firstEntry + book.entryCount - 1, link);
    book.packageRecordCount -= u32(isLast);
  }
}

function findFieldIn(index: u32, end: u32, name: u32, refines: u64): u32 {
  for (; index < end; index++) {
    if (loadPackageRecord(index) == RecordKind.Field && field.name == name && field.refines == refines)
      return field.value;
  }
  return 0;
}

/** Loads the first field of that name, and returns its value or 0. */
export function findField(name: u32, refines: u64 = 0): u32 {
  const value = findFieldIn(book.fieldsStart, book.fieldsEnd, name, refines);
  return value != 0 ? value : findFieldIn(book.spareFieldsStart, book.spareFieldsEnd, name, refines);
}

/** What refines the first field of a name, or 0. */
export function findRefinement(name: u32, refinement: u32): u32 {
  return findField(name) != 0 && field.id != 0 ? findField(refinement, field.id) : 0;
}

/** The label of a contents entry. Without one, it is the book's title. */
export function sectionLabel(section: u32): u32 {
  if (section == NONE) return book.title;
  loadPackageRecord(section);
  return link.label != 0 ? link.label : book.title;
}

export function hasTooManyRecords(): bool {
  return book.packageRecordCount > MAX_PACKAGE_RECORDS;
}
