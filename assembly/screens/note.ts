// A footnote, shown over the page that links to it.
import { Text } from "../base/texts";
import { Aim } from "../book/navigator";
import { note } from "../book/note";
import { Key } from "../device";
import { dropWayBack, jump } from "../reader/jumps";
import { preparePictures } from "../reader/page";
import { beginPopUp, finishPopUp, turnPopUp } from "../reader/pop-up";
import { isArrow } from "../ui/buttons";
import { ScreenTrait, popScreen } from "../ui/stack";


@unmanaged
export class NoteScreen {
  get traits(): ScreenTrait {
    return ScreenTrait.KeysNeedLayout;
  }

  /** The way back was noted when its link was followed, and is needed only if the person goes there. */
  key(key: Key, _isHeld: bool): void {
    if (isArrow(key)) return turnPopUp(key);
    dropWayBack();
    if (key != Key.Confirm || !jump(Aim.Offset, note.chapter, note.offset, true)) popScreen();
  }

  prepare(): bool {
    return preparePictures();
  }

  draw(): void {
    beginPopUp(true);
    finishPopUp(Text.NoteHints, Text.NoteEndHints);
  }
}
