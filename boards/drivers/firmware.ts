// The firmware's module: the core with the drivers as its host. C calls `setUp` once, then `loop` for ever.
import { Fault } from "../../assembly/base/faults";
import { copyText } from "../../assembly/base/messages";
import { Text } from "../../assembly/base/texts";
import { Controller, Key } from "../../assembly/device";
import { resume, start, step } from "../../assembly/index";
import { settings } from "../../assembly/layout/settings";
import { MAILBOX } from "../../assembly/memory";
import { fallAsleep, recoverFromCrash } from "../../assembly/reader/leaving";
import { goHome } from "../../assembly/screens/browsing";
import { beginSelfTest } from "../../assembly/screens/self-test";
import { Activity, Screen, status } from "../../assembly/ui/status";
import { isViewSettled } from "../../assembly/ui/view";
import { batteryPercent, startBattery } from "./battery";
import { HEIGHT_PX, WIDTH_PX } from "./board";
import {
  awaitRelease,
  downMs,
  dropPresses,
  followRail,
  hasPress,
  isDown,
  isPressUndecided,
  keysDown,
  pauseMs,
  pollButtons,
  startButtons,
} from "./buttons";
import { wakeCard } from "./card/sd";
import { clockMs, consoleWrite, crashReport, giveWay, markHealthy, releasePower, restartChip, spiStart } from "./chip";
import { followClock } from "./clock";
import { serveCable } from "./errands/cable";
import { offerUpdateFile, stepUpdate } from "./errands/update";
import { isMounted, mount } from "./files/files";
import { logToCard } from "./log";
import { stopMotionSensor } from "./motion";
import { panel, panelPrefersGrey, restPanelIfIdle, sleepPanel, startPanel } from "./panel/panel";
import { restUntilPress } from "./rest";

// A debugger may call the core itself.
export * from "../../assembly/index";

const enum Stage {
  Starting,
  Running,
  /** It is to switch off without another screen. */
  Stopping,
  /** Switched off, but with power from USB. */
  Off,
}


@unmanaged
class Firmware {
  stage: Stage;
  checkedMs: u32;
  /** When there was last anything to do. */
  workedMs: u32;
  isHealthy: bool;
  wasBusy: bool;
  /** The book has been reopened after a card error, and no key pressed since. */
  hasRetried: bool;
}

const IDLE_MS: u32 = 10;
/** The chip stays at full speed this long after its work, as more often follows. */
const REST_AFTER_MS: u32 = 500;
/** A shorter press of Power does not switch on a reader that has power from USB. */
const WAKE_MS: u32 = 250;
const MOST_FAILED_SCREENS: u32 = 2;
const CHECK_EVERY_MS: u32 = 1000;

const firmware = changetype<Firmware>(memory.data(offsetof<Firmware>()));

/** A card does not heed its select line until it has been woken. It then needs a while, in which the rest is started. */
export function setUp(): void {
  startBattery();
  stopMotionSensor();
  followClock();
  startButtons();
  spiStart();
  wakeCard();
  startPanel();
  start(WIDTH_PX, HEIGHT_PX, true, panelPrefersGrey());
  mount();
}

function report(text: Text): void {
  const end = copyText(text, MAILBOX);
  logToCard(MAILBOX, end);
  store<u16>(end, 0x0a0d);
  consoleWrite(MAILBOX, end + 2 - MAILBOX);
}

/** Holding Back keeps the last book shut, Right starts the self-test, and Left an update. A debugger may have opened a book. */
function showFirstScreen(): void {
  const reportBytes = crashReport(MAILBOX);
  firmware.stage = Stage.Running;
  if (reportBytes > 0) logToCard(MAILBOX, MAILBOX + reportBytes);
  if (panel.controller == Controller.Unknown) report(Text.UnknownPanel);
  if (panel.controller == Controller.Unknown) giveWay();
  if (batteryPercent() == 0) fallAsleep(Text.BatteryEmpty);
  else if (isDown(Key.Right)) beginSelfTest();
  else if (isDown(Key.Left)) offerUpdateFile();
  else if (reportBytes > 0) recoverFromCrash();
  else if (isDown(Key.Back) || panel.controller == Controller.Unknown) goHome();
  else if (status.pathBytes == 0) resume();
}

