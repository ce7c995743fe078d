// Reads one book for its card in the catalogue, and for the thumbnail of its cover.
import { Char, afterLast, byteAt, findByte, isLetter, putByte, skipSpace } from "../base/ascii";
import { Fault } from "../base/faults";
import { plainCharacter } from "../base/folding";
import { hashName } from "../base/hash";
import { grammarKey, grammarOf } from "../base/language";
import { NONE } from "../base/record";
import { Table, tableValue } from "../base/tables";
import { characterBytes, characterIn, copyWhole } from "../base/utf8";
import { CoverSize, findCover, stepCover } from "../book/cover";
import { beginDescribing, forgetBook, openBook, stepDescribing } from "../book/open";
import { book } from "../cache/header";
import { seriesName, seriesPlace } from "../cache/metadata";
import { findField, findRefinement } from "../cache/package-records";
import { copyStart } from "../cache/strings";
import { beginSidecar, stepSidecar, useOutsideCover } from "../formats/sidecar";
import { MAX_CARD_PATH_BYTES } from "../limits";
import { BOOK_PATH } from "../memory";
import { Beside, lookBeside, openBeside } from "./beside";
import {
  AUTHOR_BYTES,
  SERIES_BYTES,
  SORT_NAME_BYTES,
  SORT_TITLE_BYTES,
  TITLE_BYTES,
  bookCard,
  loadCard,
  loadCensusCard,
  storeCard,
} from "./catalogue";
import { entry, entryKey, joinEntryPath } from "./entries";

const enum Stage {
  Book,
  Sidecar,
  Cover,
}


@unmanaged
export class Describer {
  /** The key of the card being worked on, or 0. */
  key: u64;
  pathBytes: u32;
  /** Why the book cannot be read. */
  fault: Fault;
  stage: Stage;
  /** The cover to scale, or NONE. */
  coverSize: CoverSize;
  /** Nobody is waiting for it. */
  isAhead: bool;
}

/** A book that has stopped the reader this often is listed by its name. */
const MOST_TRIES: u8 = 2;

export const describer = changetype<Describer>(memory.data(offsetof<Describer>()));

const beside = changetype<Beside>(memory.data(offsetof<Beside>()));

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

/** For the card in hand. */
export function lacksDescription(coverSize: CoverSize = NONE): bool {
  if (bookCard.tries >= MOST_TRIES) return false;
  if (!bookCard.isDescribed) return true;
  return coverSize != (NONE as CoverSize) && bookCard.hasCover && findCover(bookCard.coverKey, coverSize).key == 0;
}

/** For the entry in hand. It loads its card. */
export function needsDescribing(coverSize: CoverSize = NONE): bool {
  if (entry.isFolder || entry.isFirmware) return false;
  loadCard(entryKey());
  return lacksDescription(coverSize);
}

/** For the book whose path is at BOOK_PATH. */
export function beginDescribingPath(key: u64, pathBytes: u32, coverSize: CoverSize, isAhead: bool): void {
  describer.pathBytes = min(pathBytes, MAX_CARD_PATH_BYTES);
  describer.key = key;
  describer.stage = Stage.Book;
  describer.coverSize = coverSize;
  describer.isAhead = isAhead;
  countTry(1);
  describer.fault =
    pathBytes > MAX_CARD_PATH_BYTES ? Fault.PathTooLong : beginDescribing(BOOK_PATH, BOOK_PATH + pathBytes);
}

/** For the entry in hand. Returns false if the folder has changed. */
export function beginDescribingEntry(coverSize: CoverSize = NONE, isAhead: bool = false): bool {
  abandonDescribing();
  const pathBytes = joinEntryPath();
  if (pathBytes != NONE) beginDescribingPath(entryKey(), pathBytes, coverSize, isAhead);
  return pathBytes != NONE;
}

/** What stands for the cover of the book that has been described. */
export function describedCoverKey(): u64 {
  return openBook.fingerprint + (beside.stamp as u64);
}

