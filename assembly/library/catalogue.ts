// What is known of the books and folders on the card, so that a list can be shown without opening any of them.
// File.Catalogue is a table of chains, and then the cards, each linked to an earlier one.
import { Fault } from "../base/faults";
import { KEY_SEED, mixKey } from "../base/hash";
import { areScaledPicturesUsable } from "../cache/scaled-pictures";
import { OpenMode } from "../device";
import { LibraryView } from "../layout/settings";
import { MAX_LIBRARY_FILE_BYTES } from "../limits";
import { CHECKED_BYTES, checkedSize, dropBlocks, flushBlocks, readBytes, writeBytes } from "../store/blocks";
import { File, cardFault, clearCardFault, closeFile, isOpen, syncFile } from "../store/card";
import { openCacheFile, useSlot } from "../store/slots";

export const TITLE_BYTES: u32 = 128;
export const AUTHOR_BYTES: u32 = 64;
export const SORT_NAME_BYTES: u32 = 32;
export const SORT_TITLE_BYTES: u32 = 52;
export const SERIES_BYTES: u32 = 64;

/** Followed by room for its five texts. */
@unmanaged
export class BookCard {
  key: u64;
  next: u32;
  /** How often reading the book has been begun and not ended. */
  tries: u8;
  isDescribed: bool;
  hasCover: bool;
  titleDirection: u8;
  /** 0 if it is not a book that can be read. */
  fingerprint: u64;
  /** As in Beside. */
  besideStamp: u32;
  /** In hundredths. */
  seriesPlace: u32;
  /** The generation of the census before the one that first had it. */
  generation: u16;
  /** It is not even a book that is refused. */
  isNoBook: bool;
  titleBytes: u8;
  authorBytes: u8;
  sortNameBytes: u8;
  sortTitleBytes: u8;
  seriesBytes: u8;

  get coverKey(): u64 {
    return this.fingerprint + (this.besideStamp as u64);
  }

  get title(): usize {
    return changetype<usize>(this) + offsetof<BookCard>();
  }

  get author(): usize {
    return this.title + TITLE_BYTES;
  }

  /** The author's, with the surname first. */
  get sortName(): usize {
    return this.author + AUTHOR_BYTES;
  }

  /** Without its article. */
  get sortTitle(): usize {
    return this.sortName + SORT_NAME_BYTES;
  }

  get series(): usize {
    return this.sortTitle + SORT_TITLE_BYTES;
  }
}

/** For a view too. */
@unmanaged
export class FolderCard {
  key: u64;
  next: u32;
  /** Its entries in File.Listings. */
  start: u32;
  count: u32;
  /** Stands for the order that they are in; 0 for the card's own. */
  order: u32;
  /** Whether all its books have been described. */
  isDescribed: bool;
}

/** Where the finished census is. There is one such card. */
@unmanaged
export class CensusCard {
  key: u64;
  next: u32;
  /** Its records in File.Census. Both are 0 until the first is finished. */
  start: u32;
  end: u32;
  bookCount: u32;
  generation: u32;
  /** How often a book has been marked as finished or unread in the library. */
  markCount: u32;
}

/** Each card has a sector to itself. */
const CARD_BYTES: u32 =
  offsetof<BookCard>() + TITLE_BYTES + AUTHOR_BYTES + SORT_NAME_BYTES + SORT_TITLE_BYTES + SERIES_BYTES;
const TABLE_BYTES: u32 = 16 * CHECKED_BYTES;
if (CARD_BYTES > CHECKED_BYTES) ERROR("A card is too large");


@unmanaged
class Catalogue {
  end: u32;
  /** Where the card in hand is, or 0 if it has not been stored. */
  offset: u32;
  chainStart: u32;
}

const CARD = memory.data(CARD_BYTES);
const catalogue = changetype<Catalogue>(memory.data(offsetof<Catalogue>()));
const chainStart = changetype<usize>(catalogue) + offsetof<Catalogue>("chainStart");

/** Three views of the one card in memory. */
export const bookCard = changetype<BookCard>(CARD);
export const folderCard = changetype<FolderCard>(CARD);
export const censusCard = changetype<CensusCard>(CARD);

function openLists(mode: OpenMode): void {
  for (let file = File.Catalogue; file <= File.Census; file++) openCacheFile(file, mode);
}

/** Also opens the files that describing a book and scaling its cover need. Returns false if it was open already. */
export function openCatalogue(): bool {
  if (isOpen(File.Catalogue)) return false;
  useSlot(0);
  for (let file = File.Index; file <= File.Strings; file++) openCacheFile(file, OpenMode.Update);
  for (let file = File.Pairs; file <= File.Marks; file++) openCacheFile(file, OpenMode.Update);
  openLists(OpenMode.Update);
  if (
    max(checkedSize(File.Catalogue), max(checkedSize(File.Listings), checkedSize(File.Census))) > MAX_LIBRARY_FILE_BYTES
  )
    openLists(OpenMode.Replace);
  openCacheFile(File.Pictures, OpenMode.Update);
  if (!areScaledPicturesUsable(MAX_LIBRARY_FILE_BYTES)) openCacheFile(File.Pictures, OpenMode.Replace);
  catalogue.end = max(checkedSize(File.Catalogue), TABLE_BYTES);
  return true;
}

/** For a look at the catalogue while a book is open. */
export function borrowCatalogue(): void {
  openLists(OpenMode.Read);
}

/** Returns whether what was read was sound. Damage is left for the library to mend, as it is not in the open book's cache. */
export function returnCatalogue(): bool {
  const isSound = cardFault() == Fault.None;
  if (cardFault() == Fault.BadCache) clearCardFault();
  for (let file = File.Catalogue; file <= File.Census; file++) {
    dropBlocks(file);
    closeFile(file);
  }
  return isSound;
}

function chainOf(key: u64): u32 {
  return ((mixKey(key, 0) as u32) % (TABLE_BYTES / 4)) * 4;
}

/** If there is none, the card is left empty but for its key. */
export function loadCard(key: u64): void {
  readBytes(File.Catalogue, chainOf(key), chainStart, 4);
  for (let offset = catalogue.chainStart; offset != 0; offset = bookCard.next < offset ? bookCard.next : 0) {
    readBytes(File.Catalogue, (catalogue.offset = offset), CARD, CARD_BYTES);
    if (bookCard.key == key) return;
  }
  memory.fill(CARD, 0, CARD_BYTES);
  bookCard.key = key;
  bookCard.next = catalogue.chainStart;
  catalogue.offset = 0;
}

/** Where the card in hand is, for `loadCardAt`; 0 if it has not been stored. */
export function cardOffset(): u32 {
  return catalogue.offset;
}

export function loadCardAt(offset: u32): void {
  readBytes(File.Catalogue, (catalogue.offset = offset), CARD, CARD_BYTES);
}

export function loadCensusCard(): CensusCard {
  loadCard(KEY_SEED);
  return censusCard;
}

export function loadViewCard(view: LibraryView): FolderCard {
  loadCard(KEY_SEED + view);
  return folderCard;
}

/** Writes back the card that was loaded last. */
export function storeCard(): void {
  if (catalogue.offset == 0) {
    catalogue.offset = catalogue.chainStart = catalogue.end;
    catalogue.end += CHECKED_BYTES;
    writeBytes(File.Catalogue, chainOf(bookCard.key), chainStart, 4);
  }
  writeBytes(File.Catalogue, catalogue.offset, CARD, CARD_BYTES);
  flushBlocks();
  for (let file = File.Census; file >= File.Catalogue; file--) syncFile(file);
}