/** While Power is down it feeds the chip, which would start again at once. */
function switchOff(): void {
  sleepPanel();
  if (isDown(Key.Power)) return;
  firmware.stage = Stage.Off;
  releasePower();
}

/** A card that was pulled out and put back is noticed by trying it. One that keeps failing is tried only once. */
function watchCard(): void {
  if (status.screen != Screen.Refused || status.fault < Fault.NoCard || status.fault > Fault.CardFailed) return;
  if (isMounted() || (status.fault == Fault.CardFailed && firmware.hasRetried) || mount() != 0) return;
  firmware.hasRetried = true;
  resume();
}

function doChores(): void {
  restPanelIfIdle();
  if (clockMs() - firmware.checkedMs < CHECK_EVERY_MS) return;
  firmware.checkedMs = clockMs();
  followRail();
  followClock();
  if (batteryPercent() == 0) fallAsleep(Text.BatteryEmpty);
  else watchCard();
}

/** Presses would go on turning pages that nobody sees, so they are dropped, and a second failure switches it off. */
function givesUpOnPanel(): bool {
  report(Text.StuckPanel);
  dropPresses();
  if (panel.failedCount < MOST_FAILED_SCREENS) return false;
  fallAsleep();
  firmware.stage = Stage.Stopping;
  return true;
}

function run(): Activity {
  const hadPress = hasPress();
  // Work ahead would only delay the page that this press is about to ask for.
  if (isPressUndecided() && !hadPress && status.screen != Screen.Opening) return Activity.Idle;
  const failedCount = panel.failedCount;
  // A computer's greeting can wait until the person has their screen.
  const isOnErrand = (!firmware.wasBusy || status.screen == Screen.Errand) && (serveCable() || stepUpdate());
  const activity = step();
  firmware.wasBusy = activity == Activity.Busy;
  if (panel.failedCount > failedCount && givesUpOnPanel()) return Activity.Busy;
  if (hadPress) firmware.hasRetried = false;
  if (panel.hasShown && !firmware.isHealthy) markHealthy();
  firmware.isHealthy = panel.hasShown;
  if (isOnErrand || activity == Activity.Busy) return Activity.Busy;
  const screen = status.screen;
  if (screen != Screen.Asleep) doChores();
  return status.screen == screen ? activity : Activity.Busy;
}

function waitForPress(): void {
  const isQuiet = clockMs() - firmware.workedMs >= REST_AFTER_MS && !panel.hasSupplies;
  const untilChoresMs = CHECK_EVERY_MS - ((clockMs() - firmware.checkedMs) % CHECK_EVERY_MS);
  if (isPressUndecided()) awaitRelease(IDLE_MS);
  else if (isQuiet && !hasPress()) restUntilPress(untilChoresMs, settings.usesLightSleep != 0);
  else pauseMs(IDLE_MS);
}

export function loop(): Activity {
  let activity = Activity.Busy;
  pollButtons();
  if (firmware.stage == Stage.Starting) {
    showFirstScreen();
  } else if (firmware.stage == Stage.Off) {
    dropPresses();
    if (isDown(Key.Power) && downMs() >= WAKE_MS) restartChip();
    else if (keysDown() == 0) releasePower();
    activity = Activity.Idle;
  } else if (firmware.stage == Stage.Stopping || (status.screen == Screen.Asleep && isViewSettled() && !hasPress())) {
    switchOff();
    activity = Activity.Idle;
  } else {
    activity = run();
  }
  if (activity == Activity.Idle) waitForPress();
  else firmware.workedMs = clockMs();
  return hasPress() && firmware.stage != Stage.Off ? Activity.Busy : activity;
}
