// What the metadata of any format tells the reader.
import { isWrittenFromRight, languageOf, patternsFor } from "../base/language";
import { book } from "./header";
import {
  Field,
  PACKAGE_RECORD_BYTES,
  RecordKind,
  addFieldRecord,
  addPackageRecord,
  beginPackageRecord,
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
