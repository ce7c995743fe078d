// Looks through the card's folders for a book that is no longer where it was. The path in hand is at BOOK_PATH.
import { Char, afterLast, byteAt, putByte } from "../base/ascii";
import { clear } from "../base/record";
import { nameKeyOf } from "../book/likeness";
import { isBookAt } from "../book/open";
import { LISTED_BYTES, Listed } from "../device";
import { MAX_CARD_PATH_BYTES, MAX_FOLDER_DEPTH } from "../limits";
import { BOOK_PATH } from "../memory";
import { loadPlace, savedPlace } from "../store/places";
import { isWorthListing, listBooks } from "./entries";


@unmanaged
export class Finding {
  fingerprint: u64;
  /** A file is looked into if it has either of these. */
  fileBytes: u32;
  nameKey: u32;
  /** The folder's path, with its last slash. Once the book is found, the book's. */
  pathBytes: u32;
  depth: u32;
  isFound: bool;
}

export const finding = changetype<Finding>(memory.data(offsetof<Finding>()));
/** How far each open folder has been listed. */
const cursors = memory.data((MAX_FOLDER_DEPTH + 1) * 4);

/** For the book whose old path is at BOOK_PATH. */
export function beginFinding(fingerprint: u64, pathBytes: u32): void {
  clear(finding);
  finding.fingerprint = fingerprint;
  finding.fileBytes = loadPlace(fingerprint) ? savedPlace.fileBytes : 0;
  finding.nameKey = nameKeyOf(BOOK_PATH, BOOK_PATH + pathBytes);
  store<i32>(cursors, 0);
}

/** Lists the folder's next entry, and puts its name after the folder's path. Returns where that ends, or 0 to pass it over. */
function takeEntry(): usize {
  const listed = changetype<Listed>(localBuffer(LISTED_BYTES));
  const cursor = cursors + finding.depth * 4;
  const name = BOOK_PATH + finding.pathBytes;
  store<i32>(cursor, listBooks(BOOK_PATH, finding.pathBytes, load<i32>(cursor), listed));
  if (load<i32>(cursor) == 0 || finding.pathBytes + listed.nameBytes >= MAX_CARD_PATH_BYTES) return 0;
  const isAlike = listed.sizeBytes == finding.fileBytes || nameKeyOf(listed.name, listed.nameEnd) == finding.nameKey;
  if (!isWorthListing(listed, finding.depth == 0) || (listed.isFolder ? finding.depth == MAX_FOLDER_DEPTH : !isAlike))
    return 0;
  memory.copy(name, listed.name, listed.nameBytes);
  return listed.isFolder ? putByte(name + listed.nameBytes, Char.Slash) : name + listed.nameBytes;
}

/** Looks at one entry, and returns whether the search is over. */
export function stepFinding(): bool {
  const end = takeEntry();
  if (load<i32>(cursors + finding.depth * 4) == 0) {
    if (finding.depth-- == 0) return true;
    finding.pathBytes = afterLast(BOOK_PATH, BOOK_PATH + finding.pathBytes - 1, Char.Slash) - BOOK_PATH;
  } else if (end != 0 && byteAt(end - 1) == Char.Slash) {
    store<i32>(cursors + ++finding.depth * 4, 0);
    finding.pathBytes = end - BOOK_PATH;
  } else if (end != 0 && isBookAt(finding.fingerprint, BOOK_PATH, end)) {
    finding.pathBytes = end - BOOK_PATH;
    finding.isFound = true;
  }
  return finding.isFound;
}
