// The self-test, for whoever first tries the firmware on a board. It times each kind of refresh, runs some jobs, and
// then shows its report over a grey test card while the buttons are tried. It does its own drawing.
import { MESSAGE_BYTES, copyText } from "../base/messages";
import { clear, copy } from "../base/record";
import { Text } from "../base/texts";
import { Key, Refresh } from "../device";
import { openCardFonts } from "../font/card-fonts";
import { clearMetrics } from "../font/metrics";
import { Pack } from "../font/packs";
import { askForFullRefresh } from "../imports";
import { Shade, addBox, addOutline } from "../layout/display-list";
import { setLabel } from "../layout/label";
import { usePen } from "../layout/pen";
import {
  SIDE_MARGIN_PX,
  STATUS_BAR_PX,
  Setting,
  Settings,
  beginSettings,
  changeSetting,
  innerWidthPx,
  restoreSettings,
  settings,
  turnPicture,
} from "../layout/settings";
import { leaveBook } from "../reader/leaving";
import { openPath } from "../reader/opening";
import { clearCardFault } from "../store/card";
import { TextStyle } from "../style/tokens";
import { setHints } from "../ui/buttons";
import { showProgressScreen, showScreen } from "../ui/canvas";
import { BODY_TOP_PX, beginTitledScreen, setRemark } from "../ui/heading";
import { Arrival, ScreenTrait } from "../ui/stack";
import { Screen, status } from "../ui/status";
import { redraw, settleView } from "../ui/view";
import { goHome } from "./browsing";
import { beginJobs, stepJobs } from "./self-test-jobs";
import { REPORT_ROWS, copyRowName, copyRowValue, saveReport } from "./self-test-report";


@unmanaged
class SelfTest {
  /** The next kind to be timed. */
  refresh: Refresh;
  /** A bit for each key that has been tried. */
  pressedKeys: u32;
  isFinished: bool;
}

const ROW_PX: i32 = 26;
const TEXT_SIZE_PX: i32 = 18;
const NAME_PX: i32 = 146;
const TEST_CARD_PX: i32 = 84;
const SHADE_COUNT: i32 = Shade.Black + 1;

const test = changetype<SelfTest>(memory.data(offsetof<SelfTest>()));

export function beginSelfTest(): void {
  leaveBook(Screen.SelfTest);
}

/** The four shades, from white to black. The white one has a fine line of each of the others. */
function setTestCard(): void {
  const widthPx = innerWidthPx() / SHADE_COUNT;
  const topPx = settings.heightPx - STATUS_BAR_PX - TEST_CARD_PX - 6;
  for (let shade = Shade.LightGrey; shade <= Shade.Black; shade++) {
    addBox(SIDE_MARGIN_PX + shade * widthPx, topPx, widthPx, TEST_CARD_PX, shade);
    addBox(SIDE_MARGIN_PX, topPx + (shade * TEST_CARD_PX) / SHADE_COUNT, widthPx, 2, shade);
  }
  addOutline(SIDE_MARGIN_PX, topPx, widthPx * SHADE_COUNT, TEST_CARD_PX);
}

function showRefresh(kind: Refresh): void {
  changeSetting(Setting.IsGrey, u32(kind == Refresh.Grey));
  if (kind == Refresh.Full) askForFullRefresh();
  if (kind == Refresh.Half) changeSetting(Setting.ClearEvery, 1);
  beginTitledScreen(Text.SelfTest);
  setRemark(Text.Testing);
  setTestCard();
  setHints(Text.CancelHints);
  showProgressScreen();
}

function baselineOf(row: u32): i32 {
  return BODY_TOP_PX + TEXT_SIZE_PX + row * ROW_PX;
}

function setRowValue(row: u32, at: usize, end: usize): void {
  usePen(0, TEXT_SIZE_PX);
  setLabel(at, end, SIDE_MARGIN_PX + NAME_PX, baselineOf(row), innerWidthPx() - NAME_PX);
}

function setRowName(row: u32): void {
  const name = localBuffer(MESSAGE_BYTES);
  usePen(TextStyle.Italic, TEXT_SIZE_PX);
  setLabel(name, copyRowName(row, name), SIDE_MARGIN_PX, baselineOf(row), NAME_PX);
}

function showReport(): void {
  const value = localBuffer(MESSAGE_BYTES);
  const isSaved = saveReport(test.pressedKeys);
  clearCardFault();
  beginTitledScreen(Text.SelfTest);
  for (let row: u32 = 0; row < REPORT_ROWS; row++) {
    setRowName(row);
    setRowValue(row, value, copyRowValue(row, test.pressedKeys, value));
  }
  setRowName(REPORT_ROWS);
  setRowValue(REPORT_ROWS, value, copyText(isSaved ? Text.ReportFile : Text.ReportNotSaved, value));
  setTestCard();
  setHints(Text.SelfTestHints);
  showScreen();
  test.isFinished = true;
  settleView();
}


@unmanaged
export class SelfTestScreen {
  get traits(): ScreenTrait {
    return ScreenTrait.TakesPower | ScreenTrait.TakesRawButtons | ScreenTrait.ShowsItself;
  }

  enter(_arrival: Arrival): void {
    openCardFonts(Pack.Serif);
    clearMetrics();
    clearCardFault();
    clear(test);
    beginJobs();
  }

  /** Every button is there to be tried, Power too. So it takes a hold of Back to leave, once the report is up. */
  key(key: Key, isHeld: bool): void {
    test.pressedKeys |= 1 << key;
    if (key != Key.Back || (test.isFinished && !isHeld)) return redraw();
    if (status.pathBytes > 0) openPath(status.pathBytes);
    else goHome();
  }

  /** The default settings make one board's figures comparable with another's, and with the model's. */
  draw(): void {
    const ownSettings = localRecord<Settings>();
    copy(ownSettings, settings);
    turnPicture(0);
    beginSettings(settings.widthPx, settings.heightPx, true);
    if (test.refresh <= Refresh.Grey) showRefresh(test.refresh++);
    else if (!stepJobs()) showReport();
    clearCardFault();
    restoreSettings(ownSettings);
  }
}
