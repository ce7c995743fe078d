// The lower part of the screen, in which a note or a definition is shown over the page.
import { Text } from "../base/texts";
import { BACKDROP_ITEMS_BYTES, note, noteTopPx, setNote, turnNoteOn, turnNoteTo } from "../book/note";
import { Key } from "../device";
import { ItemKind, Run, RunFlag, Shade, addBox, cutDisplayList, displayList, itemAfter } from "../layout/display-list";
import { settings } from "../layout/settings";
import { addShading } from "../layout/shading";
import { DISPLAY_LIST } from "../memory";
import { isForward, setHints } from "../ui/buttons";
import { redraw } from "../ui/view";
import { beginPageScreen, setEmptyFrames, setShownPage } from "./page";

export function turnPopUp(key: Key): void {
  if (isForward(key) ? !note.hasMore : note.page == 0) return;
  if (isForward(key)) turnNoteOn();
  else turnNoteTo(note.page - 1);
  redraw();
}

/** Keeps the part of the page that shows above a note, as no part of the screen's text. */
function cutToBackdrop(): void {
  let at = DISPLAY_LIST;
  for (; at < displayList.end && itemAfter(at) < DISPLAY_LIST + BACKDROP_ITEMS_BYTES; at = itemAfter(at)) {
    const run = changetype<Run>(at);
    if (run.kind != ItemKind.Run) continue;
    if (!(run.flags & (RunFlag.IsUpright | RunFlag.IsSideways)) && (run.baselinePx as i32) + 10 > noteTopPx()) break;
    run.flags |= RunFlag.IsStatus as u8;
  }
  cutDisplayList(at);
}

/** Setting the page also lists its links, so all of it is set if those are needed. */
export function beginPopUp(needsLinks: bool): void {
  beginPageScreen();
  setShownPage(needsLinks ? i32.MAX_VALUE : noteTopPx());
  addShading();
  cutToBackdrop();
  addBox(0, noteTopPx(), settings.widthPx, settings.heightPx, Shade.Paper);
  addBox(0, noteTopPx() - 4, settings.widthPx, 4);
}

export function finishPopUp(hints: Text, lastPageHints: Text): void {
  setNote();
  setHints(note.hasMore ? hints : lastPageHints, true);
  setEmptyFrames();
}
