// What a book says about itself: the one that is open, or the one selected in the library.
import { Char, byteAt, findByte } from "../base/ascii";
import { Fault } from "../base/faults";
import { copyFaultText, copyWithNumbers } from "../base/messages";
import { Text } from "../base/texts";
import { CoverSize, coverHeightPx, coverWidthPx, stepCover } from "../book/cover";
import { openBook } from "../book/open";
import { book } from "../cache/header";
import { seriesName, seriesPlace } from "../cache/metadata";
import { findField } from "../cache/package-records";
import { copyStart } from "../cache/strings";
import { Key } from "../device";
import { setInBox, setLabel } from "../layout/label";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, STATUS_BAR_PX, innerWidthPx, settings } from "../layout/settings";
import { describedCoverKey, describer, stepDescriber } from "../library/describe";
import { stripMarkup } from "../markup/plain";
import { BOOK_PATH, LONG_TEXT, LONG_TEXT_BYTES } from "../memory";
import { isScaling } from "../scaling/job";
import { File, sizeOf } from "../store/card";
import { Standing, savedPlace, standingOf } from "../store/places";
import { TextStyle } from "../style/tokens";
import { isArrow, isOnward, setHints } from "../ui/buttons";
import { drawsPixels } from "../ui/canvas";
import { setCover } from "../ui/cover";
import { BODY_TOP_PX, beginTitledScreen } from "../ui/heading";
import { Arrival, popScreen, pushScreen } from "../ui/stack";
import { Screen, status } from "../ui/status";
import { STRING_START_BYTES, putSeriesPlace, setText } from "../ui/texts";
import { noteNews } from "../ui/view";
import { describeSelected, openPinned, reopenLibrary } from "./browsing";

const NAME_PX: i32 = 120;

function copyValue(string: u32): usize {
  return copyStart(openBook.isDescribed ? string : 0, LONG_TEXT, LONG_TEXT_BYTES);
}

/** Returns where the next goes. */
function setField(name: Text, at: usize, end: usize, topPx: i32): i32 {
  const roomPx = settings.heightPx - STATUS_BAR_PX - topPx;
  if (at == end || roomPx < 26) return topPx;
  usePen(TextStyle.Italic, 18);
  setText(name, SIDE_MARGIN_PX, topPx + 18, NAME_PX);
  usePen(0, 18);
  return setInBox(at, end, SIDE_MARGIN_PX + NAME_PX, topPx, innerWidthPx() - NAME_PX, min(roomPx, 52)) + 2;
}

function setMetadata(name: Text, field: u32, topPx: i32): i32 {
  return setField(name, LONG_TEXT, copyValue(findField(field)), topPx);
}

/** A date may go on with a time of day. Calibre's "no date" is in the year 101. */
function setDate(topPx: i32): i32 {
  const end = findByte(LONG_TEXT, copyValue(findField(nameOf("date"))), Char.UpperT);
  const isNone = byteAt(LONG_TEXT) == Char.Zero && byteAt(LONG_TEXT + 4) == Char.Minus;
  return isNone ? topPx : setField(Text.Published, LONG_TEXT, end, topPx);
}

function setSeries(topPx: i32): i32 {
  const end = copyStart(openBook.isDescribed ? seriesName() : 0, LONG_TEXT, STRING_START_BYTES);
  return end == LONG_TEXT ? topPx : setField(Text.Series, LONG_TEXT, putSeriesPlace(end, seriesPlace()), topPx);
}

function coverKey(): u64 {
  return openBook.isReady ? openBook.fingerprint : describedCoverKey();
}

function setTitle(leftPx: i32): void {
  const widthPx = settings.widthPx - SIDE_MARGIN_PX - leftPx;
  usePen(TextStyle.Bold, 22);
  let topPx = setInBox(LONG_TEXT, copyValue(book.title), leftPx, BODY_TOP_PX + 4, widthPx, 124);
  usePen(0, 20);
  topPx = setInBox(LONG_TEXT, copyValue(book.creator), leftPx, topPx + 2, widthPx, 58);
  const standing = standingOf(openBook.fingerprint);
  usePen(TextStyle.Italic, 18);
  setLabel(
    LONG_TEXT,
    copyWithNumbers(
      standing == Standing.Reading ? Text.PercentRead : standing == Standing.Finished ? Text.Finished : Text.Unread,
      LONG_TEXT,
      savedPlace.perMille / 10,
    ),
    leftPx,
    topPx + 26,
    widthPx,
  );
}

function mayChooseEncoding(): bool {
  return openBook.isReady && book.isEncodingGuessed;
}

function compose(): void {
  const pathEnd = BOOK_PATH + (openBook.isReady ? status.pathBytes : describer.pathBytes);
  beginTitledScreen(Text.Details);
  setCover(coverKey(), CoverSize.Details, 24, BODY_TOP_PX + 6);
  setTitle(coverWidthPx(CoverSize.Details) + 42);
  let topPx = BODY_TOP_PX + coverHeightPx(CoverSize.Details) + 20;
  topPx = setSeries(topPx);
  topPx = setMetadata(Text.Publisher, nameOf("publisher"), topPx);
  topPx = setDate(topPx);
  topPx = setMetadata(Text.Language, nameOf("language"), topPx);
  topPx = setField(Text.FileName, BOOK_PATH, pathEnd, topPx);
  topPx =
    setField(Text.FileSize, LONG_TEXT, copyWithNumbers(Text.Kilobytes, LONG_TEXT, sizeOf(File.Book) / 1000), topPx) +
    12;
  const isRefused = !openBook.isReady && describer.fault != Fault.None;
  const end = isRefused
    ? copyFaultText(describer.fault, LONG_TEXT)
    : stripMarkup(LONG_TEXT, copyValue(findField(nameOf("description"))));
  usePen(0, 18);
  setInBox(LONG_TEXT, end, SIDE_MARGIN_PX, topPx, innerWidthPx(), settings.heightPx - STATUS_BAR_PX - topPx);
  setHints(mayChooseEncoding() ? Text.EncodingHints : Text.DetailsHints);
}


@unmanaged
export class DetailsScreen {
  enter(_arrival: Arrival): void {
    if (!openBook.isReady && !describeSelected()) reopenLibrary();
  }

  key(key: Key, _isHeld: bool): void {
    if (key == Key.Confirm && !openBook.isReady) openPinned();
    else if (!isArrow(key)) popScreen();
    else if (isOnward(key) && mayChooseEncoding()) pushScreen(Screen.Menu);
  }

  prepare(): bool {
    if (describer.key != 0) stepDescriber();
    else if (!openBook.isDescribed || !drawsPixels() || !stepCover(CoverSize.Details, coverKey())) return false;
    noteNews(describer.key == 0 && !isScaling());
    return true;
  }

  draw(): void {
    compose();
  }
}
