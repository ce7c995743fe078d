// The sleep screen: the open book's cover, its page, or a picture. Without one, or until that has been scaled, the book's title and author.
import { OUTSIDE_PICTURE } from "../archive/book-file";
import { Text } from "../base/texts";
import { CoverSize, findCover, stepCover } from "../book/cover";
import { openBook } from "../book/open";
import { knownPages } from "../book/prepare";
import { book } from "../cache/header";
import { Key } from "../device";
import { Shade, addBox, addPicture } from "../layout/display-list";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, SleepScreen, innerWidthPx, layoutKey, settings, turnPicture } from "../layout/settings";
import { openCatalogue } from "../library/catalogue";
import { detached } from "../reader/detached";
import { composePage, preparePictures } from "../reader/page";
import { reader } from "../reader/reader";
import { isScaling } from "../scaling/job";
import { isCardProtected } from "../store/card";
import { TextStyle } from "../style/tokens";
import { beginScreen, drawsPixels } from "../ui/canvas";
import { NOTICE_GAP_PX, NOTICE_SIZE_PX, beginNotice, endNotice } from "../ui/notice";
import { Arrival, ScreenTrait } from "../ui/stack";
import { status } from "../ui/status";
import { setStringCentred, setTextAtRight } from "../ui/texts";
import { noteNews } from "../ui/view";
import { resume } from "./browsing";
import { openSleepPicture } from "./sleep-picture";

const MOST_TITLE_BYTES: u32 = 160;

const PROGRESS_PX: i32 = 44;

/** Stands for the picture from the card's folder, or is 0. */
let pictureKey: u32 = 0;

function wantsCover(): bool {
  return reader.sleepHeading == Text.Asleep && (openBook.isReady || pictureKey != 0);
}

function coverKey(): u64 {
  return pictureKey != 0 ? pictureKey : openBook.fingerprint;
}

/** The page has to have been measured with the settings as they are. */
function sleepsOnPage(): bool {
  if (settings.sleepScreen != SleepScreen.Page || !wantsCover() || reader.readOrder == 0) return false;
  return book.layoutKey == layoutKey() && (detached.isShown || status.page < knownPages(status.chapter).count);
}

function setProgress(): void {
  const topPx = settings.heightPx - PROGRESS_PX;
  addBox(0, topPx, settings.widthPx, PROGRESS_PX, Shade.Paper);
  usePen(0, 18);
  const widthPx = innerWidthPx() - setTextAtRight(Text.PercentRead, topPx + 28, status.perMille / 10);
  addBox(SIDE_MARGIN_PX, topPx + 21, widthPx, 2);
  addBox(SIDE_MARGIN_PX, topPx + 17, (widthPx * (status.perMille as i32)) / 1000, 10);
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

  enter(_arrival: Arrival): void {
    pictureKey =
      settings.sleepScreen == SleepScreen.Picture && drawsPixels() && !isCardProtected() ? openSleepPicture() : 0;
    if (pictureKey != 0 && !openBook.isReady) openCatalogue();
  }

  key(key: Key, _isHeld: bool): void {
    if (key == Key.Power) resume();
  }

  /** A picture that cannot be shown gives way to the cover. */
  prepare(): bool {
    if (sleepsOnPage()) return preparePictures();
    if (!wantsCover() || !drawsPixels()) return false;
    const didWork = stepCover(CoverSize.Full, coverKey(), pictureKey != 0 ? OUTSIDE_PICTURE : book.cover);
    const isReady = !isScaling() && findCover(coverKey(), CoverSize.Full).offset != 0;
    const hasFailed = !didWork && !isReady && pictureKey != 0;
    if (hasFailed) pictureKey = 0;
    noteNews(hasFailed || (didWork && isReady));
    return didWork || hasFailed;
  }

  draw(): void {
    if (sleepsOnPage()) return composePage(true);
    turnPicture(0);
    const cover = findCover(coverKey(), CoverSize.Full);
    if (wantsCover() && cover.offset != 0) {
      beginScreen();
      addPicture(((settings.widthPx - cover.widthPx) / 2) & ~7, (settings.heightPx - cover.heightPx) / 2, cover, 0);
    } else {
      const baselinePx = beginNotice(reader.sleepHeading);
      endNotice(Text.WakeHint, openBook.isReady ? setTitleAndAuthor(baselinePx) : baselinePx);
    }
    if (openBook.isReady && settings.sleepScreen == SleepScreen.CoverAndProgress) setProgress();
  }
}
