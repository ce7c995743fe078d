// Which books each view has, and the keys that put them in order. Each function works on the card in hand.
import { Char, afterLast, byteAt, putByte, skipSpace, skipWord } from "../base/ascii";
import { NAME_SEED, hashExact, hashName } from "../base/hash";
import { LibraryView } from "../layout/settings";
import { MAX_CARD_PATH_BYTES } from "../limits";
import { readBytes, writeBytes } from "../store/blocks";
import { File } from "../store/card";
import { Standing, savedPlace, standingOf } from "../store/places";
import { AUTHOR_BYTES, SERIES_BYTES, TITLE_BYTES, bookCard, folderCard, loadViewCard, storeCard } from "./catalogue";
import { CensusRecord, FOUND_WORDS_BYTES, copyCensusPath } from "./census-records";
import { Entry } from "./entries";
import { AUTHOR_KEY_BYTES, KEY_BYTES, putWords, sortItem } from "./order";

const SERIES_KEY_BYTES: u32 = 28;
/** By title, the key ends with a hash of the title and the author, whether the book has no place, and its format. */
export const TWIN_KEY: u32 = KEY_BYTES - 6;
const MATCHED_BYTES: u32 = 2 * (TITLE_BYTES + AUTHOR_BYTES + SERIES_BYTES);

/** For a book that has no title, or is no longer readable. */
function putFileName(into: usize, limit: usize, offset: u32): usize {
  const path = localBuffer(MAX_CARD_PATH_BYTES + 4);
  const end = path + copyCensusPath(offset, path);
  return putWords(into, limit, afterLast(path, end, Char.Slash), end);
}

/** The title, the author and the series, as a search compares them. Returns where they end. */
function putNames(into: usize, offset: u32, hasSeries: bool): usize {
  const limit = into + MATCHED_BYTES - 4;
  into =
    bookCard.titleBytes == 0
      ? putFileName(into, limit, offset)
      : putWords(into, limit, bookCard.title, bookCard.title + bookCard.titleBytes);
  into = putWords(putByte(into, Char.Space), limit, bookCard.author, bookCard.author + bookCard.authorBytes);
  return hasSeries
    ? putWords(putByte(into, Char.Space), limit, bookCard.series, bookCard.series + bookCard.seriesBytes)
    : into;
}

function contains(at: usize, end: usize, word: usize, bytes: u32): bool {
  for (; at + bytes <= end; at++) if (byteAt(at) == byteAt(word) && memory.compare(at, word, bytes) == 0) return true;
  return false;
}

export function setFoundWords(at: usize, end: usize): void {
  const words = localBuffer(FOUND_WORDS_BYTES);
  store<u8>(words, putWords(words + 1, words + FOUND_WORDS_BYTES, at, end) - words);
  writeBytes(File.Census, 0, words, FOUND_WORDS_BYTES);
  loadViewCard(LibraryView.Found);
  folderCard.count = folderCard.order = 0;
  storeCard();
}

/** Whether each of the words that are looked for is among its names. */
function matches(offset: u32): bool {
  const words = localBuffer(FOUND_WORDS_BYTES);
  const names = localBuffer(MATCHED_BYTES);
  const namesEnd = putNames(names, offset, true);
  readBytes(File.Census, 0, words, FOUND_WORDS_BYTES);
  const end = words + min<u32>(byteAt(words), FOUND_WORDS_BYTES);
  for (let at = words + 1; (at = skipSpace(at, end)) < end; at = skipWord(at, end))
    if (!contains(names, namesEnd, at, skipWord(at, end) - at)) return false;
  return true;
}

export function isInView(view: LibraryView, offset: u32): bool {
  if (view == LibraryView.ReadingNow) return standingOf(bookCard.fingerprint) == Standing.Reading;
  if (view == LibraryView.Finished) return standingOf(bookCard.fingerprint) == Standing.Finished;
  return view == LibraryView.Found ? matches(offset) : view != LibraryView.BySeries || bookCard.seriesBytes > 0;
}

function putOrdinal(into: usize, value: u32): usize {
  store<u32>(into, bswap(value));
  return into + 4;
}

/** What comes before the title. For the views by standing, the book's place is loaded. */
function putLead(view: LibraryView, record: CensusRecord): usize {
  if (view == LibraryView.ReadingNow || view == LibraryView.Finished)
    return putOrdinal(sortItem, ~savedPlace.readOrder);
  if (view == LibraryView.RecentlyAdded)
    return putOrdinal(putOrdinal(sortItem, ~(bookCard.generation as u32)), ~record.writtenTime);
  if (view == LibraryView.BySeries) {
    putWords(sortItem, sortItem + SERIES_KEY_BYTES, bookCard.series, bookCard.series + bookCard.seriesBytes);
    store<u16>(sortItem + SERIES_KEY_BYTES, hashName(bookCard.series, bookCard.series + bookCard.seriesBytes));
    return putOrdinal(sortItem + SERIES_KEY_BYTES + 2, bookCard.seriesPlace);
  }
  if (view != LibraryView.ByAuthor) return sortItem;
  const name = putByte(sortItem, i32(bookCard.sortNameBytes == 0));
  return putWords(name, sortItem + AUTHOR_KEY_BYTES, bookCard.sortName, bookCard.sortName + bookCard.sortNameBytes) + 1;
}

/** Books that name no author are never taken for each other by their titles alone. */
function twinHash(offset: u32, record: CensusRecord): u32 {
  const names = localBuffer(MATCHED_BYTES);
  if (bookCard.authorBytes == 0) return bookCard.fingerprint != 0 ? record.stamp : record.name;
  return hashExact(NAME_SEED, names, putNames(names, offset, false));
}

/** Fills `sortItem` for the book whose record is at `offset`. */
export function makeViewItem(view: LibraryView, offset: u32, record: CensusRecord, hasPlace: bool): void {
  const listed = changetype<Entry>(sortItem + KEY_BYTES);
  memory.fill(sortItem, 0, KEY_BYTES);
  const title = putLead(view, record);
  if (bookCard.sortTitleBytes == 0) putFileName(title, sortItem + TWIN_KEY, offset);
  else putWords(title, sortItem + TWIN_KEY, bookCard.sortTitle, bookCard.sortTitle + bookCard.sortTitleBytes);
  if (view == LibraryView.ByTitle)
    putByte(putByte(putOrdinal(sortItem + TWIN_KEY, twinHash(offset, record)), i32(!hasPlace)), record.formatRank);
  listed.name = record.name;
  listed.stamp = record.stamp;
  listed.cursor = offset;
}
