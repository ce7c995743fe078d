// Chooses one of the pictures in the card's folder of them, for the sleep screen.
import { endingOf, openOutsideFile } from "../archive/book-file";
import { Char, byteAt, putByte } from "../base/ascii";
import { hashExact, mixKey } from "../base/hash";
import { MOST_OWN_PATH_BYTES, copyText } from "../base/messages";
import { NONE } from "../base/record";
import { Table, tableValue } from "../base/tables";
import { Text } from "../base/texts";
import { LISTED_BYTES, Listed } from "../device";
import { EntryKind } from "../formats/archives";
import { stampOf } from "../library/entries";
import { place } from "../reader/reader";
import { listFolder } from "../store/card";

/** Lists them, and leaves the one with that number. Returns how many there are up to it. */
function listPictures(path: usize, folderEnd: usize, wanted: u32, listed: Listed): u32 {
  let count: u32 = 0;
  for (
    let cursor = 0;
    count <= wanted && (cursor = listFolder(path, folderEnd, cursor, changetype<usize>(listed))) != 0;
  )
    count += u32(
      !listed.isFolder &&
        byteAt(listed.name) != Char.Dot &&
        tableValue(Table.EntryEndings, endingOf(listed.name, listed.nameEnd), 0) == EntryKind.Picture,
    );
  return count;
}

/** Opens File.Part on one, and returns what stands for it; or 0 if there is none. It changes with the place. */
export function openSleepPicture(): u32 {
  const listed = changetype<Listed>(localBuffer(LISTED_BYTES));
  const path = localBuffer(MOST_OWN_PATH_BYTES + LISTED_BYTES);
  const folderEnd = copyText(Text.SleepFolder, path);
  const count = listPictures(path, folderEnd, NONE, listed);
  if (count == 0) return 0;
  listPictures(path, folderEnd, (mixKey(place.offset, place.chapter) as u32) % count, listed);
  memory.copy(putByte(folderEnd, Char.Slash), listed.name, listed.nameBytes);
  return openOutsideFile(path, folderEnd + 1 + listed.nameBytes)
    ? hashExact(stampOf(listed), listed.name, listed.nameEnd) | 1
    : 0;
}
