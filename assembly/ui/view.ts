// When the screen has to be drawn again. Whatever changes it only says so here, and loop/drawing.ts does the rest.
import { clockMs } from "../imports";


@unmanaged
export class View {
  /** Once this has passed, the screen is shown as far as it is ready. */
  dueMs: u32;
  shownMs: u32;

  /** How often it has been composed since it was last changed. */
  rounds: u32;
  /** The panel does not yet answer what the person last did. */
  isStale: bool;
  /** The screen has work of its own to do, such as its pictures. */
  isPreparing: bool;
  /** Its own work has changed the screen since it was shown. */
  hasNews: bool;
  /** It was shown without its greys, so that its work could go on. */
  isRough: bool;
  isOverdue: bool;
}

/** Drawing takes the rest of half a second. */
const SHOW_AFTER_MS: u32 = 250;
/** A refresh takes the panel half a second. */
const NEWS_EVERY_MS: u32 = 2000;

export const view = changetype<View>(memory.data(offsetof<View>()));

export function redraw(): void {
  view.isStale = view.isPreparing = true;
  view.isOverdue = false;
  view.rounds = 0;
  view.dueMs = clockMs() + SHOW_AFTER_MS;
}

/** For a screen whose own work is nearly done. */
export function allowMoreTime(): void {
  if (view.isStale) view.dueMs = clockMs() + SHOW_AFTER_MS;
}

/** For a screen that has been waited for too long to wait for its pictures too. */
export function noteOverdue(): void {
  view.isOverdue = true;
}

export function isPast(dueMs: u32): bool {
  return ((clockMs() - dueMs) as i32) >= 0;
}

/** For a screen's own work, to say whether its last step changed what the screen would show. */
export function noteNews(hasChanged: bool = true): void {
  view.hasNews = view.hasNews || hasChanged;
}

export function notePreparing(isPreparing: bool): void {
  view.isPreparing = isPreparing;
  noteNews(view.isRough && !isPreparing);
}

/** Returns how often it had been composed before. */
export function noteComposed(): u32 {
  return view.rounds++;
}

export function noteShown(isRough: bool = false): void {
  view.isRough = isRough;
  view.isStale = view.hasNews = false;
  view.shownMs = clockMs();
  view.dueMs = view.shownMs + NEWS_EVERY_MS;
}

/** Nothing more is to be drawn until the next `redraw`. */
export function settleView(): void {
  view.isStale = view.isPreparing = view.hasNews = false;
}

export function isViewSettled(): bool {
  return !view.isStale && !view.isPreparing;
}
