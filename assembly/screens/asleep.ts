// The sleep screen: the open book's cover. Without one, or until that has been scaled, the book's title and author.
import { Text } from "../base/messages";
import { CoverSize, findCover, stepCover } from "../book/cover";
import { openBook } from "../book/open";
import { book } from "../cache/header";
import { Key } from "../device";
import { isScaling } from "../scaling/job";
import { addPicture } from "../layout/display-list";
import { usePen } from "../layout/pen";
import { settings, turnPicture } from "../layout/settings";
import { reader } from "../reader/reader";
import { TextStyle } from "../style/tokens";
import { beginScreen, drawsPixels } from "../ui/canvas";
import { NOTICE_GAP_PX, NOTICE_SIZE_PX, beginNotice, endNotice } from "../ui/notice";
import { ScreenTrait } from "../ui/stack";
import { setStringCentred } from "../ui/texts";
import { noteNews } from "../ui/view";
import { resume } from "./library";

const MOST_TITLE_BYTES: u32 = 160;

function wantsCover(): bool {
  return reader.sleepHeading == Text.Asleep && openBook.isReady;
}

function setTitleAndAuthor(baselinePx: i32): i32 {
  usePen(TextStyle.Italic, NOTICE_SIZE_PX);
  baselinePx = setStringCentred(book.title, MOST_TITLE_BYTES, baselinePx, book.titleDirection);
  usePen(0, NOTICE_SIZE_PX);
  return setStringCentred(book.creator, MOST_TITLE_BYTES, baselinePx, book.creatorDirection) + NOTICE_GAP_PX;
}


@unmanaged
export class AsleepScreen {
  get traits(): ScreenTrait {
    return ScreenTrait.KeysNeedLayout | ScreenTrait.KeysAreFinal | ScreenTrait.TakesPower;
  }

  key(key: Key, _isHeld: bool): void {
    if (key == Key.Power) resume();
  }

  prepare(): bool {
    if (!wantsCover() || !drawsPixels() || !stepCover(CoverSize.Full)) return false;
    noteNews(!isScaling() && findCover(openBook.fingerprint, CoverSize.Full).offset != 0);
    return true;
  }

  draw(): void {
    turnPicture(0);
    const cover = findCover(openBook.fingerprint, CoverSize.Full);
    if (wantsCover() && cover.offset != 0) {
      beginScreen();
      addPicture(((settings.widthPx - cover.widthPx) / 2) & ~7, (settings.heightPx - cover.heightPx) / 2, cover, 0);
    } else {
      const baselinePx = beginNotice(reader.sleepHeading);
      endNotice(Text.WakeHint, openBook.isReady ? setTitleAndAuthor(baselinePx) : baselinePx);
    }
  }
}
