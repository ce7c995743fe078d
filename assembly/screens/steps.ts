// One step of the reader: a key, some work, or a screen.
import { stepIdleWork } from "../book/idle";
import { clockMs } from "../imports";
import { settings } from "../layout/settings";
import { sendAhead } from "./ahead";
import { canvas } from "./canvas";
import { isViewSettled, stepView } from "./drawing";
import { handleKeys, hasQueuedKeys } from "./keys";
import { stepLibrary } from "./library";
import { fallAsleep, hasTrouble, isWaiting, stepWaiting } from "./reader";
import { recover, recovery } from "./recovery";
import { Activity, Screen, status } from "./status";

/** When the person last pressed a key or was kept waiting. */
const activeMs = memory.data(4);

function workAhead(): bool {
  if (recovery.isCramped) return false;
  if (status.screen == Screen.Library) return stepLibrary();
  return status.screen == Screen.Reading && (sendAhead() || stepIdleWork(status.chapter, !canvas.skipsPixels));
}

/** Presses that are waiting would only replace a list's screen, so it is not drawn for each. */
function skipsDrawing(): bool {
  return hasQueuedKeys() && status.screen > Screen.Note;
}

function isBusy(): bool {
  return hasQueuedKeys() || isWaiting() || !isViewSettled() || hasTrouble();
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
  const tookKey = !hasTrouble() && handleKeys();
  const wasBusy = tookKey || isBusy();
  if (hasTrouble()) recover();
  else if (isWaiting()) stepWaiting();
  // Work would write over the display list before the host has seen it.
  if (status.screenCount == screenCount && !hasTrouble() && !isWaiting() && !isViewSettled() && !skipsDrawing())
    stepView();
  const didWork = wasBusy || workAhead();
  if (wasBusy) store<u32>(activeMs, clockMs());
  else if (isSleepDue()) fallAsleep();
  if (tookKey || isBusy()) return Activity.Busy;
  return didWork ? Activity.Background : Activity.Idle;
}
