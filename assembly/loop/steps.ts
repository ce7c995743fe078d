// One step of the reader: a key, some work, or a screen.
import { isOpenInPart, openBook } from "../book/open";
import { sealFontStore } from "../cache/font-store";
import { clockMs } from "../imports";
import { settings } from "../layout/settings";
import { detached, numberDetachedPage } from "../reader/detached";
import { fallAsleep, leaveBook } from "../reader/leaving";
import { confirmLastBook, finishOpening } from "../reader/opening";
import { hasTrouble, isWaiting } from "../reader/reader";
import { stepWaiting } from "../reader/waiting";
import { isTurnDue, turnOn } from "../screens/reading";
import { isCardCramped } from "../store/card";
import { ScreenTrait } from "../ui/stack";
import { Activity, Screen, status } from "../ui/status";
import { isViewSettled, view } from "../ui/view";
import { stepView } from "./drawing";
import { handleKeys, hasQueuedKeys } from "./keys";
import { recover } from "./recovery";
import { hasTrait, runStackHooks, workAheadOnScreen } from "./screens";

/** When the person last pressed a key or was kept waiting. */
const activeMs = memory.data(4);

/** Presses that are waiting would only replace a list's screen, so it is not drawn for each. */
function skipsDrawing(): bool {
  return hasQueuedKeys() && !hasTrait(ScreenTrait.KeysNeedLayout | ScreenTrait.KeysNeedShowing);
}

function isBusy(): bool {
  return hasQueuedKeys() || isWaiting() || !isViewSettled() || hasTrouble() || isOpenInPart();
}

/** What the first page did not need is done while the panel shows it, and before any key can depend on it. */
function completeOpening(): void {
  const isPageNext = status.screen == Screen.Reading && view.isStale && view.rounds == 0 && !hasQueuedKeys();
  if (!isOpenInPart() || hasTrouble() || isWaiting() || isPageNext) return;
  if (openBook.isPresumed) confirmLastBook();
  else if (status.screen == Screen.Asleep) leaveBook(Screen.Asleep);
  else finishOpening();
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
  completeOpening();
  const tookKey = !hasTrouble() && handleKeys();
  const wasBusy = tookKey || isBusy();
  if (hasTrouble()) recover();
  else if (isWaiting()) stepWaiting();
  runStackHooks();
  // Work would write over the display list before the host has seen it.
  if (status.screenCount == screenCount && !hasTrouble() && !isWaiting() && !isViewSettled() && !skipsDrawing())
    stepView();
  const didWork = wasBusy || (!isCardCramped() && workAheadOnScreen());
  if (wasBusy) store<u32>(activeMs, clockMs());
  else if (isTurnDue()) turnOn();
  else if (isSleepDue()) fallAsleep();
  numberDetachedPage();
  // A host reads the page's number once the reader has settled.
  const awaitsNumber = didWork && detached.lacksNumber && status.screen == Screen.Reading;
  if (tookKey || isBusy() || awaitsNumber) return Activity.Busy;
  if (!didWork) sealFontStore();
  return didWork ? Activity.Background : hasTrouble() ? Activity.Busy : Activity.Idle;
}
