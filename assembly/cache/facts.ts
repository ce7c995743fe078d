// What a book says about itself, as a list of small records on the card. Texts are in cache/strings.ts.
import { NONE } from "../base/record";
import { MAX_FACTS } from "../limits";
import { readBytes, writeBytes } from "../store/blocks";
import { File } from "../store/card";
import { book } from "./header";

export const FACT_BYTES: u32 = 32;

export const enum FactKind {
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
  /** Both are 0 for none. */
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
}

/** A place in the reading order. */
@unmanaged
export class ItemRef {
  kind: u32;
  id: u32;
  key: u64;
  isLinear: bool;
}

/** An entry of the contents, a landmark or a print page. */
@unmanaged
export class Link {
  kind: u32;
  label: u32;
  /** 0 if it points at a whole file. */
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
export const FACT = memory.data(FACT_BYTES);
export const field = changetype<Field>(FACT);
export const item = changetype<Item>(FACT);
export const itemRef = changetype<ItemRef>(FACT);
export const link = changetype<Link>(FACT);
if (offsetof<Link>() > FACT_BYTES || offsetof<Field>() > FACT_BYTES) ERROR("A fact does not fit");

/** Empties the caller's FACT_BYTES at `draft`, to be filled as a record of that kind and then added. */
@inline
export function beginFact<T>(draft: usize, kind: FactKind): T {
  memory.fill(draft, 0, FACT_BYTES);
  changetype<Field>(draft).kind = kind;
  return changetype<T>(draft);
}

export function loadFact(index: u32): FactKind {
  readBytes(File.Facts, index * FACT_BYTES, FACT, FACT_BYTES);
  return field.kind;
}

/** Good until another is loaded. */
export function loadLink(index: u32): Link {
  loadFact(index);
  return link;
}


@inline
export function storeFact<T>(index: u32, record: T): void {
  writeBytes(File.Facts, index * FACT_BYTES, changetype<usize>(record), FACT_BYTES);
}

/** Returns its index. */
export function addFact<T>(record: T): u32 {
  storeFact(book.factCount, record);
  return book.factCount++;
}

/** As `addFact`, for a field that `findField` is to find. */
export function addFieldFact(added: Field): void {
  if (book.fieldsEnd == 0) book.fieldsStart = book.factCount;
  book.fieldsEnd = addFact(added) + 1;
}

/** As `addFact`. The contents entries, and the print pages, have to be added one after another. */
export function addLinkFact(added: Link): u32 {
  const index = addFact(added);
  if (added.kind == FactKind.Contents && book.entryCount++ == 0) book.firstEntry = index;
  if (added.kind == FactKind.PrintPage && book.printPageCount++ == 0) book.firstPrintPage = index;
  return index;
}

/** Loads the first field of that name, and returns its value or 0. */
export function findField(name: u32, refines: u64 = 0): u32 {
  for (let index = book.fieldsStart; index < book.fieldsEnd; index++) {
    if (loadFact(index) == FactKind.Field && field.name == name && field.refines == refines) return field.value;
  }
  return 0;
}

/** The label of a contents entry. Without one, it is the book's title. */
export function sectionLabel(section: u32): u32 {
  if (section == NONE) return book.title;
  loadFact(section);
  return link.label != 0 ? link.label : book.title;
}

export function hasTooManyFacts(): bool {
  return book.factCount > MAX_FACTS;
}
