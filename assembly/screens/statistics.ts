// How much has been read, and for how long: of the open or the selected book, and of all. There is no calendar to count days by.
import { MESSAGE_BYTES, copyWithNumbers } from "../base/messages";
import { Text } from "../base/texts";
import { openBook } from "../book/open";
import { Key } from "../device";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, innerWidthPx } from "../layout/settings";
import { measurePace, saveCounts, secondsLeftInBook } from "../reader/pace";
import { loadHabits } from "../store/habits";
import { TextStyle } from "../style/tokens";
import { isArrow, setHints } from "../ui/buttons";
import { BODY_TOP_PX, beginTitledScreen } from "../ui/heading";
import { Arrival, popScreen } from "../ui/stack";
import { status } from "../ui/status";
import { copyDuration, setAtRight, setText } from "../ui/texts";
import { pinnedFingerprint } from "./browsing";

const ROW_PX: i32 = 30;

/** These return the next baseline. */
function setRow(name: Text, value: usize, end: usize, baselinePx: i32): i32 {
  usePen(0, 20);
  setText(name, SIDE_MARGIN_PX, baselinePx, (innerWidthPx() * 2) / 5);
  setAtRight(value, end, baselinePx);
  return baselinePx + ROW_PX;
}

function setCounts(heading: Text, fingerprint: u64, baselinePx: i32): i32 {
  const value = localBuffer(MESSAGE_BYTES);
  const habits = loadHabits(fingerprint);
  const pagesAnHour = (((habits.pages as u64) * 3600) / max<u32>(habits.seconds, 1)) as u32;
  usePen(TextStyle.Bold, 22);
  setText(heading, SIDE_MARGIN_PX, baselinePx, innerWidthPx());
  baselinePx = setRow(Text.TimeRead, value, copyDuration(habits.seconds, value), baselinePx + ROW_PX + 2);
  baselinePx = setRow(Text.PagesRead, value, copyWithNumbers(Text.PageCount, value, habits.pages), baselinePx);
  if (habits.pages > 0)
    baselinePx = setRow(Text.Pace, value, copyWithNumbers(Text.PagesAnHour, value, pagesAnHour), baselinePx);
  if (fingerprint == 0)
    return setRow(Text.BooksFinished, value, copyWithNumbers(Text.BookCount, value, habits.endings), baselinePx);
  if (!openBook.isReady) return baselinePx;
  measurePace();
  return setRow(Text.TimeLeft, value, copyDuration(secondsLeftInBook(status.perMille), value), baselinePx);
}


@unmanaged
export class StatisticsScreen {
  enter(_arrival: Arrival): void {
    saveCounts();
  }

  key(key: Key, _isHeld: bool): void {
    if (!isArrow(key)) popScreen();
  }

  draw(): void {
    const fingerprint = openBook.isReady ? openBook.fingerprint : pinnedFingerprint();
    let baselinePx = BODY_TOP_PX + 28;
    beginTitledScreen(Text.Statistics);
    if (fingerprint != 0) baselinePx = setCounts(Text.ThisBook, fingerprint, baselinePx) + 16;
    setCounts(Text.AllBooks, 0, baselinePx);
    setHints(Text.MessageHints);
  }
}
