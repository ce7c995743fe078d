// Copies the words of a Text or a Fault out of the asset pack, in the language that is chosen.
import { Char, byteAt, findByte, putDecimal } from "./ascii";
import { Section, listItemStart, readListItem } from "./assets";
import { Fault } from "./faults";
import { Text } from "./texts";
import { pluralFormOf, translation } from "./translation";

/** Room for the Text of any file or folder, and for the name of a cache's file. The build checks them. */
export const MOST_OWN_PATH_BYTES: u32 = 32;
export const MOST_CACHE_NAME_BYTES: u32 = 12;
/** Room for any Text with its numbers filled in, or for any Fault's text. The build checks it. */
export const MESSAGE_BYTES: u32 = 256;

const digits = memory.data(12);

/** Opens a text that has plural forms. The number of the first of those follows, in two bytes. */
export const PLURAL_MARK: i32 = 1;

/** Copies a text to `into` and returns where it ends. */
export function copyText(text: Text, into: usize): usize {
  return into + readListItem(Section.Texts, (translation.firstText as u32) + text, into);
}

function copyPlural(text: Text, into: usize, count: u32): usize {
  const end = copyText(text, into);
  if (byteAt(into) != PLURAL_MARK) return end;
  return into + readListItem(Section.Texts, (load<u16>(into, 1) as u32) + pluralFormOf(count), into);
}

export function textBytes(text: Text): u32 {
  const item = (translation.firstText as u32) + text;
  return listItemStart(Section.Texts, item + 1) - listItemStart(Section.Texts, item);
}

function fillIn(at: usize, end: usize, name: i32, value: u32): usize {
  do at = findByte(at, end, Char.Hash) + 1;
  while (at < end && byteAt(at) != name);
  if (at >= end) return end;
  const rest = putDecimal(digits, value) - digits + at - 1;
  memory.copy(rest, at + 1, end - at - 1);
  memory.copy(at - 1, digits, rest - at + 1);
  return rest + end - at - 1;
}

/** As `copyText`, with numbers in the place of #1 and #2. The first chooses among plural forms. */
export function copyWithNumbers(text: Text, into: usize, first: u32, second: u32 = 0): usize {
  return fillIn(into, fillIn(into, copyPlural(text, into, first), Char.Zero + 1, first), Char.Zero + 2, second);
}

export function copyFaultText(fault: Fault, into: usize): usize {
  return into + readListItem(Section.Faults, (translation.firstFault as u32) + fault, into);
}
