// Following links: the arrows move a mark from one to the next, and a note opens over the page.
import { findEntry, percentDecode, resolvePath } from "../archive/paths";
import { Char, byteAt, findByte, skipSpace, trimEnd } from "../base/ascii";
import { KEY_SEED, hashKey } from "../base/hash";
import { Text } from "../base/messages";
import { NONE } from "../base/record";
import { book } from "../book/cache";
import { loadChapter } from "../book/chapters";
import { Aim } from "../book/navigator";
import { BACKDROP_ITEMS_BYTES, note, noteTopPx, setNote, turnNoteOn, turnNoteTo } from "../book/note";
import { Key } from "../device";
import { ItemKind, Run, RunFlag, Shade, addBox, displayList, itemAfter } from "../layout/display-list";
import { chooseLink, links } from "../layout/links";
import { settings } from "../layout/settings";
import { addShading } from "../layout/shading";
import { MAX_LINK_BYTES } from "../limits";
import { DISPLAY_LIST, SCRATCH_SECTOR } from "../memory";
import { readBytes } from "../store/blocks";
import { File } from "../store/card";
import { findValue } from "../store/lookup";
import { isArrow, isForward, setHints } from "./buttons";
import { dropWayBack, jump } from "./jumps";
import { beginPageScreen, endPageScreen, setEmptyFrames, setShownPage } from "./page-screen";
import { returnToPlace, shown } from "./reader";
import { Screen, status } from "./status";
import { goToScreen, redraw } from "./view";

/** For the page as it was last composed, with none marked. */
export function hasLinks(): bool {
  return links.next != NONE;
}

function markLink(place: u32): void {
  if (place == NONE) return;
  chooseLink(shown.start, place);
  goToScreen(Screen.Links);
}

export function markFirstLink(): void {
  markLink(links.next);
}

/** Returns false if the link leads outside the reading order. */
function follow(): bool {
  readBytes(File.Tokens, links.start + 1, SCRATCH_SECTOR, 1 + MAX_LINK_BYTES);
  const end = trimEnd(SCRATCH_SECTOR + 1, SCRATCH_SECTOR + 1 + byteAt(SCRATCH_SECTOR));
  const href = skipSpace(SCRATCH_SECTOR + 1, end);
  const hash = findByte(href, end, Char.Hash);
  const idEnd = percentDecode(min(hash + 1, end), end, end, end + MAX_LINK_BYTES);
  const id = hashKey(KEY_SEED, end, idEnd) as u32;
  const from = loadChapter(status.chapter).entry;
  const chapter =
    hash == href
      ? status.chapter
      : findValue(book.chapters, findEntry(book.names, resolvePath(from, book.rootBytes, href, hash)));
  if (idEnd == end) return jump(Aim.Offset, chapter, 0, true);
  return jump(links.looksLikeNote ? Aim.Note : Aim.Link, chapter, id, true);
}

export function actOnLinks(key: Key): void {
  if (isArrow(key)) markLink(isForward(key) ? links.next : links.previous);
  else if (key == Key.Back || !follow()) returnToPlace();
}

export function composeLinks(): void {
  beginPageScreen();
  setShownPage();
  setHints(Text.LinkHints, true);
  endPageScreen();
}

/** The way back was noted when its link was followed, and is needed only if the person goes there. */
export function actOnNote(key: Key): void {
  if (isArrow(key)) {
    if (isForward(key) ? !note.hasMore : note.page == 0) return;
    if (isForward(key)) turnNoteOn();
    else turnNoteTo(note.page - 1);
    return redraw();
  }
  dropWayBack();
  if (key == Key.Confirm) jump(Aim.Offset, note.chapter, note.offset, true);
  else returnToPlace();
}

/** Keeps the part of the page that shows above a note, as no part of the screen's text. */
function cutToBackdrop(): void {
  let at = DISPLAY_LIST;
  for (; at < displayList.end && itemAfter(at) < DISPLAY_LIST + BACKDROP_ITEMS_BYTES; at = itemAfter(at)) {
    const run = changetype<Run>(at);
    if (run.kind != ItemKind.Run) continue;
    if ((run.baselinePx as i32) + 10 > noteTopPx()) break;
    run.font |= RunFlag.IsStatus as u8;
  }
  displayList.end = at;
}

export function composeNote(): void {
  beginPageScreen();
  setShownPage();
  addShading();
  cutToBackdrop();
  addBox(0, noteTopPx(), settings.widthPx, settings.heightPx, Shade.Paper);
  addBox(0, noteTopPx() - 4, settings.widthPx, 4);
  setNote();
  setHints(note.hasMore ? Text.NoteHints : Text.NoteEndHints, true);
  setEmptyFrames();
}
