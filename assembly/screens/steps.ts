// One step of the reader: a key, some work, or a screen.
import { stepIdleWork } from "../book/idle";
import { confirmFingerprint, openBook } from "../book/open";
import { prepareIfNeeded } from "../book/prepare";
import { clockMs } from "../imports";
import { settings } from "../layout/settings";
import { Stage, shelf } from "../library/shelf";
import { isCardProtected } from "../store/card";
import { sendAhead } from "./ahead";
import { canvas } from "./canvas";
import { isViewSettled, stepView } from "./drawing";
import { handleKeys, hasQueuedKeys } from "./keys";
import { stepLibrary } from "./library";
import { fallAsleep, hasTrouble, isWaiting, leaveBook, openPath, stepWaiting } from "./reader";
import { recover, recovery } from "./recovery";
import { stepSelfTest } from "./self-test";
import { Activity, Screen, status } from "./status";
import { view } from "./view";

/** When the person last pressed a key or was kept waiting. */
const activeMs = memory.data(4);

/** A board has little room for the caches of a protected card, so only what is in view is worked on. */
function workSparingly(): bool {
  if (status.screen == Screen.Library) return shelf.stage <= Stage.Listing && stepLibrary();
  return status.screen == Screen.Reading && (sendAhead() || prepareIfNeeded(status.chapter));
}

function workAhead(): bool {
  if (recovery.isCramped) return false;
  if (isCardProtected()) return workSparingly();
  if (status.screen == Screen.Library) return stepLibrary();
  return status.screen == Screen.Reading && (sendAhead() || stepIdleWork(status.chapter, !canvas.skipsPixels));
}

/** Presses that are waiting would only replace a list's screen, so it is not drawn for each. */
function skipsDrawing(): bool {
  return hasQueuedKeys() && status.screen > Screen.Note;
}

function isBusy(): bool {
  return hasQueuedKeys() || isWaiting() || !isViewSettled() || hasTrouble() || openBook.isPresumed;
}

/** The last book's file is hashed while the panel shows its page, and before any key can save something for it. */
function checkLastBook(): void {
  if (!openBook.isPresumed || hasTrouble() || isWaiting() || (view.isStale && !hasQueuedKeys())) return;
  if (confirmFingerprint()) return;
  if (status.screen == Screen.Asleep) leaveBook(Screen.Asleep);
  else openPath(status.pathBytes);
}

function isSleepDue(): bool {
  return (
    status.screen != Screen.Asleep &&
    settings.sleepMinutes > 0 &&
    clockMs() - load<u32>(activeMs) > settings.sleepMinutes * 60_000
  );
}

export function stepReader(): Activity {
  const screenCount = status.screenCount;
  checkLastBook();
  const tookKey = !hasTrouble() && handleKeys();
  const wasBusy = tookKey || isBusy();
  if (hasTrouble()) recover();
  else if (isWaiting()) stepWaiting();
  else if (status.screen == Screen.SelfTest) stepSelfTest();
  // Work would write over the display list before the host has seen it.
  if (
    status.screenCount == screenCount &&
    !hasTrouble() &&
    !isWaiting() &&
    !isViewSettled() &&
    !skipsDrawing() &&
    status.screen != Screen.SelfTest
  )
    stepView();
  const didWork = wasBusy || workAhead();
  if (wasBusy) store<u32>(activeMs, clockMs());
  else if (isSleepDue()) fallAsleep();
  if (tookKey || isBusy()) return Activity.Busy;
  return didWork ? Activity.Background : Activity.Idle;
}
