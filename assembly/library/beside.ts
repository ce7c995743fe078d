// Finds the files that belong with a book in its folder: Calibre's metadata and cover, and the same book in a better format.
// The book's path is at BOOK_PATH.
import { endingOf, openOutsideFile } from "../archive/book-file";
import { Char, afterLast } from "../base/ascii";
import { NAME_SEED, hashExact, hashName, hashStep } from "../base/hash";
import { copyText } from "../base/messages";
import { clear } from "../base/record";
import { Text } from "../base/texts";
import { LISTED_BYTES, Listed } from "../device";
import { MAX_CARD_PATH_BYTES } from "../limits";
import { BOOK_PATH } from "../memory";
import { listFolder } from "../store/card";
import { formatRank, isWorthListing } from "./entries";

export const enum Naming {
  None,
  /** It has the name that Calibre's own library gives it, and counts only if the folder has just one book. */
  Shared,
  /** It has the book's name. */
  Own,
}


@unmanaged
export class Beside {
  /** Changes when the metadata or the cover does. */
  stamp: u32;
  metadata: u8;
  cover: u8;
  hasBetterFormat: bool;
  hasOtherBook: bool;
}

/** In a longer folder, the start shows whether such files are worth asking for by name. */
const MOST_LISTED: u32 = 24;

/** The hash of the last long folder's path, with its lowest bit set if it has metadata. */
let longFolder: u32 = 0;

function stemEnd(name: usize, end: usize): usize {
  const ending = afterLast(name, end, Char.Dot);
  return ending == name ? end : ending - 1;
}

function namingOf(listed: Listed, isOwn: bool, sharedName: u32): Naming {
  return isOwn ? Naming.Own : hashName(listed.name, listed.nameEnd) == sharedName ? Naming.Shared : Naming.None;
}

function noteNeighbour(beside: Beside, listed: Listed, name: usize, end: usize): void {
  const isOwn = hashName(listed.name, stemEnd(listed.name, listed.nameEnd)) == hashName(name, stemEnd(name, end));
  const ending = endingOf(listed.name, listed.nameEnd);
  const rank = formatRank(listed.name, listed.nameEnd);
  const metadata = ending == nameOf("opf") ? namingOf(listed, isOwn, nameOf("metadata.opf")) : Naming.None;
  const cover = ending == nameOf("jpg") ? namingOf(listed, isOwn, nameOf("cover.jpg")) : Naming.None;
  if (metadata + cover > 0) beside.stamp += hashStep(hashStep(NAME_SEED, listed.sizeBytes), listed.stamp);
  beside.metadata = max<i32>(beside.metadata, metadata) as u8;
  beside.cover = max<i32>(beside.cover, cover) as u8;
  if (rank == 0 || !isWorthListing(listed, false)) return;
  if (!isOwn) beside.hasOtherBook = true;
  else if (rank < formatRank(name, end)) beside.hasBetterFormat = true;
}

export function lookBeside(beside: Beside, pathBytes: u32): Beside {
  const listed = changetype<Listed>(localBuffer(LISTED_BYTES));
  const name = afterLast(BOOK_PATH, BOOK_PATH + pathBytes, Char.Slash);
  const key = (hashExact(NAME_SEED, BOOK_PATH, name) << 2) | 2;
  clear(beside);
  for (let count: u32 = 0, cursor = 0, hasMetadata = false; (longFolder & ~1) != key; count++) {
    cursor = listFolder(BOOK_PATH, max(name - 1, BOOK_PATH), cursor, changetype<usize>(listed));
    if (cursor == 0) return withoutShared(beside);
    if (!listed.isFolder) noteNeighbour(beside, listed, name, BOOK_PATH + pathBytes);
    hasMetadata = hasMetadata || endingOf(listed.name, listed.nameEnd) == nameOf("opf");
    if (count == MOST_LISTED) longFolder = key | u32(hasMetadata);
  }
  clear(beside);
  if (longFolder & 1) beside.metadata = beside.cover = Naming.Own as u8;
  return beside;
}

function withoutShared(beside: Beside): Beside {
  if (beside.hasOtherBook && beside.metadata == Naming.Shared) beside.metadata = Naming.None as u8;
  if (beside.hasOtherBook && beside.cover == Naming.Shared) beside.cover = Naming.None as u8;
  return beside;
}

/** Opens File.Part on the metadata or the cover, and returns whether there is one. */
export function openBeside(naming: Naming, isCover: bool, pathBytes: u32): bool {
  const path = localBuffer(MAX_CARD_PATH_BYTES + 16);
  const name = afterLast(BOOK_PATH, BOOK_PATH + pathBytes, Char.Slash);
  const keptBytes = (naming == Naming.Own ? stemEnd(name, BOOK_PATH + pathBytes) : name) - BOOK_PATH;
  const rest = (naming == Naming.Own ? Text.MetadataEnding : Text.MetadataName) + i32(isCover);
  memory.copy(path, BOOK_PATH, keptBytes);
  return naming != Naming.None && openOutsideFile(path, copyText(rest, path + keptBytes));
}
