// Which entries the contents show. Folded, those are the outermost ones and the children of one branch, listed in File.Screen.
import { book } from "../cache/header";
import { link, loadLink } from "../cache/package-records";
import { pollInput } from "../imports";
import { settings } from "../layout/settings";
import { readNumber, writeWord } from "../store/numbers";
import { screenFile } from "../store/slots";
import { List } from "../ui/list";


@unmanaged
class Fold {
  /** The entry that is deepest in the open branch. */
  entry: u32;
  /** Where the first row is in the list. */
  first: u32;
}

const fold = changetype<Fold>(memory.data(offsetof<Fold>()));

function depthOf(index: u32): u32 {
  return index < book.entryCount ? loadLink(book.firstEntry + index).detail : 0;
}

export function hasChildren(index: u32): bool {
  return depthOf(index + 1) > depthOf(index);
}

export function entryOfRow(row: u32): u32 {
  return settings.foldsContents ? min(readNumber(screenFile(), (fold.first + row) * 4, 4), book.entryCount - 1) : row;
}

/** Lists the entries that show on one side of the open branch, outwards from it. Returns how many there are. */
function listSide(step: i32, depth: u32): u32 {
  let count: u32 = 0;
  for (let index = fold.entry + step; index < book.entryCount; index += step, pollInput()) {
    if (depthOf(index) > depth) continue;
    depth = link.detail;
    writeWord(screenFile(), (fold.entry + ++count * step) * 4, index);
  }
  return count;
}

/** Fills the list, with that entry selected. */
export function listContents(list: List, entry: u32, isOpen: bool): void {
  if (!settings.foldsContents) return list.fill(book.entryCount, entry);
  fold.entry = entry;
  writeWord(screenFile(), entry * 4, entry);
  const before = listSide(-1, depthOf(entry));
  fold.first = entry - before;
  list.fill(before + 1 + listSide(1, isOpen && hasChildren(entry) ? depthOf(entry + 1) : depthOf(entry)), before);
}

/** Whether a row has entries under it that do not show. */
export function isFolded(list: List, row: u32): bool {
  const index = entryOfRow(row);
  return hasChildren(index) && (row + 1 == list.count || entryOfRow(row + 1) != index + 1);
}
