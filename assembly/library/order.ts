// The key that an entry is sorted by. Folders come first, and numbers are in the order of their values.
import { Char, isDigit, isLetter, putByte } from "../base/ascii";
import { plainCharacter } from "../base/folding";
import { TRAIT_LETTER, characterTraits } from "../base/unicode";
import { decodeSequence, putUtf8, validSequenceBytes } from "../base/utf8";
import { LISTED_BYTES, Listed } from "../device";
import { SortBy, settings } from "../layout/settings";
import { loadPlace, savedPlace } from "../store/places";
import { MOST_ITEM_BYTES } from "../store/sort";
import { bookCard, loadCard } from "./catalogue";
import { Entry, entry, entryKey, folder, plainNameEnd, plainNameStart, readName } from "./entries";

/** An item is a key and then its entry. */
export const ITEM_BYTES: u32 = MOST_ITEM_BYTES;
export const KEY_BYTES: u32 = ITEM_BYTES - offsetof<Entry>();
export const AUTHOR_KEY_BYTES: u32 = 22;
const enum Rank {
  Folder = 1,
  Book,
  /** Has no author, or has never been read. */
  Other,
}

export const sortItem = memory.data(ITEM_BYTES);

export function sortBy(): SortBy {
  return folder.isRecent ? SortBy.LastRead : settings.sortBy;
}

function putNumber(into: usize, limit: usize, at: usize, end: usize): usize {
  while (at + 1 < end && load<u8>(at) == Char.Zero) at++;
  into = putByte(into, Char.Zero + min<u32>(end - at, 9));
  const bytes = min(end - at, limit - into);
  memory.copy(into, at, bytes);
  return into + bytes;
}

/** Only letters and digits count, and the spaces between words. */
export function putWords(into: usize, limit: usize, at: usize, end: usize): usize {
  for (const start = into; at < end && into + 4 <= limit;) {
    const word = at;
    while (at < end && isDigit(load<u8>(at))) at++;
    if (at > word) {
      into = putNumber(into, limit, word, at);
      continue;
    }
    const bytes = validSequenceBytes(at, end);
    const plain: u32 = bytes == 0 ? 0 : plainCharacter(decodeSequence(at, bytes));
    at += max<u32>(bytes, 1);
    const isGap = plain == Char.Space || plain == Char.Minus || plain == Char.Underscore;
    if (plain < 0x80 ? isLetter(plain) : (characterTraits(plain) & TRAIT_LETTER) != 0) into = putUtf8(into, plain);
    else if (isGap && into > start && load<u8>(into - 1) != Char.Space) into = putByte(into, Char.Space);
  }
  return into;
}

/** What comes before a book's title, with its rank. Returns where that ends. */
function putLead(): usize {
  store<u8>(sortItem, sortBy() == SortBy.Title ? Rank.Book : Rank.Other);
  if (sortBy() == SortBy.Author && bookCard.sortNameBytes > 0) {
    const name = bookCard.sortName;
    return putWords(putByte(sortItem, Rank.Book), sortItem + AUTHOR_KEY_BYTES, name, name + bookCard.sortNameBytes) + 1;
  }
  if (sortBy() != SortBy.LastRead || bookCard.fingerprint == 0 || !loadPlace(bookCard.fingerprint)) return sortItem + 1;
  store<u32>(putByte(sortItem, Rank.Book), bswap(~savedPlace.readOrder));
  return sortItem + 5;
}

/** Fills `sortItem` for the entry in hand. */
export function makeItem(): void {
  memory.fill(sortItem, 0, KEY_BYTES);
  memory.copy(sortItem + KEY_BYTES, changetype<usize>(entry), offsetof<Entry>());
  if (!entry.isFolder) loadCard(entryKey());
  const into = entry.isFolder ? putByte(sortItem, Rank.Folder) : putLead();
  const listed = changetype<Listed>(localBuffer(LISTED_BYTES));
  if (!entry.isFolder && bookCard.sortTitleBytes > 0)
    putWords(into, sortItem + KEY_BYTES, bookCard.sortTitle, bookCard.sortTitle + bookCard.sortTitleBytes);
  else if (readName(listed)) putWords(into, sortItem + KEY_BYTES, plainNameStart(listed), plainNameEnd(listed));
}

/** Fills `sortItem` with the lowest key that starts with some words, and returns how much of it they take. */
export function makeProbe(isFolder: bool, at: usize, end: usize): u32 {
  memory.fill(sortItem, 0, KEY_BYTES);
  return (
    putWords(putByte(sortItem, isFolder ? Rank.Folder : Rank.Book), sortItem + AUTHOR_KEY_BYTES, at, end) - sortItem
  );
}
