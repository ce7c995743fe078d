// The display calls that the core imports: chooses the kind of refresh, and leads the core through its passes.
import { UC8179_IS_UPSIDE_DOWN } from "../board";
import { pollButtons } from "../buttons";
import { clockMs } from "../chip";
import { bus, startPanelPins } from "./bus";
import { Controller, probeController } from "./probe";
import { Pass } from "./refresh";
import { finishSsd1677Pass, restSsd1677, sleepSsd1677, startSsd1677, writeSsd1677Strip } from "./ssd1677";
import { beginBand, nextStrip, turnStrips } from "./strips";
import {
  beginUc8179Pass,
  finishUc8179Pass,
  restUc8179,
  sleepUc8179,
  startUc8179,
  uc8179HasGrey,
  writeUc8179Strip,
} from "./uc8179";


@unmanaged
export class Panel {
  controller: Controller;
  pass: Pass;
  /** How many fast refreshes there have been since the ghosts were cleared, and how many there may be. */
  fastCount: u32;
  mostFast: u32;
  shownMs: u32;
  /** How many screens in a row the controller has failed to show. */
  failedCount: u32;
  isGrey: bool;
  isStarted: bool;
  hasSupplies: bool;
  hasShown: bool;
}

/** Supplies that are left on fade the picture in sunlight, but take a while to come back. */
const REST_AFTER_MS: u32 = 1500;

export const panel = changetype<Panel>(memory.data(offsetof<Panel>()));

function isSsd1677(): bool {
  return panel.controller == Controller.Ssd1677;
}

export function findPanel(): void {
  startPanelPins();
  panel.controller = probeController();
}

/** Only the SSD1677 shows grey without flashing the whole page. */
export function panelPrefersGrey(): bool {
  return isSsd1677();
}

function beginScreen(isGrey: bool): void {
  const isFresh = !panel.isStarted || bus.isStuck;
  if (isFresh) {
    if (isSsd1677()) startSsd1677();
    else startUc8179();
    panel.isStarted = true;
    panel.hasSupplies = false;
  }
  panel.isGrey = isGrey;
  panel.pass = isFresh ? Pass.Full : panel.fastCount >= panel.mostFast ? Pass.Half : Pass.Fast;
  if (isSsd1677()) return;
  if (isGrey && uc8179HasGrey()) panel.pass = Pass.Grey;
  beginUc8179Pass(panel.pass);
}

export function displayBegin(turns: i32, clearEvery: i32): void {
  // Any pass but a fast one writes over the controller's copy of what is on the glass.
  if (panel.pass != Pass.None && panel.pass != Pass.Fast) panel.fastCount = u32.MAX_VALUE;
  panel.pass = Pass.None;
  panel.mostFast = clearEvery - 1;
  turnStrips(turns, !isSsd1677() && UC8179_IS_UPSIDE_DOWN);
}

export function displayBand(top: i32, rows: i32, planes: i32, pixels: usize): void {
  if (panel.controller == Controller.Unknown) return;
  if (panel.pass == Pass.None) beginScreen(planes == 2);
  for (beginBand(top, rows, planes, pixels), pollButtons(); nextStrip(); pollButtons()) {
    if (isSsd1677()) writeSsd1677Strip(panel.pass);
    else writeUc8179Strip(panel.pass);
  }
}

export function displayRefresh(): bool {
  const pass = panel.pass;
  if (pass == Pass.None) return false;
  if (pass <= Pass.Fast) panel.fastCount = pass == Pass.Fast ? panel.fastCount + 1 : 0;
  if (pass == Pass.Grey && !isSsd1677()) panel.fastCount = u32.MAX_VALUE;
  panel.pass = isSsd1677() ? finishSsd1677Pass(pass, panel.isGrey) : finishUc8179Pass(pass, panel.hasSupplies);
  // An SSD1677's clearing refreshes switch the supplies off themselves.
  if (pass != Pass.Remember) panel.hasSupplies = !isSsd1677() || pass >= Pass.Fast;
  if (bus.isStuck) panel.pass = Pass.None;
  else panel.hasShown = true;
  panel.failedCount = bus.isStuck ? panel.failedCount + 1 : 0;
  panel.shownMs = clockMs();
  return panel.pass != Pass.None;
}

function rest(): void {
  if (!panel.hasSupplies) return;
  if (isSsd1677()) restSsd1677();
  else restUc8179();
  panel.hasSupplies = false;
}

export function restPanelIfIdle(): void {
  if (clockMs() - panel.shownMs > REST_AFTER_MS) rest();
}

/** The glass keeps its picture. */
export function sleepPanel(): void {
  if (!panel.isStarted) return;
  rest();
  if (isSsd1677()) sleepSsd1677();
  else sleepUc8179();
  panel.isStarted = false;
}
