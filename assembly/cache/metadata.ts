// What the metadata of any format tells the reader.
import { Char, byteAt, isDigit } from "../base/ascii";
import { isWrittenFromRight, languageOf, patternsFor } from "../base/language";
import { book } from "./header";
import {
  Field,
  PACKAGE_RECORD_BYTES,
  RecordKind,
  addFieldRecord,
  addPackageRecord,
  beginPackageRecord,
  findField,
  findRefinement,
} from "./package-records";
import { addString, copyString } from "./strings";

function fillField(draft: usize, name: u32, value: u32, refines: u64): Field {
  const field = beginPackageRecord<Field>(draft, RecordKind.Field);
  field.name = name;
  field.value = value;
  field.refines = refines;
  return field;
}

export function addField(name: u32, value: u32, refines: u64 = 0): void {
  if (value != 0) addFieldRecord(fillField(localBuffer(PACKAGE_RECORD_BYTES), name, value, refines));
}

/** For what a package says outside its metadata. Only the host reads these, so `findField` need not go so far. */
export function addPackageField(name: u32, value: u32): void {
  if (value != 0) addPackageRecord(fillField(localBuffer(PACKAGE_RECORD_BYTES), name, value, 0));
}

export function chooseProgression(): void {
  const isGiven = book.progression == nameOf("rtl") || book.progression == nameOf("ltr");
  book.isRightToLeft = isGiven ? book.progression == nameOf("rtl") : isWrittenFromRight(book.language);
}

export function takeLanguage(string: u32): void {
  const code = localBuffer(32 + 4);
  const end = copyString(string, 0, code, 32);
  book.language = languageOf(code, end);
  book.patterns = patternsFor(code, end);
  chooseProgression();
}

export function addLanguage(string: u32): void {
  if (book.language != 0 || string == 0) return;
  addField(nameOf("language"), string);
  takeLanguage(string);
}

/** For a code of two letters, the first in the low byte; or 0. */
export function addLanguageCode(letters: u32): void {
  const code = localBuffer(4);
  store<u32>(code, letters);
  if (letters != 0) addLanguage(addString(code, code + 2));
}

export function addTitle(string: u32): void {
  if (book.title == 0) addField(nameOf("title"), (book.title = string));
}

/** The name of the book's series, as Calibre or EPUB 3 gives it; or 0. */
export function seriesName(): u32 {
  const name = findField(nameOf("calibre:series"));
  return name != 0 ? name : findField(nameOf("belongs-to-collection"));
}

/** The book's place in its series, in hundredths; 0 if it has none. */
export function seriesPlace(): u32 {
  const start = localBuffer(16);
  let given = findField(nameOf("calibre:series_index"));
  if (given == 0) given = findRefinement(nameOf("belongs-to-collection"), nameOf("group-position"));
  let at = start;
  let place: u32 = 0;
  memory.fill(start, 0, 16);
  for (copyString(given, 0, start, 10); isDigit(byteAt(at)) && at < start + 7; at++)
    place = place * 10 + (byteAt(at) - Char.Zero) * 100;
  if (byteAt(at) != Char.Dot || !isDigit(byteAt(at + 1))) return place;
  return place + (byteAt(at + 1) - Char.Zero) * 10 + (isDigit(byteAt(at + 2)) ? byteAt(at + 2) - Char.Zero : 0);
}
