// The order of a comic's pages: by their paths, with numbers by their values and a folder's own pages before its folders.
// Saved places count pages in this order, so it may never change.
import { Char, afterLast, byteAt, findByte, isDigit, toLower } from "../../base/ascii";
import { ARCHIVE_PATH } from "../../memory";
import { MOST_ITEM_BYTES } from "../../store/sort";

/** A path's key may be longer than an item, so pages are sorted by its last piece, then by the one before, and so on. */
const KEY_PIECE_BYTES: u32 = MOST_ITEM_BYTES - 8;
/** After the piece come the page's rank so far, which settles ties, and its entry. */
export const ITEM_ENTRY: u32 = KEY_PIECE_BYTES + 4;

const enum Sign {
  Page = 1,
  Folder,
}

/** `index` counts from the start of the piece, which may be still to come. */
function putKeyByte(item: usize, index: i32, byte: i32): i32 {
  if ((index as u32) < KEY_PIECE_BYTES) store<u8>(item + index, byte);
  return index + 1;
}

function putName(item: usize, index: i32, at: usize, end: usize): i32 {
  while (at < end) {
    let digitsEnd = at;
    while (digitsEnd < end && isDigit(byteAt(digitsEnd))) digitsEnd++;
    while (at + 1 < digitsEnd && byteAt(at) == Char.Zero) at++;
    if (at == digitsEnd) index = putKeyByte(item, index, toLower(byteAt(at++)));
    else index = putKeyByte(item, putKeyByte(item, index, Char.Zero), digitsEnd - at);
    while (at < digitsEnd) index = putKeyByte(item, index, byteAt(at++));
  }
  return putKeyByte(item, index, 0);
}

/** Fills an item for the path in ARCHIVE_PATH, and returns how many pieces its key has. */
export function makePageItem(item: usize, pathEnd: usize, piece: u32, rank: u32, entry: u32): u32 {
  const start = -((piece * KEY_PIECE_BYTES) as i32);
  let index = start;
  memory.fill(item, 0, KEY_PIECE_BYTES);
  for (let at = ARCHIVE_PATH, end = at; at < pathEnd; at = end + 1) {
    const isPage = (end = findByte(at, pathEnd, Char.Slash)) == pathEnd;
    index = putKeyByte(item, index, isPage ? Sign.Page : Sign.Folder);
    index = putName(item, index, at, isPage ? afterLast(at, end, Char.Dot) - 1 : end);
  }
  store<u32>(item + KEY_PIECE_BYTES, bswap(rank));
  store<u32>(item + ITEM_ENTRY, entry);
  return (index - start + KEY_PIECE_BYTES - 1) / KEY_PIECE_BYTES;
}
