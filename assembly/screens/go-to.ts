// Chooses a number: a percentage of the book, a page of its printed edition, or the time between pages that turn by themselves.
import { countChoices, findChoice, valueOfChoice } from "../base/choices";
import { NONE } from "../base/record";
import { Text } from "../base/texts";
import { Aim } from "../book/navigator";
import { chapter, loadChapter } from "../cache/chapters";
import { book } from "../cache/header";
import { loadLink } from "../cache/package-records";
import { Key } from "../device";
import { addBox, mirrorScreen } from "../layout/display-list";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, Setting, innerWidthPx, settings } from "../layout/settings";
import { jump, tryPlace } from "../reader/jumps";
import { chooseSetting } from "../reader/preferences";
import { shown, turnByItself } from "../reader/reader";
import { TextStyle } from "../style/tokens";
import { isArrow, isOnward, setHints } from "../ui/buttons";
import { beginTitledScreen } from "../ui/heading";
import { popScreen, pushScreen } from "../ui/stack";
import { Screen, status } from "../ui/status";
import { setStringCentred, setTextCentred } from "../ui/texts";
import { redraw } from "../ui/view";


@unmanaged
class Dial {
  value: i32;
  most: i32;
  command: Text;

  get isOfPages(): bool {
    return this.command == Text.GoToPrintPage;
  }

  get isOfTime(): bool {
    return this.command == Text.AutoTurn;
  }
}

const dial = changetype<Dial>(memory.data(offsetof<Dial>()));

/** A guess from the chapter's print pages, since where each of them starts is not known until it is looked for. */
function nearPrintPage(): u32 {
  let before: u32 = 0;
  let inside: u32 = 0;
  for (let index: u32 = 0; index < book.printPageCount; index++) {
    const link = loadLink(book.firstPrintPage + index);
    if (link.chapter < status.chapter) before = index + 1;
    else if (link.chapter == status.chapter) inside++;
    else if (link.chapter != NONE) break;
  }
  const plainBytes = max<u32>(loadChapter(status.chapter).plainBytes, 1);
  const passed = ((inside as u64) * min(shown.sourceStart, chapter.plainBytes)) / plainBytes;
  return before + (passed as u32) - u32(inside == 0 && before > 0);
}

export function showDial(command: Text): void {
  dial.command = command;
  dial.most = dial.isOfPages ? book.printPageCount - 1 : 100;
  dial.value = min<i32>(dial.isOfPages ? nearPrintPage() : status.perMille / 10, dial.most);
  if (dial.isOfTime) dial.value = findChoice(Setting.TurnSeconds, settings.turnSeconds);
  if (dial.isOfTime) dial.most = countChoices(Setting.TurnSeconds) - 1;
  pushScreen(Screen.GoTo);
}

function seconds(choice: u32): u32 {
  return valueOfChoice(Setting.TurnSeconds, choice);
}

function startTurning(): bool {
  chooseSetting(Setting.TurnSeconds, seconds(dial.value));
  turnByItself(true);
  popScreen();
  return true;
}

function go(): bool {
  if (dial.isOfTime) return startTurning();
  if (!dial.isOfPages)
    return tryPlace(Aim.Share, book.firstChapter, (((book.textBytes as u64) * dial.value + 99) / 100) as u32);
  const link = loadLink(book.firstPrintPage + dial.value);
  return jump(link.fragment != 0 ? Aim.Anchor : Aim.Offset, link.chapter, link.fragment as u32);
}


@unmanaged
export class GoToScreen {
  /** A side button, or a hold, counts ten times. */
  key(key: Key, isHeld: bool): void {
    if (!isArrow(key)) {
      if (key == Key.Back || !go()) popScreen();
      return;
    }
    const step = (isOnward(key) ? 1 : -1) * (isHeld ? 10 : 1) * (key >= Key.Up ? 10 : 1);
    dial.value = max(0, min(dial.most, dial.value + step));
    redraw();
  }

  draw(): void {
    const middlePx = settings.heightPx / 2;
    beginTitledScreen(dial.command);
    mirrorScreen(false);
    usePen(TextStyle.Bold, dial.isOfTime ? 32 : 46);
    if (dial.isOfPages) setStringCentred(loadLink(book.firstPrintPage + dial.value).label, 32, middlePx - 40);
    else if (dial.isOfTime) setTextCentred(Text.Interval, middlePx - 40, seconds(dial.value));
    else setTextCentred(Text.Percent, middlePx - 40, dial.value);
    addBox(SIDE_MARGIN_PX, middlePx + 5, innerWidthPx(), 2);
    addBox(SIDE_MARGIN_PX, middlePx, (innerWidthPx() * dial.value) / max(dial.most, 1), 12);
    setHints(dial.isOfTime ? Text.IntervalHints : Text.DialHints);
  }
}
