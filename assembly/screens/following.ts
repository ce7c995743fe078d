// Following links: the arrows move a mark from one to the next, and a note opens over the page.
import { byteAt, skipSpace, trimEnd } from "../base/ascii";
import { Text } from "../base/messages";
import { NONE } from "../base/record";
import { Aim } from "../book/navigator";
import { note } from "../book/note";
import { Key } from "../device";
import { Target } from "../formats/format";
import { resolveLink } from "../formats/formats";
import { chooseLink, links } from "../layout/links";
import { MAX_LINK_BYTES } from "../limits";
import { SCRATCH_SECTOR } from "../memory";
import { readBytes } from "../store/blocks";
import { File } from "../store/card";
import { isArrow, isForward, setHints } from "./buttons";
import { dropWayBack, jump } from "./jumps";
import { beginPageScreen, endPageScreen, setShownPage } from "./page-screen";
import { beginPopUp, finishPopUp, turnPopUp } from "./pop-up";
import { returnToPlace, shown } from "./reader";
import { Screen, status } from "./status";
import { goToScreen } from "./view";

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
  const target = localRecord<Target>();
  resolveLink(target, status.chapter, href, end);
  if (!target.hasId) return jump(Aim.Offset, target.chapter, 0, true);
  return jump(links.looksLikeNote ? Aim.Note : Aim.Link, target.chapter, target.id, true);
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
  if (isArrow(key)) return turnPopUp(key);
  dropWayBack();
  if (key == Key.Confirm) jump(Aim.Offset, note.chapter, note.offset, true);
  else returnToPlace();
}

export function composeNote(): void {
  beginPopUp();
  finishPopUp(Text.NoteHints, Text.NoteEndHints);
}
