// The buttons. There are no interrupts, so every driver polls them while it works or waits, and presses queue up.
// A press counts when it ends, or once it has lasted long enough to be a hold.
import { elementAt } from "../../assembly/base/record";
import { KEY_HELD, Key } from "../../assembly/device";
import { BUTTONS, BUTTON_COUNT } from "./board";
import { PinMode, adcRead, clockMs, delayUs, dozeMs, pinMode, pinRead } from "./chip";


@unmanaged
class Button {
  key: u16;
  pin: u16;
  /** ADC counts, if it is on a ladder; otherwise both 0. */
  least: u16;
  most: u16;
}


@unmanaged
class Buttons {
  /** A bit for each key that is down, and for each whose press has been dealt with already. */
  down: u32;
  spent: u32;
  downSinceMs: u32;
  polledMs: u32;
  taken: u32;
  added: u32;
}

const POLL_MS: u32 = 5;
/** Contacts bounce, and a ladder passes through its other buttons' levels. */
const SETTLE_US: u32 = 5000;
const HOLD_MS: u32 = 600;
const QUEUE_KEYS: u32 = 32;

const state = changetype<Buttons>(memory.data(offsetof<Buttons>()));
const queue = memory.data(QUEUE_KEYS);

function sample(): u32 {
  let down: u32 = 0;
  let count: u32 = 0;
  for (let index: u32 = 0, ladder = -1; index < BUTTON_COUNT; index++) {
    const button = elementAt<Button>(BUTTONS, index);
    if (button.most != 0 && button.pin != ladder) count = adcRead((ladder = button.pin));
    const isDown = button.most == 0 ? !pinRead(button.pin) : count >= button.least && count <= button.most;
    down |= u32(isDown) << button.key;
  }
  return down;
}

/** The press that switched the board on may not have ended yet, and is no command. */
export function startButtons(): void {
  for (let index: u32 = 0; index < BUTTON_COUNT; index++) {
    const button = elementAt<Button>(BUTTONS, index);
    pinMode(button.pin, button.most == 0 ? PinMode.PulledUp : PinMode.Analog);
  }
  delayUs(SETTLE_US);
  state.down = state.spent = sample();
}

function report(keys: u32, held: i32): void {
  for (; keys != 0 && state.added - state.taken < QUEUE_KEYS; keys &= keys - 1) {
    store<u8>(queue + (state.added++ % QUEUE_KEYS), ctz(keys) | held);
  }
}

function takeChange(down: u32, nowMs: u32): void {
  report(state.down & ~down & ~state.spent, 0);
  if ((down & ~state.down) != 0) state.downSinceMs = nowMs;
  state.spent &= down;
  state.down = down;
}

export function pollButtons(): void {
  const nowMs = clockMs();
  if (nowMs - state.polledMs < POLL_MS) return;
  state.polledMs = nowMs;
  const down = sample();
  if (down != state.down) {
    // Waiting here, and not for the next poll, catches a short press that only one poll sees.
    delayUs(SETTLE_US);
    if (sample() == down) takeChange(down, nowMs);
  } else if (nowMs - state.downSinceMs >= HOLD_MS) {
    report(down & ~state.spent, KEY_HELD);
    state.spent = down;
  }
}

export function pauseMs(milliseconds: u32): void {
  for (const startMs = clockMs(); clockMs() - startMs <= milliseconds; pollButtons())
    dozeMs(min(milliseconds, POLL_MS));
}

export function nextKey(): i32 {
  return hasPress() ? load<u8>(queue + (state.taken++ % QUEUE_KEYS)) : Key.None;
}

export function hasPress(): bool {
  return state.taken != state.added;
}

export function isDown(key: Key): bool {
  return ((state.down >> key) & 1) != 0;
}

/** Whether a press has begun that is not yet known to be short or long. */
export function isPressUndecided(): bool {
  return (state.down & ~state.spent) != 0;
}
