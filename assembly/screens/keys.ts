// What the buttons do. Presses made while a page is on its way wait their turn, except those that stop it.
import { Aim, aimAt, aimBefore } from "../book/navigator";
import { KEY_HELD, Key } from "../device";
import { nextKey } from "../imports";
import { enterSelected, leaveFolder, moveSelection } from "./browser";
import { actOnLinks } from "./following";
import { beginWaiting, cancelWaiting, fallAsleep, goHome, isWaiting, openLastBook, openPath, showHome } from "./reader";
import { Screen, status } from "./status";

const KEY_BITS: u64 = 4;
const QUEUE_KEYS: u32 = 16;


@unmanaged
class KeyQueue {
  /** The oldest is in the lowest bits. */
  keys: u64;
  count: u32;
}

const queue = changetype<KeyQueue>(memory.data(offsetof<KeyQueue>()));

function turn(isForward: bool, isHeld: bool): void {
  if (isForward) aimAt(isHeld ? Aim.ForwardStop : Aim.Forward, status.chapter, status.page + 1);
  else aimBefore(isHeld ? Aim.BackwardStop : Aim.Backward, status.chapter, status.page);
  beginWaiting();
}

function browse(key: Key, isHeld: bool): void {
  if (key == Key.Back && !leaveFolder()) return openLastBook();
  const pathBytes = key == Key.Confirm ? enterSelected() : 0;
  if (pathBytes > 0) return openPath(pathBytes);
  if (key >= Key.Left && !moveSelection(key == Key.Right || key == Key.Down, isHeld)) return;
  showHome();
}

function act(press: i32): void {
  const key = press & ~KEY_HELD;
  const isForward = key == Key.Down || key == (status.isRightToLeft ? Key.Left : Key.Right);
  if (status.screen == Screen.Asleep) {
    if (key == Key.Power) openLastBook();
  } else if (key == Key.Power) fallAsleep();
  else if (status.screen == Screen.Home) browse(key, press != key);
  else if (status.screen == Screen.Reading && actOnLinks(key, isForward)) return;
  else if (key == Key.Back) goHome();
  else if (status.screen == Screen.Reading) {
    turn(isForward, press != key);
  } else if (key == Key.Confirm) {
    if (status.pathBytes > 0) openPath(status.pathBytes);
    else openLastBook();
  }
}

function take(press: i32): void {
  const key = press & ~KEY_HELD;
  if (isWaiting() && (key == Key.Back || key == Key.Power)) {
    queue.keys = queue.count = 0;
    if (key == Key.Back) cancelWaiting();
    else fallAsleep();
  } else {
    queue.keys |= (press as u64) << (KEY_BITS * queue.count++);
  }
}

export function hasQueuedKeys(): bool {
  return queue.count > 0;
}

/** Takes at most one new press, and acts on at most one. Returns whether there was a new one. */
export function handleKeys(): bool {
  // A full queue leaves presses with the host.
  const press = queue.count < QUEUE_KEYS ? nextKey() : Key.None;
  if (press != Key.None) take(press);
  if (queue.count > 0 && !isWaiting()) {
    const oldest = (queue.keys as i32) & ((1 << (KEY_BITS as i32)) - 1);
    queue.keys >>= KEY_BITS;
    queue.count--;
    act(oldest);
  }
  return press != Key.None;
}
