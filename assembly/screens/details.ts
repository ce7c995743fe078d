// What a book says about itself: the one that is open, or the one selected in the library.
import { Char, byteAt, findByte, putByte, trimEnd } from "../base/ascii";
import { Fault, Text, copyFaultText, copyWithNumbers } from "../base/messages";
import { CoverSize, coverHeightPx, coverWidthPx, stepCover } from "../book/cover";
import { openBook } from "../book/open";
import { book } from "../cache/header";
import { findField } from "../cache/package-records";
import { copyStart } from "../cache/strings";
import { Key } from "../device";
import { isScaling } from "../scaling/job";
import { setInBox, setLabel } from "../layout/label";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, STATUS_BAR_PX, innerWidthPx, settings } from "../layout/settings";
import { describer, stepDescriber } from "../library/describe";
import { BOOK_PATH, LONG_TEXT, LONG_TEXT_BYTES } from "../memory";
import { File, sizeOf } from "../store/card";
import { loadPlace, savedPlace } from "../store/places";
import { TextStyle } from "../style/tokens";
import { isArrow, isOnward, setHints } from "../ui/buttons";
import { drawsPixels } from "../ui/canvas";
import { setCover } from "../ui/cover";
import { BODY_TOP_PX, beginTitledScreen } from "../ui/heading";
import { Arrival, popScreen, pushScreen } from "../ui/stack";
import { Screen, status } from "../ui/status";
import { setText } from "../ui/texts";
import { noteNews } from "../ui/view";
import { describeSelected, openPinned, reopenLibrary } from "./library";

const NAME_PX: i32 = 104;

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
  const end = copyValue(findField(field));
  // A date may go on with a time of day.
  return setField(name, LONG_TEXT, name == Text.Published ? findByte(LONG_TEXT, end, Char.UpperT) : end, topPx);
}

/** A description often holds HTML, written as text. */
function withoutTags(end: usize): usize {
  let into = LONG_TEXT;
  for (let at = LONG_TEXT; at < end; at++) {
    const isTag = byteAt(at) == Char.Less && byteAt(at + 1) > Char.Space;
    if (isTag) at = findByte(at, end, Char.Greater);
    const isGap = isTag || byteAt(at) == Char.Space;
    if (!isGap || into == LONG_TEXT || byteAt(into - 1) != Char.Space)
      into = putByte(into, isGap ? Char.Space : byteAt(at));
  }
  return trimEnd(LONG_TEXT, into);
}

function setTitle(leftPx: i32): void {
  const widthPx = settings.widthPx - SIDE_MARGIN_PX - leftPx;
  usePen(TextStyle.Bold, 22);
  let topPx = setInBox(LONG_TEXT, copyValue(book.title), leftPx, BODY_TOP_PX + 4, widthPx, 124);
  usePen(0, 20);
  topPx = setInBox(LONG_TEXT, copyValue(book.creator), leftPx, topPx + 2, widthPx, 58);
  const isBegun = loadPlace(openBook.fingerprint);
  usePen(TextStyle.Italic, 18);
  setLabel(
    LONG_TEXT,
    copyWithNumbers(isBegun ? Text.PercentRead : Text.Unread, LONG_TEXT, savedPlace.perMille / 10),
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
  setCover(openBook.fingerprint, CoverSize.Details, 24, BODY_TOP_PX + 6);
  setTitle(coverWidthPx(CoverSize.Details) + 42);
  let topPx = BODY_TOP_PX + coverHeightPx(CoverSize.Details) + 20;
  topPx = setMetadata(
    Text.Series,
    findField(nameOf("calibre:series")) != 0 ? nameOf("calibre:series") : nameOf("belongs-to-collection"),
    topPx,
  );
  topPx = setMetadata(Text.Publisher, nameOf("publisher"), topPx);
  topPx = setMetadata(Text.Published, nameOf("date"), topPx);
  topPx = setMetadata(Text.Language, nameOf("language"), topPx);
  topPx = setField(Text.FileName, BOOK_PATH, pathEnd, topPx);
  topPx =
    setField(Text.FileSize, LONG_TEXT, copyWithNumbers(Text.Kilobytes, LONG_TEXT, sizeOf(File.Book) / 1000), topPx) +
    12;
  const isRefused = !openBook.isReady && describer.fault != Fault.None;
  const end = isRefused
    ? copyFaultText(describer.fault, LONG_TEXT)
    : withoutTags(copyValue(findField(nameOf("description"))));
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
    else if (!openBook.isDescribed || !drawsPixels() || !stepCover(CoverSize.Details)) return false;
    noteNews(describer.key == 0 && !isScaling());
    return true;
  }

  draw(): void {
    compose();
  }
}
