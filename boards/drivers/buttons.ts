// The buttons. There are no interrupts, so every driver polls them while it works or waits, and presses queue up.
// A press counts when it ends, or once it has lasted long enough to be a hold.
import { NONE, elementAt } from "../../assembly/base/record";
import { KEY_HELD, Key } from "../../assembly/device";
import { RAIL_MILLIVOLTS, railMillivolts } from "./battery";
import { BUTTONS, BUTTON_COUNT } from "./board";
import { PinMode, adcRead, clockMs, delayUs, dozeMs, pinMode, pinRead } from "./chip";


@unmanaged
class Button {
  key: u16;
  pin: u16;
  /** ADC counts, if it is on a ladder; otherwise both 0. */
  least: u16;
  most: u16;
  /** For the self-test: its ladder's raw count when it was last down, and when it was last at rest. */
  pressedCount: u16;
  restingCount: u16;
}


@unmanaged
class Buttons {
  /** A bit for each key that is down, and for each whose press has been dealt with already. */
  down: u32;
  spent: u32;
  downSinceMs: u32;
  /** The keys that were seen down last, and when. */
  lastDown: u32;
  lastDownMs: u32;
  polledMs: u32;
  /** How far the rail is below its usual voltage. */
  sagMillivolts: u32;
  taken: u32;
  added: u32;
}

const POLL_MS: u32 = 5;
/** Contacts bounce, and a ladder passes through its other buttons' levels. */
const SETTLE_US: u32 = 5000;
/** A key that is down again this soon was never let go. */
const CHATTER_MS: u32 = 15;
const HOLD_MS: u32 = 600;
/** No ladder has a button above this. */
const HIGHEST_PRESSED_COUNT: u32 = 3900;
const QUEUE_KEYS: u32 = 32;

const state = changetype<Buttons>(memory.data(offsetof<Buttons>()));
const queue = memory.data(QUEUE_KEYS);

/** The ladders hang from the rail, and the ADC does not. On a flat cell they would read as Back and Up held. */
function atFullRail(count: u32): u32 {
  return state.sagMillivolts == 0 ? count : (count * RAIL_MILLIVOLTS) / (RAIL_MILLIVOLTS - state.sagMillivolts);
}

/** To be called every second or so. */
export function followRail(): void {
  state.sagMillivolts = RAIL_MILLIVOLTS - railMillivolts();
}

function sample(): u32 {
  let down: u32 = 0;
  let raw: u32 = 0;
  let count: u32 = 0;
  for (let index: u32 = 0, ladder = -1; index < BUTTON_COUNT; index++) {
    const button = elementAt<Button>(BUTTONS, index);
    if (button.most != 0 && button.pin != ladder) count = atFullRail((raw = adcRead((ladder = button.pin))));
    const isDown = button.most == 0 ? !pinRead(button.pin) : count >= button.least && count <= button.most;
    down |= u32(isDown) << button.key;
    if (isDown) button.pressedCount = raw as u16;
    else if (count > HIGHEST_PRESSED_COUNT) button.restingCount = raw as u16;
  }
  return down;
}

/** NONE if the key is not on a ladder. */
export function ladderLevel(key: Key, isPressed: bool): u32 {
  for (let index: u32 = 0; index < BUTTON_COUNT; index++) {
    const button = elementAt<Button>(BUTTONS, index);
    if (button.key == key && button.most != 0) return isPressed ? button.pressedCount : button.restingCount;
  }
  return NONE;
}

/** The press that switched the board on may not have ended yet, and is no command. */
export function startButtons(): void {
  for (let index: u32 = 0; index < BUTTON_COUNT; index++) {
    const button = elementAt<Button>(BUTTONS, index);
    pinMode(button.pin, button.most == 0 ? PinMode.PulledUp : PinMode.Analog);
  }
  delayUs(SETTLE_US);
  followRail();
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
  if (nowMs - state.lastDownMs < CHATTER_MS) state.spent |= down & ~state.down & state.lastDown;
  state.down = down;
}

function takeHold(down: u32): void {
  report(down & ~state.spent, KEY_HELD);
  state.spent = down;
}

/** A release counts at once, since the page waits for it. */
function readButtons(): void {
  const nowMs = (state.polledMs = clockMs());
  const down = sample();
  if (down == state.down) {
    if (nowMs - state.downSinceMs >= HOLD_MS) takeHold(down);
  } else if (down == 0) {
    takeChange(down, nowMs);
  } else {
    // Waiting here, and not for the next poll, catches a short press that only one poll sees.
    delayUs(SETTLE_US);
    if (sample() == down) takeChange(down, nowMs);
  }
  if (state.down == 0) return;
  state.lastDown = state.down;
  state.lastDownMs = nowMs;
}

export function pollButtons(): void {
  if (clockMs() - state.polledMs >= POLL_MS) readButtons();
}

export function pauseMs(milliseconds: u32): void {
  for (const startMs = clockMs(); clockMs() - startMs <= milliseconds; pollButtons())
    dozeMs(min(milliseconds, POLL_MS));
}

/** Watches a key that is down closely, for at most so long. */
export function awaitRelease(mostMs: u32): void {
  for (const startMs = clockMs(); isPressUndecided() && clockMs() - startMs < mostMs; readButtons()) dozeMs(1);
}

export function nextKey(): i32 {
  return hasPress() ? load<u8>(queue + (state.taken++ % QUEUE_KEYS)) : Key.None;
}

export function dropPresses(): void {
  state.taken = state.added;
}

export function hasPress(): bool {
  return state.taken != state.added;
}

/** A bit for each. */
export function keysDown(): u32 {
  return state.down;
}

/** How long it is since the latest press began. */
export function downMs(): u32 {
  return clockMs() - state.downSinceMs;
}

export function isDown(key: Key): bool {
  return ((state.down >> key) & 1) != 0;
}

/** Whether a press has begun that is not yet known to be short or long. */
export function isPressUndecided(): bool {
  return (state.down & ~state.spent) != 0;
}
