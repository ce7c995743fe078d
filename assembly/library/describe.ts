// Reads one book for its card in the catalogue, and for the thumbnail of its cover.
import { Char, afterLast, findByte, putByte } from "../base/ascii";
import { Fault } from "../base/messages";
import { NONE } from "../base/record";
import { copyWhole } from "../base/utf8";
import { CoverSize, findCover, stepCover } from "../book/cover";
import { beginDescribing, forgetBook, openBook, stepDescribing } from "../book/open";
import { book } from "../cache/header";
import { field, findField } from "../cache/package-records";
import { copyStart } from "../cache/strings";
import { MAX_CARD_PATH_BYTES } from "../limits";
import { BOOK_PATH } from "../memory";
import { AUTHOR_BYTES, SORT_NAME_BYTES, TITLE_BYTES, bookCard, loadCard, storeCard } from "./catalogue";
import { entry, entryKey, joinEntryPath } from "./entries";


@unmanaged
export class Describer {
  /** The key of the card being worked on, or 0. */
  key: u64;
  pathBytes: u32;
  /** Why the book cannot be read. */
  fault: Fault;
  wantsThumbnail: bool;
}

/** A book that has stopped the reader this often is listed by its name. */
const MOST_TRIES: u8 = 2;

export const describer = changetype<Describer>(memory.data(offsetof<Describer>()));

function countTry(count: i32): void {
  loadCard(describer.key);
  bookCard.tries = max((bookCard.tries as i32) + count, 0) as u8;
  storeCard();
}

export function abandonDescribing(): void {
  if (describer.key != 0) countTry(-1);
  describer.key = 0;
  forgetBook();
}

/** For when the catalogue is about to be made again, so nothing is written to it. */
export function forgetDescribing(): void {
  describer.key = 0;
}

/** For the entry in hand. It loads its card. */
export function needsDescribing(wantsThumbnail: bool): bool {
  if (entry.isFolder) return false;
  loadCard(entryKey());
  if (bookCard.tries >= MOST_TRIES) return false;
  if (!bookCard.isDescribed) return true;
  return wantsThumbnail && bookCard.hasCover && findCover(bookCard.fingerprint, CoverSize.Thumbnail).key == 0;
}

/** For the entry in hand. Returns false if the folder has changed. */
export function beginDescribingEntry(wantsThumbnail: bool): bool {
  abandonDescribing();
  const pathBytes = joinEntryPath();
  if (pathBytes == NONE) return false;
  describer.pathBytes = min(pathBytes, MAX_CARD_PATH_BYTES);
  describer.key = entryKey();
  describer.wantsThumbnail = wantsThumbnail;
  countTry(1);
  describer.fault =
    pathBytes > MAX_CARD_PATH_BYTES ? Fault.PathTooLong : beginDescribing(BOOK_PATH, BOOK_PATH + pathBytes);
  return true;
}

/** As the book gives it, or else with the last word first. */
function takeSortName(): void {
  const name = localBuffer(2 * TITLE_BYTES + 4);
  const given = findField(nameOf("creator")) != 0 && field.id != 0 ? findField(nameOf("file-as"), field.id) : 0;
  const end = copyStart(given != 0 ? given : book.creator, name, TITLE_BYTES);
  const isInOrder = given != 0 || findByte(name, end, Char.Comma) < end;
  const surname = isInOrder ? name : afterLast(name, end, Char.Space);
  memory.copy(putByte(end, Char.Space), name, surname - name);
  bookCard.sortNameBytes = copyWhole(bookCard.sortName, SORT_NAME_BYTES, surname, end + surname - name) as u8;
}

function fillCard(): void {
  loadCard(describer.key);
  bookCard.isDescribed = true;
  bookCard.hasCover = describer.fault == Fault.None && book.cover != 0;
  bookCard.fingerprint = openBook.fingerprint;
  bookCard.titleDirection = book.titleDirection;
  bookCard.titleBytes = (copyStart(book.title, bookCard.title, TITLE_BYTES) - bookCard.title) as u8;
  bookCard.authorBytes = (copyStart(book.creator, bookCard.author, AUTHOR_BYTES) - bookCard.author) as u8;
  takeSortName();
}

/** Once it is finished, the book's metadata can be read until the next is begun. */
export function stepDescriber(): void {
  if (describer.fault == Fault.None && !openBook.isDescribed) {
    describer.fault = stepDescribing(describer.wantsThumbnail);
  } else if (describer.fault != Fault.None || !describer.wantsThumbnail || !stepCover(CoverSize.Thumbnail)) {
    fillCard();
    bookCard.tries = 0;
    storeCard();
    describer.key = 0;
  }
}
