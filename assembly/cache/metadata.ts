// What the metadata of any format tells the reader.
import { isWrittenFromRight, languageOf, patternsFor } from "../base/language";
import { SCRATCH_SECTOR } from "../memory";
import { FactKind, addFact, addFieldFact, beginFact, field } from "./facts";
import { book } from "./header";
import { copyString } from "./strings";

function fillField(name: u32, value: u32, refines: u64): void {
  beginFact(FactKind.Field);
  field.name = name;
  field.value = value;
  field.refines = refines;
}

export function addField(name: u32, value: u32, refines: u64 = 0): void {
  fillField(name, value, refines);
  if (value != 0) addFieldFact();
}

/** For what a package says outside its metadata. Only the host reads these, so `findField` need not go so far. */
export function addPackageField(name: u32, value: u32): void {
  fillField(name, value, 0);
  if (value != 0) addFact();
}

/** Chinese and Japanese go from the right only in vertical lines, and here they are set in horizontal ones. */
export function chooseProgression(): void {
  const isVertical = book.language == nameOf("ja") || book.language == nameOf("zh");
  const isGiven = book.progression == nameOf("rtl") || book.progression == nameOf("ltr");
  book.isRightToLeft = isGiven ? book.progression == nameOf("rtl") && !isVertical : isWrittenFromRight(book.language);
}

export function takeLanguage(string: u32): void {
  const end = copyString(string, 0, SCRATCH_SECTOR, 32);
  book.language = languageOf(SCRATCH_SECTOR, end);
  book.patterns = patternsFor(SCRATCH_SECTOR, end);
  chooseProgression();
}