/** As the book gives it, or else with the last word first. */
function takeSortName(): void {
  const name = localBuffer(2 * TITLE_BYTES + 4);
  const given = findRefinement(nameOf("creator"), nameOf("file-as"));
  const end = copyStart(given != 0 ? given : book.creator, name, TITLE_BYTES);
  const isInOrder = given != 0 || findByte(name, end, Char.Comma) < end;
  const surname = isInOrder ? name : afterLast(name, end, Char.Space);
  memory.copy(putByte(end, Char.Space), name, surname - name);
  bookCard.sortNameBytes = copyWhole(bookCard.sortName, SORT_NAME_BYTES, surname, end + surname - name) as u8;
}

/** Books often name a wrong language, and "the" is no other's word. */
function isArticle(at: usize, end: usize): bool {
  const name = hashName(at, end);
  return (
    name == nameOf("the") || tableValue(Table.Articles, grammarKey(max<u32>(grammarOf(book.language), 1), name), 0) != 0
  );
}

function skipArticle(at: usize, end: usize): usize {
  let next = at;
  while (next < end && isLetter(byteAt(next))) next++;
  const sign = next < end ? plainCharacter(characterIn(next, end)) : 0;
  const isWhole = sign == Char.Space || (sign == Char.Apostrophe && next == at + 1);
  return isWhole && isArticle(at, next) ? next + characterBytes(next, end) : at;
}

/** As in "Tempest, The". Without it, a book sorts beside a copy of itself that has no sort title. */
function dropLastArticle(at: usize, end: usize): usize {
  const last = afterLast(at, end, Char.Comma);
  return last > at && isArticle(skipSpace(last, end), end) ? last - 1 : end;
}

function takeSortTitle(): void {
  const title = localBuffer(TITLE_BYTES + 4);
  let given = findField(nameOf("calibre:title_sort"));
  if (given == 0) given = findRefinement(nameOf("title"), nameOf("file-as"));
  const end = dropLastArticle(title, copyStart(given != 0 ? given : book.title, title, TITLE_BYTES));
  bookCard.sortTitleBytes = copyWhole(bookCard.sortTitle, SORT_TITLE_BYTES, skipArticle(title, end), end) as u8;
}

function fillCard(): void {
  const generation = loadCensusCard().generation;
  const fault = describer.fault;
  loadCard(describer.key);
  if (bookCard.titleBytes == 0) bookCard.generation = generation as u16;
  bookCard.isDescribed = true;
  bookCard.isNoBook = fault == Fault.NotABook || fault == Fault.NoPackage || fault == Fault.EmptyFile;
  bookCard.hasCover = fault == Fault.None && book.cover != 0;
  bookCard.fingerprint = openBook.fingerprint;
  bookCard.besideStamp = beside.stamp;
  bookCard.titleDirection = book.titleDirection;
  bookCard.titleBytes = (copyStart(book.title, bookCard.title, TITLE_BYTES) - bookCard.title) as u8;
  bookCard.authorBytes = (copyStart(book.creator, bookCard.author, AUTHOR_BYTES) - bookCard.author) as u8;
  bookCard.seriesBytes = (copyStart(seriesName(), bookCard.series, SERIES_BYTES) - bookCard.series) as u8;
  bookCard.seriesPlace = seriesPlace();
  takeSortName();
  takeSortTitle();
}

function beginCoverStage(): void {
  describer.stage = Stage.Cover;
  if (describer.fault == Fault.None && openBeside(beside.cover, true, describer.pathBytes)) useOutsideCover();
}

function stepBook(): void {
  if (describer.fault == Fault.None && !openBook.isDescribed) {
    describer.fault = stepDescribing(describer.coverSize != (NONE as CoverSize));
  } else if (openBeside(lookBeside(beside, describer.pathBytes).metadata, false, describer.pathBytes)) {
    describer.stage = Stage.Sidecar;
    beginSidecar();
  } else {
    beginCoverStage();
  }
}

function stepThumbnail(): bool {
  return (
    describer.fault == Fault.None &&
    describer.coverSize != (NONE as CoverSize) &&
    stepCover(describer.coverSize, describedCoverKey())
  );
}

/** Once it is finished, the book's metadata can be read until the next is begun. */
export function stepDescriber(): void {
  if (describer.stage == Stage.Book) return stepBook();
  if (describer.stage == Stage.Sidecar) {
    if (stepSidecar()) beginCoverStage();
  } else if (!stepThumbnail()) {
    fillCard();
    bookCard.tries = 0;
    storeCard();
    describer.key = 0;
  }
}
