// Deletes the book whose path is at BOOK_PATH. An unpacked EPUB goes with all that is in its folder.
import { isOnCard, openContainer } from "../archive/book-file";
import { Char, putByte } from "../base/ascii";
import { hashName } from "../base/hash";
import { LISTED_BYTES, Listed } from "../device";
import { pollInput } from "../imports";
import { BOOK_PATH, BOOK_PATH_BYTES } from "../memory";
import { File, closeFile, listFolder, removeFile } from "../store/card";
import { doubtCensus } from "./census";

/** Goes down to something that has nothing in it, and returns where its path ends; or 0 if that is too long. */
function findInnermost(end: usize): usize {
  const listed = changetype<Listed>(localBuffer(LISTED_BYTES));
  while (listFolder(BOOK_PATH, end, 0, changetype<usize>(listed)) != 0) {
    if (end + 1 + listed.nameBytes > BOOK_PATH + BOOK_PATH_BYTES) return 0;
    memory.copy(putByte(end, Char.Slash), listed.name, listed.nameBytes);
    end += 1 + listed.nameBytes;
    if (!listed.isFolder) break;
  }
  return end;
}

/** Returns whether it is gone. */
export function deleteBookFile(pathBytes: u32): bool {
  const end = BOOK_PATH + pathBytes;
  const isFolder = openContainer(File.Saved, 0, 0, BOOK_PATH, end);
  closeFile(File.Saved);
  doubtCensus();
  for (let inner: usize, last: u32 = 0; isFolder && (inner = findInnermost(end)) != end; pollInput()) {
    if (inner == 0 || hashName(BOOK_PATH, inner) == last || !removeFile(BOOK_PATH, inner)) return false;
    last = hashName(BOOK_PATH, inner);
  }
  return removeFile(BOOK_PATH, end) && !isOnCard(BOOK_PATH, end);
}
