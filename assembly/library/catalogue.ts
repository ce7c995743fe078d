// What is known of the books and folders on the card, so that a list can be shown without opening any of them.
// File.Catalogue is a table of chains, and then the cards, each linked to an earlier one.
import { mixKey } from "../base/hash";
import { areScaledPicturesUsable } from "../cache/scaled-pictures";
import { OpenMode } from "../device";
import { MAX_LIBRARY_FILE_BYTES } from "../limits";
import { CHECKED_BYTES, checkedSize, flushBlocks, readBytes, writeBytes } from "../store/blocks";
import { File, isOpen, syncFile } from "../store/card";
import { openCacheFile, useSlot } from "../store/slots";

export const TITLE_BYTES: u32 = 128;
export const AUTHOR_BYTES: u32 = 64;
export const SORT_NAME_BYTES: u32 = 32;

/** Followed by room for its three texts. */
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
  titleBytes: u8;
  authorBytes: u8;
  sortNameBytes: u8;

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
}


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

const CARD_BYTES: u32 = CHECKED_BYTES / 2;
const TABLE_BYTES: u32 = 16 * CHECKED_BYTES;
if (offsetof<BookCard>() + TITLE_BYTES + AUTHOR_BYTES + SORT_NAME_BYTES > CARD_BYTES) ERROR("A card is too large");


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

/** Two views of the one card in memory. */
export const bookCard = changetype<BookCard>(CARD);
export const folderCard = changetype<FolderCard>(CARD);

function openLimited(file: File): void {
  openCacheFile(file, OpenMode.Update);
  if (checkedSize(file) > MAX_LIBRARY_FILE_BYTES) openCacheFile(file, OpenMode.Replace);
}

/** Also opens the files that describing a book and scaling its cover need. */
export function openCatalogue(): void {
  if (isOpen(File.Catalogue)) return;
  useSlot(0);
  for (let file = File.Index; file <= File.Strings; file++) openCacheFile(file, OpenMode.Update);
  for (let file = File.Pairs; file <= File.List; file++) openCacheFile(file, OpenMode.Update);
  openLimited(File.Catalogue);
  openLimited(File.Listings);
  openCacheFile(File.Pictures, OpenMode.Update);
  if (!areScaledPicturesUsable(MAX_LIBRARY_FILE_BYTES)) openCacheFile(File.Pictures, OpenMode.Replace);
  catalogue.end = max(checkedSize(File.Catalogue), TABLE_BYTES);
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

/** Writes back the card that was loaded last. */
export function storeCard(): void {
  if (catalogue.offset == 0) {
    catalogue.offset = catalogue.chainStart = catalogue.end;
    catalogue.end += CARD_BYTES;
    writeBytes(File.Catalogue, chainOf(bookCard.key), chainStart, 4);
  }
  writeBytes(File.Catalogue, catalogue.offset, CARD, CARD_BYTES);
  flushBlocks();
  syncFile(File.Catalogue);
  syncFile(File.Listings);
}
