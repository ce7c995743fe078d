// The page with one of its links in focus. The arrows move the focus, and Confirm follows the link.
import { byteAt, skipSpace, trimEnd } from "../base/ascii";
import { NONE } from "../base/record";
import { Text } from "../base/texts";
import { Aim } from "../book/navigator";
import { Key } from "../device";
import { Target } from "../formats/format";
import { resolveLink } from "../formats/formats";
import { chooseLink, links } from "../layout/links";
import { Stretch, addRange } from "../layout/shading";
import { MAX_LINK_BYTES } from "../limits";
import { jump, openLooseNote } from "../reader/jumps";
import { beginPageScreen, endPageScreen, preparePictures, setShownPage } from "../reader/page";
import { shown } from "../reader/reader";
import { readBytes } from "../store/blocks";
import { File } from "../store/card";
import { isArrow, isForward, setHints } from "../ui/buttons";
import { Arrival, ScreenTrait, popScreen, pushScreen } from "../ui/stack";
import { Screen, status } from "../ui/status";
import { redraw } from "../ui/view";

function focusLink(place: u32): void {
  if (place == NONE) return;
  chooseLink(shown.start, place);
  redraw();
}

/** Returns false if the link leads to nothing that can be shown. */
export function followLink(): bool {
  const operand = localBuffer(1 + MAX_LINK_BYTES + 32);
  const target = localRecord<Target>();
  readBytes(File.Tokens, links.start + 1, operand, 1 + MAX_LINK_BYTES);
  const end = trimEnd(operand + 1, operand + 1 + byteAt(operand));
  resolveLink(target, status.chapter, skipSpace(operand + 1, end), end);
  if (target.looseEntry != 0) return openLooseNote(target.looseEntry, target.id);
  if (!target.hasId) return jump(Aim.Offset, target.chapter, 0, true);
  return jump(links.looksLikeNote ? Aim.Note : Aim.Link, target.chapter, target.id, true);
}


@unmanaged
export class LinksScreen {
  get traits(): ScreenTrait {
    return ScreenTrait.KeysNeedLayout;
  }

  enter(arrival: Arrival): void {
    if (arrival == Arrival.Pushed || links.end == 0) focusLink(links.next);
  }

  key(key: Key, isHeld: bool): void {
    if (isArrow(key)) focusLink(isForward(key) ? links.next : links.previous);
    else if (key == Key.Back && isHeld) pushScreen(Screen.Pointing);
    else if (key == Key.Back || !followLink()) popScreen();
  }

  prepare(): bool {
    return preparePictures();
  }

  draw(): void {
    beginPageScreen();
    addRange(links.start, links.end, Stretch.Cursor);
    setShownPage();
    setHints(Text.LinkHints, true);
    endPageScreen();
  }
}
