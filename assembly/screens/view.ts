// When the screen has to be drawn again. Whatever changes it only says so here, and screens/drawing.ts does the rest.
import { clockMs } from "../imports";
import { Screen, status } from "./status";


@unmanaged
export class View {
  /** Once this has passed, the screen is shown as far as it is ready. */
  dueMs: u32;
  /** How often it has been composed since it was last changed. */
  rounds: u32;
  /** The panel does not yet answer what the person last did. */
  isStale: bool;
  /** The screen has work of its own to do, such as its pictures. */
  isPreparing: bool;
  /** That work has changed it since it was shown. */
  hasNews: bool;
}

/** Drawing takes the rest of half a second. */
const SHOW_AFTER_MS: u32 = 250;

export const view = changetype<View>(memory.data(offsetof<View>()));

export function redraw(): void {
  view.isStale = view.isPreparing = true;
  view.rounds = 0;
  view.dueMs = clockMs() + SHOW_AFTER_MS;
}

export function goToScreen(screen: Screen): void {
  status.screen = screen;
  redraw();
}

export function isPast(dueMs: u32): bool {
  return ((clockMs() - dueMs) as i32) >= 0;
}
