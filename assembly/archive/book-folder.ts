// Goes through the files of an unpacked EPUB, which stand in for the entries of an archive.
import { Char, afterLast, byteAt, putByte } from "../base/ascii";
import { KEY_SEED, hashKey, hashName, mixKey } from "../base/hash";
import { LISTED_BYTES, Listed } from "../device";
import { pollInput } from "../imports";
import { MAX_ARCHIVE_PATH_BYTES, MAX_FOLDER_DEPTH, MAX_ZIP_ENTRIES } from "../limits";
import { ARCHIVE_PATH } from "../memory";
import { listFolder } from "../store/card";
import { putSideFolder } from "./book-file";
import { addSideFile } from "./side-files";

export const enum Walk {
  /** Hashes each file's path and size. Saved places are filed under that, so it may never be worked out otherwise. */
  Sizes,
  /** Hashes each file's path and time of writing. */
  Stamps,
  /** Adds each as a side file, and after them one with no path. */
  Listing,
}

/** These come and go while the book stays the same. */
function isBookkeeping(listed: Listed): bool {
  const name = hashName(listed.name, listed.nameEnd);
  const isShops = listed.nameBytes >= 6 && hashName(listed.name, listed.name + 6) == nameOf("iTunes");
  return byteAt(listed.name) == Char.Dot || isShops || name == nameOf("Thumbs.db") || name == nameOf("desktop.ini");
}

/** Returns the sum of the hashes, which does not depend on the order that a card lists files in. */
export function walkBookFolder(walk: Walk): u64 {
  const listed = changetype<Listed>(localBuffer(LISTED_BYTES));
  const cursors = localBuffer((MAX_FOLDER_DEPTH + 1) * 4);
  const root = putSideFolder(ARCHIVE_PATH);
  let name = root;
  let sum: u64 = 0;
  store<i32>(cursors, 0);
  for (let depth = 0, left = MAX_ZIP_ENTRIES + 1; depth >= 0 && left > 0; pollInput()) {
    const cursor = cursors + depth * 4;
    store<i32>(cursor, listFolder(ARCHIVE_PATH, name - 1, load<i32>(cursor), changetype<usize>(listed)));
    const end = name + listed.nameBytes;
    if (load<i32>(cursor) == 0) {
      name = afterLast(ARCHIVE_PATH, name - 1, Char.Slash);
      depth--;
    } else if (end + 1 < ARCHIVE_PATH + MAX_ARCHIVE_PATH_BYTES && !isBookkeeping(listed)) {
      memory.copy(name, listed.name, listed.nameBytes);
      if (!listed.isFolder) {
        sum += mixKey(hashKey(KEY_SEED, root, end), walk == Walk.Sizes ? listed.sizeBytes : listed.stamp);
        if (walk == Walk.Listing) addSideFile(root, end, listed.sizeBytes);
        left--;
      } else if (depth < (MAX_FOLDER_DEPTH as i32)) {
        name = putByte(end, Char.Slash);
        store<i32>(cursors + ++depth * 4, 0);
      }
    }
  }
  if (walk == Walk.Listing) addSideFile(root, root, 0);
  return sum;
}
