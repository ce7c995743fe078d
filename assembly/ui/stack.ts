// The stack of screens. The top one is shown and gets the keys, and Back usually uncovers the one below.
// These calls only change the stack. loop/screens.ts runs the screens' enter and leave hooks before the next key or drawing.
import { NONE } from "../base/record";
import { Screen, reportScreen } from "./status";
import { redraw } from "./view";

/** A byte for each screen, holding its number + 1. The top one is in the lowest byte. */
export type Screens = u64;

/** How the top screen came to be there, if it has not been entered yet. */
export const enum Arrival {
  None,
  Pushed,
  Uncovered,
}


@unmanaged
class Stack {
  screens: Screens;
  /** The stack as it was when the hooks were last run. */
  entered: Screens;
  arrival: Arrival;
  isOpening: bool;
}

const stack = changetype<Stack>(memory.data(offsetof<Stack>()));

function topOf(screens: Screens): Screen {
  return max<i32>((screens as i32) & 0xff, 1) - 1;
}

function change(screens: Screens, arrival: Arrival): void {
  stack.screens = screens;
  stack.arrival = arrival;
  setOpening(stack.isOpening);
}

export function topScreen(): Screen {
  return topOf(stack.screens);
}

export function screenBelow(): Screen {
  return topOf(stack.screens >> 8);
}

/** Covers the stack with Screen.Opening, or uncovers it. No hook runs for that. */
export function setOpening(isOpening: bool): void {
  stack.isOpening = isOpening;
  reportScreen(isOpening ? Screen.Opening : topScreen());
  redraw();
}

export function pushScreen(screen: Screen): void {
  assert(stack.screens >> 56 == 0);
  change((stack.screens << 8) | ((screen + 1) as u64), Arrival.Pushed);
}

export function popScreen(): void {
  assert(stack.screens > 0xff);
  change(stack.screens >> 8, Arrival.Uncovered);
}

/** Goes back to the page, or to the library. */
export function popToBottom(): void {
  while (stack.screens > 0xff) popScreen();
}

/** Makes it the only screen. */
export function resetScreens(screen: Screen): void {
  change(screen + 1, Arrival.Pushed);
}

export function currentScreens(): Screens {
  return stack.screens;
}

/** Undoes all changes since `currentScreens`, and runs no hook. */
export function restoreScreens(screens: Screens): void {
  change((stack.entered = screens), Arrival.None);
}

function isOnStack(screen: Screen): bool {
  for (let left = stack.screens; left != 0; left >>= 8) if (topOf(left) == screen) return true;
  return false;
}

export function hasHooksToRun(): bool {
  return stack.arrival != Arrival.None;
}

/** Gives each screen that has gone from the stack once, from the top down, and then NONE. */
export function takeDeparture(): Screen {
  while (stack.entered != 0) {
    const screen = topOf(stack.entered);
    stack.entered >>= 8;
    if (!isOnStack(screen)) return screen;
  }
  return NONE;
}

/** Comes after the departures. */
export function takeArrival(): Arrival {
  const arrival = stack.arrival;
  stack.entered = stack.screens;
  stack.arrival = Arrival.None;
  return arrival;
}

/** What a screen may say of itself, in a getter called `traits`. */
export const enum ScreenTrait {
  /** What a key does depends on the screen's layout, so keys wait until it has been composed. */
  KeysNeedLayout = 1,
  /** Keys wait until it is on the panel. */
  KeysNeedShowing = 2,
  /** A key that met a bad cache is not taken again once that is mended. */
  KeysAreFinal = 4,
  /** Power is a key like any other, and does not put the reader to sleep. */
  TakesPower = 8,
  /** It gets the buttons as they are, whatever order has been chosen for them. */
  TakesRawButtons = 16,
  /** A picture that is being scaled is not given up when a key changes the screen. */
  KeepsScaling = 32,
  /** Its `draw` shows it too, and is called until it settles the view. */
  ShowsItself = 64,
}
