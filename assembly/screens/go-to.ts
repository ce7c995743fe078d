// Chooses a percentage of the book, or a page of its printed edition.
import { Text, copyWithNumbers } from "../base/messages";
import { NONE } from "../base/record";
import { Aim } from "../book/navigator";
import { chapter, loadChapter } from "../cache/chapters";
import { link, loadFact } from "../cache/facts";
import { book } from "../cache/header";
import { copyStart } from "../cache/strings";
import { Key } from "../device";
import { addBox } from "../layout/display-list";
import { setCentred } from "../layout/label";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, innerWidthPx, settings } from "../layout/settings";
import { SCRATCH_SECTOR } from "../memory";
import { Look } from "../style/tokens";
import { isArrow, isOnward, setHints } from "./buttons";
import { jump } from "./jumps";
import { setTextHeading } from "./list";
import { returnToPlace, shown } from "./reader";
import { Screen, status } from "./status";
import { goToScreen, redraw } from "./view";


@unmanaged
class Dial {
  value: i32;
  most: i32;
  isOfPages: bool;
}

const dial = changetype<Dial>(memory.data(offsetof<Dial>()));

/** A guess from the chapter's print pages, since where each of them starts is not known until it is looked for. */
function nearPrintPage(): u32 {
  let before: u32 = 0;
  let inside: u32 = 0;
  for (let index: u32 = 0; index < book.printPageCount; index++) {
    loadFact(book.firstPrintPage + index);
    if (link.chapter < status.chapter) before = index + 1;
    else if (link.chapter == status.chapter) inside++;
    else if (link.chapter != NONE) break;
  }
  const plainBytes = max<u32>(loadChapter(status.chapter).plainBytes, 1);
  const passed = ((inside as u64) * min(shown.sourceStart, chapter.plainBytes)) / plainBytes;
  return before + (passed as u32) - u32(inside == 0 && before > 0);
}

export function showDial(isOfPages: bool): void {
  dial.isOfPages = isOfPages;
  dial.most = isOfPages ? book.printPageCount - 1 : 100;
  dial.value = min<i32>(isOfPages ? nearPrintPage() : status.perMille / 10, dial.most);
  goToScreen(Screen.GoTo);
}

function go(): bool {
  if (!dial.isOfPages)
    return jump(Aim.Share, book.firstChapter, (((book.textBytes as u64) * dial.value + 99) / 100) as u32);
  loadFact(book.firstPrintPage + dial.value);
  return jump(link.fragment != 0 ? Aim.Anchor : Aim.Offset, link.chapter, link.fragment as u32);
}

/** A side button, or a hold, counts ten times. */
export function actOnDial(key: Key, isHeld: bool): void {
  if (!isArrow(key)) {
    if (key == Key.Back || !go()) returnToPlace();
    return;
  }
  const step = (isOnward(key) ? 1 : -1) * (isHeld ? 10 : 1) * (key >= Key.Up ? 10 : 1);
  dial.value = max(0, min(dial.most, dial.value + step));
  redraw();
}

function copyValue(): usize {
  if (!dial.isOfPages) return copyWithNumbers(Text.Percent, SCRATCH_SECTOR, dial.value);
  loadFact(book.firstPrintPage + dial.value);
  return copyStart(link.label, SCRATCH_SECTOR, 32);
}

export function composeDial(): void {
  const middlePx = settings.heightPx / 2;
  setTextHeading(dial.isOfPages ? Text.GoToPrintPage : Text.GoToPercent, false);
  usePen(Look.Bold, 46);
  setCentred(SCRATCH_SECTOR, copyValue(), middlePx - 40);
  addBox(SIDE_MARGIN_PX, middlePx + 5, innerWidthPx(), 2);
  addBox(SIDE_MARGIN_PX, middlePx, (innerWidthPx() * dial.value) / max(dial.most, 1), 12);
  setHints(Text.DialHints);
}
