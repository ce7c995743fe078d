// The links of the page being set, known by where their text is in the token stream.
import { byteAt } from "../base/ascii";
import { NONE } from "../base/record";
import { toPx } from "../font/metrics";
import { Look, Op } from "../style/tokens";
import { Cursor, cursor, passOp, passText, passTo, seekCursor } from "./cursor";
import { addBox } from "./display-list";
import { cellAt } from "./line";


@unmanaged
export class Links {
  /** The chosen link's tokens run from its Op.Link to here. Both are 0 if none is chosen. */
  start: u32;
  end: u32;
  /** A place in the link before it, and in the one after; or NONE. */
  previous: u32;
  next: u32;
}

const MARK_PX: i32 = 4;

export const links = changetype<Links>(memory.data(offsetof<Links>()));

export function beginLinks(): void {
  links.previous = links.next = NONE;
}

/** For a run of cells with Look.Link. The chosen link is given a thick line. */
export function noteLinks(start: u32, end: u32, baselinePx: i32): void {
  let left = i32.MAX_VALUE;
  let right = 0;
  for (let index = start; index < end; index++) {
    const cell = cellAt(index);
    if (cell.tokenEnd > links.end) {
      links.next = min(links.next, cell.tokenEnd);
    } else if (cell.tokenEnd <= links.start) {
      links.previous = links.previous == NONE ? cell.tokenEnd : max(links.previous, cell.tokenEnd);
    } else {
      left = min(left, cell.x);
      right = max(right, cell.end);
    }
  }
  if (left < right) addBox(toPx(left), baselinePx + MARK_PX, toPx(right - left), MARK_PX);
}

/** `place` is `links.previous` or `links.next`. */
export function chooseLink(pageStart: Cursor, place: u32): void {
  seekCursor(pageStart);
  passTo(place);
  links.start = cursor.linkOffset;
  for (let at = passText(); cursor.look & Look.Link && byteAt(at) != Op.Link && byteAt(at) != Op.End; at = passText())
    passOp(at);
  links.end = cursor.tokenOffset;
}
