// Takes the presses. Those made while a page is on its way wait their turn, except those that stop it.
import { marks } from "../book/marks";
import { Aim, goal } from "../book/navigator";
import { openBook } from "../book/open";
import { KEY_HELD, Key } from "../device";
import { abandonPrint } from "../image/printing";
import { nextKey } from "../imports";
import { act } from "./actions";
import { meaningOf } from "./buttons";
import { goHome } from "./library";
import { fallAsleep, isWaiting, reader, returnToPlace } from "./reader";
import { isRepairable, recovery } from "./recovery";
import { Screen, status } from "./status";
import { view } from "./view";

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
  // The self-test is of the buttons themselves.
  const key = status.screen == Screen.SelfTest ? button : meaningOf(button);
  recovery.count = 0;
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

/** On these screens, what a key does depends on what was last composed. */
function needsComposing(): bool {
  const screen = status.screen;
  return view.isStale && (screen == Screen.Library || (screen <= Screen.Note && view.rounds == 0));
}

/** Takes the new presses, and acts on at most one. Returns whether there was a new one. */
export function handleKeys(): bool {
  let isNew = false;
  // A full queue leaves presses with the host.
  for (let press: i32; queue.count < QUEUE_KEYS && (press = nextKey()) != Key.None; isNew = true) take(press);
  if (queue.count == 0 || isWaiting() || needsComposing() || openBook.isPresumed) return isNew;
  const oldest = (queue.keys as i32) & ((1 << (KEY_BITS as i32)) - 1);
  const screen = status.screen;
  const changeCount = marks.changeCount;
  const wasInBook = openBook.isReady && screen != Screen.Settings && screen != Screen.Asleep;
  act(oldest & ~KEY_HELD, (oldest & KEY_HELD) != 0);
  // A key that met a bad cache, and has saved nothing, is taken again once the cache is mended.
  if (wasInBook && openBook.isReady && isRepairable() && marks.changeCount == changeCount && recovery.count == 0) {
    status.screen = screen;
    goal.aim = Aim.None;
    return isNew;
  }
  queue.keys >>= KEY_BITS;
  queue.count--;
  // The library's covers go on being made while the selection moves.
  if (view.rounds == 0 && screen != Screen.Library) abandonPrint();
  return isNew;
}
