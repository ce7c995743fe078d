// Starts a screen, and puts it on the panel.
import { Fault } from "../base/faults";
import { hashExact, hashStep, hashWords } from "../base/hash";
import { openBook } from "../book/open";
import { clearGlyphCache } from "../font/glyph-cache";
import { fontGeneration } from "../font/metrics";
import { packs } from "../font/packs";
import { useWeight } from "../font/tiles";
import { displayBegin, displayRefresh, startRefresh } from "../imports";
import { beginDisplayList, displayList, mirrorScreen } from "../layout/display-list";
import { Settings, settings } from "../layout/settings";
import { DISPLAY_LIST } from "../memory";
import { drawDisplayList } from "../raster/bands";
import { Phase, beginPhase, isCurrent } from "../store/arena";
import { cardFault } from "../store/card";
import { countScreen, reportProgressScreen } from "./status";


@unmanaged
class Canvas {
  /** Stands for the fonts, the weight and the number of planes of the tiles in the glyph cache. */
  cachedKey: u32;
  /** Stands for the picture that the panel has been sent but has not shown; 0 for none. */
  sentKey: u32;
  /** How often the card or a font has failed while a screen was drawn, so that its pixels may be wrong. */
  failureCount: u32;
  /** For a host that wants only the text of each screen. */
  skipsPixels: bool;
}

const canvas = changetype<Canvas>(memory.data(offsetof<Canvas>()));

export function setDrawsPixels(isOn: bool): void {
  canvas.skipsPixels = !isOn;
}

export function drawsPixels(): bool {
  return !canvas.skipsPixels;
}

/** For when what was sent to the panel may be wrong. */
export function forgetSentScreen(): void {
  canvas.sentKey = 0;
}

export function beginScreen(): void {
  const isIntact = isCurrent(Phase.Draw);
  if (!isIntact) beginPhase(Phase.Draw);
  const key = hashStep(hashStep(packs.key + settings.planes, settings.weight), fontGeneration());
  if (!isIntact || canvas.cachedKey != key) clearGlyphCache();
  canvas.cachedKey = key;
  useWeight(settings.weight);
  beginDisplayList();
  mirrorScreen(true);
}

/** Stands for all that the pixels depend on, but for the display list. */
function contextKey(): u32 {
  const key = hashStep((openBook.fingerprint as u32) + canvas.failureCount, packs.key);
  return hashExact(key, changetype<usize>(settings), changetype<usize>(settings) + offsetof<Settings>());
}

function sendBands(): void {
  drawDisplayList(settings.planes, contextKey());
  if (cardFault() != Fault.None || packs.damaged != 0) canvas.failureCount++;
}

/** Draws the display list for the panel, unless that has it already. */
export function sendScreen(): void {
  const key = max<u32>(hashWords(contextKey(), DISPLAY_LIST, displayList.end), 1);
  if (key == canvas.sentKey) return;
  canvas.sentKey = key;
  displayBegin(settings.pictureTurns, settings.clearEvery);
  sendBands();
}

/** For when the screen that the panel was sent is very likely the next. It is composed and checked during the refresh. */
export function startSentScreen(): void {
  if (canvas.sentKey != 0) startRefresh(false);
}

/** One that `isInterim` has to be followed by another. Work may go on while it is shown, and then this returns true. */
export function showScreen(isInterim: bool = false): bool {
  countScreen();
  if (canvas.skipsPixels) return false;
  sendScreen();
  canvas.sentKey = 0;
  if (isInterim && startRefresh(true)) return true;
  while (displayRefresh()) sendBands();
  return false;
}

/** Shows a screen that stands in for the screen that was asked for. */
export function showProgressScreen(): void {
  reportProgressScreen(true);
  showScreen(true);
  reportProgressScreen(false);
}
