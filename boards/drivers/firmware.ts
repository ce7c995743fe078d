// The firmware's module: the core with the drivers as its host. C calls `setUp` once, then `loop` for ever.
import { Fault, Text, copyText } from "../../assembly/base/messages";
import { Key } from "../../assembly/device";
import { resume, start, step } from "../../assembly/index";
import { MAILBOX } from "../../assembly/memory";
import { isViewSettled } from "../../assembly/screens/drawing";
import { goHome } from "../../assembly/screens/library";
import { fallAsleep, recoverFromCrash } from "../../assembly/screens/reader";
import { Activity, Screen, status } from "../../assembly/screens/status";
import { batteryPercent, startBattery } from "./battery";
import { HEIGHT_PX, WIDTH_PX } from "./board";
import { hasPress, isDown, isPressUndecided, nextKey, pauseMs, pollButtons, startButtons } from "./buttons";
import { clockMs, consoleWrite, crashReport, markHealthy, releasePower, restartChip, spiStart } from "./chip";
import { isMounted, mount } from "./files/files";
import { logToCard } from "./log";
import { findPanel, panel, panelPrefersGrey, restPanelIfIdle, sleepPanel } from "./panel/panel";
import { Controller } from "./panel/probe";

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
  isHealthy: bool;
  /** The book has been reopened after a card error, and no key pressed since. */
  hasRetried: bool;
}

const IDLE_MS: u32 = 10;
const MOST_FAILED_SCREENS: u32 = 2;
const CHECK_EVERY_MS: u32 = 1000;

const firmware = changetype<Firmware>(memory.data(offsetof<Firmware>()));

/** Until the card has been started it does not heed its select line, so it comes before the panel. */
export function setUp(): void {
  startButtons();
  startBattery();
  spiStart();
  mount();
  findPanel();
  start(WIDTH_PX, HEIGHT_PX, true, panelPrefersGrey());
}

function report(text: Text): void {
  const end = copyText(text, MAILBOX);
  logToCard(MAILBOX, end);
  store<u16>(end, 0x0a0d);
  consoleWrite(MAILBOX, end + 2 - MAILBOX);
}

/** Holding Back keeps the last book shut. A debugger may have opened another already. */
function showFirstScreen(): void {
  const reportBytes = crashReport(MAILBOX);
  firmware.stage = Stage.Running;
  if (reportBytes > 0) logToCard(MAILBOX, MAILBOX + reportBytes);
  if (panel.controller == Controller.Unknown) report(Text.UnknownPanel);
  if (batteryPercent() == 0) fallAsleep(Text.BatteryEmpty);
  else if (reportBytes > 0) recoverFromCrash();
  else if (isDown(Key.Back) || panel.controller == Controller.Unknown) goHome();
  else if (status.pathBytes == 0) resume();
}

/** While Power is down it feeds the chip, which would start again at once. */
function switchOff(): void {
  sleepPanel();
  if (isDown(Key.Power)) return;
  firmware.stage = Stage.Off;
  while (hasPress()) nextKey();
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
  if (clockMs() - firmware.checkedMs < CHECK_EVERY_MS) return;
  firmware.checkedMs = clockMs();
  restPanelIfIdle();
  if (batteryPercent() == 0) fallAsleep(Text.BatteryEmpty);
  else watchCard();
}

/** Presses would go on turning pages that nobody sees, so they are dropped, and a second failure switches it off. */
function givesUpOnPanel(): bool {
  report(Text.StuckPanel);
  while (hasPress()) nextKey();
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
  const activity = step();
  if (panel.failedCount > failedCount && givesUpOnPanel()) return Activity.Busy;
  if (hadPress) firmware.hasRetried = false;
  if (panel.hasShown && !firmware.isHealthy) markHealthy();
  firmware.isHealthy = panel.hasShown;
  if (activity == Activity.Busy) return activity;
  const screen = status.screen;
  if (screen != Screen.Asleep) doChores();
  return status.screen == screen ? activity : Activity.Busy;
}

export function loop(): Activity {
  let activity = Activity.Busy;
  pollButtons();
  if (firmware.stage == Stage.Starting) {
    showFirstScreen();
  } else if (firmware.stage == Stage.Off) {
    if (isDown(Key.Power)) restartChip();
    activity = Activity.Idle;
  } else if (firmware.stage == Stage.Stopping || (status.screen == Screen.Asleep && isViewSettled() && !hasPress())) {
    switchOff();
    activity = Activity.Idle;
  } else {
    activity = run();
  }
  if (activity == Activity.Idle) pauseMs(IDLE_MS);
  return hasPress() && firmware.stage != Stage.Off ? Activity.Busy : activity;
}
