// Takes the presses. Those made while a page is on its way wait their turn, except those that stop it.
import { marks } from "../book/marks";
import { dropGoal } from "../book/navigator";
import { isOpenInPart, openBook } from "../book/open";
import { KEY_HELD, Key } from "../device";
import { nextKey } from "../imports";
import { fallAsleep } from "../reader/leaving";
import { allowProgress, isWaiting, reader, returnToPlace } from "../reader/reader";
import { abandonScaling } from "../scaling/job";
import { goHome } from "../screens/browsing";
import { meaningOf } from "../ui/buttons";
import { ScreenTrait, currentScreens, restoreScreens } from "../ui/stack";
import { Screen, status } from "../ui/status";
import { view } from "../ui/view";
import { forgetRepairs, hasRepaired, isRepairable } from "./recovery";
import { hasTrait, pressOnScreen, runStackHooks } from "./screens";

const KEY_BITS: u64 = 4;
const QUEUE_KEYS: u32 = 16;


@unmanaged
class KeyQueue {
  /** The oldest is in the lowest bits. */
  keys: u64;
  count: u32;
}

const queue = changetype<KeyQueue>(memory.data(offsetof<KeyQueue>()));

function take(press: i32): void {
  const button: Key = press & ~KEY_HELD;
  const key = hasTrait(ScreenTrait.TakesRawButtons) ? button : meaningOf(button);
  forgetRepairs();
  allowProgress();
  // A Back that follows other presses was meant for the screen that they lead to.
  const stops = key == Key.Power || (key == Key.Back && (queue.count == 0 || reader.isCovered));
  if (!isWaiting() || !stops) {
    queue.keys |= ((key | (press & KEY_HELD)) as u64) << (KEY_BITS * queue.count++);
    return;
  }
  queue.keys = queue.count = 0;
  if (key == Key.Power) fallAsleep();
  else if (status.screen == Screen.Opening || reader.isReturning) goHome();
  else returnToPlace();
}

export function hasQueuedKeys(): bool {
  return queue.count > 0;
}

function needsComposing(): bool {
  if (!view.isStale) return false;
  return hasTrait(
    view.rounds == 0 ? ScreenTrait.KeysNeedShowing | ScreenTrait.KeysNeedLayout : ScreenTrait.KeysNeedShowing,
  );
}

/** Returns false if the key met a bad cache and has saved nothing. It is then taken again once the cache is mended. */
function act(press: i32): bool {
  const screens = currentScreens();
  const changeCount = marks.changeCount;
  const mayRepeat = openBook.isReady && !hasTrait(ScreenTrait.KeysAreFinal);
  const keepsScaling = hasTrait(ScreenTrait.KeepsScaling);
  if ((press & ~KEY_HELD) == Key.Power && !hasTrait(ScreenTrait.TakesPower)) fallAsleep();
  else pressOnScreen(press);
  runStackHooks();
  if (mayRepeat && openBook.isReady && isRepairable() && marks.changeCount == changeCount && !hasRepaired()) {
    restoreScreens(screens);
    dropGoal();
    return false;
  }
  if (view.rounds == 0 && !keepsScaling) abandonScaling();
  return true;
}

/** Takes the new presses, and acts on at most one. Returns whether there was a new one. */
export function handleKeys(): bool {
  let isNew = false;
  // A full queue leaves presses with the host.
  for (let press: i32; queue.count < QUEUE_KEYS && (press = nextKey()) != Key.None; isNew = true) take(press);
  runStackHooks();
  if (queue.count == 0 || isWaiting() || needsComposing() || isOpenInPart()) return isNew;
  if (!act((queue.keys as i32) & ((1 << (KEY_BITS as i32)) - 1))) return isNew;
  queue.keys >>= KEY_BITS;
  queue.count--;
  return isNew;
}
