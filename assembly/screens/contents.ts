// The table of contents, with the entry that is being read marked.
import { Text, copyText } from "../base/messages";
import { NONE } from "../base/record";
import { link, loadFact } from "../cache/facts";
import { book } from "../cache/header";
import { copyStart } from "../cache/strings";
import { Key } from "../device";
import { setLabel } from "../layout/label";
import { usePen } from "../layout/pen";
import { SCRATCH_SECTOR, SECTOR_BYTES } from "../memory";
import { Look } from "../style/tokens";
import { setHints } from "./buttons";
import { jumpToEntry } from "./jumps";
import {
  PLAIN_ROW_PX,
  ROW_LEFT_PX,
  beginRow,
  list,
  moveInList,
  openList,
  rowWidthPx,
  setAtRight,
  setTextHeading,
} from "./list";
import { returnToPlace } from "./reader";
import { Screen, status } from "./status";

const INDENT_PX: i32 = 22;
const DEEPEST_INDENT: u32 = 6;

export function showContents(): void {
  openList(
    Screen.Contents,
    book.entryCount,
    status.section == NONE ? 0 : status.section - book.firstEntry,
    PLAIN_ROW_PX,
  );
}

/** An entry with no link of its own leads to the next that has one. */
export function actOnContents(key: Key, isHeld: bool): void {
  if (moveInList(key, isHeld)) return;
  if (key == Key.Back) return returnToPlace();
  for (let index = list.selected; index < list.count; index++) if (jumpToEntry(book.firstEntry + index)) return;
}

function setEntry(index: u32): void {
  let herePx = 0;
  if (book.firstEntry + index == status.section) {
    usePen(Look.Italic, 16);
    herePx = setAtRight(
      SCRATCH_SECTOR,
      copyText(Text.Here, SCRATCH_SECTOR),
      list.topPx + (index - list.first) * list.rowPx + 28,
    );
  }
  loadFact(book.firstEntry + index);
  const indentPx = min(link.detail, DEEPEST_INDENT) * INDENT_PX;
  const topPx = beginRow(index, link.detail == 0 ? 22 : 20, link.chapter == NONE ? Look.Italic : 0);
  const end =
    link.label == 0 ? copyText(Text.Untitled, SCRATCH_SECTOR) : copyStart(link.label, SCRATCH_SECTOR, SECTOR_BYTES);
  setLabel(SCRATCH_SECTOR, end, ROW_LEFT_PX + indentPx, topPx + 28, rowWidthPx() - indentPx - herePx);
}

export function composeContents(): void {
  setTextHeading(Text.Contents);
  for (let index = list.first; index < list.end; index++) setEntry(index);
  setHints(Text.ListHints);
}
