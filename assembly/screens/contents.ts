// The table of contents, with the entry that is being read marked.
import { Text } from "../base/messages";
import { NONE } from "../base/record";
import { book } from "../cache/header";
import { loadLink } from "../cache/package-records";
import { Key } from "../device";
import { usePen } from "../layout/pen";
import { jumpToEntry } from "../reader/jumps";
import { TextStyle } from "../style/tokens";
import { setHints } from "../ui/buttons";
import { List, PLAIN_ROW_PX, ROW_LEFT_PX, rowWidthPx } from "../ui/list";
import { Arrival, popScreen } from "../ui/stack";
import { status } from "../ui/status";
import { setString, setText, setTextAtRight } from "../ui/texts";

const INDENT_PX: i32 = 22;
const DEEPEST_INDENT: u32 = 6;

const list = changetype<List>(memory.data(offsetof<List>()));

function setEntry(index: u32): void {
  let herePx = 0;
  if (book.firstEntry + index == status.section) {
    usePen(TextStyle.Italic, 16);
    herePx = setTextAtRight(Text.Here, list.rowTopPx(index) + 28);
  }
  const link = loadLink(book.firstEntry + index);
  const indentPx = min(link.detail, DEEPEST_INDENT) * INDENT_PX;
  const baselinePx = list.beginRow(index, link.detail == 0 ? 22 : 20, link.chapter == NONE ? TextStyle.Italic : 0) + 28;
  const roomPx = rowWidthPx() - indentPx - herePx;
  if (link.label == 0) setText(Text.Untitled, ROW_LEFT_PX + indentPx, baselinePx, roomPx);
  else setString(link.label, ROW_LEFT_PX + indentPx, baselinePx, roomPx);
}


@unmanaged
export class ContentsScreen {
  enter(_arrival: Arrival): void {
    list.place(PLAIN_ROW_PX);
    list.fill(book.entryCount, status.section == NONE ? 0 : status.section - book.firstEntry);
  }

  /** An entry with no link of its own leads to the next that has one. */
  key(key: Key, isHeld: bool): void {
    if (list.move(key, isHeld)) return;
    if (key == Key.Back) return popScreen();
    for (let index = list.selected; index < list.count; index++) if (jumpToEntry(book.firstEntry + index)) return;
  }

  draw(): void {
    list.beginTitledScreen(Text.Contents);
    for (let index = list.first; index < list.end; index++) setEntry(index);
    setHints(Text.ListHints);
  }
}
