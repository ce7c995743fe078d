// The display calls that the core imports: chooses the kind of refresh, and leads the core through its passes.
import { NONE } from "../../../assembly/base/record";
import { BandOrder, Controller, Refresh } from "../../../assembly/device";
import { MAY_HAVE_UC8253, UC8179_IS_UPSIDE_DOWN, UC8179_SET_UP, UC8179_TAKES_WINDOWS } from "../board";
import { pollButtons } from "../buttons";
import { clockMs } from "../chip";
import { awaitBusy, awaitReady, bus, resetController, startPanelPins } from "./bus";
import { wholePlaneOrder } from "./planes";
import { controllerFor, isDoubtful, probePanel } from "./probe";
import { Pass } from "./refresh";
import {
  endSsd1677Refresh,
  restSsd1677,
  sleepSsd1677,
  startSsd1677,
  startSsd1677Refresh,
  writeSsd1677Strip,
} from "./ssd1677";
import { beginBand, nextStrip, turnStrips } from "./strips";
import {
  beginUc8179Pass,
  endUc8179Refresh,
  startUc8179Refresh,
  uc8179HasGrey,
  writeUc8179Band,
  writeUc8179Strip,
} from "./uc8179";
import { endUc8253Refresh, startUc8253, startUc8253Refresh, writeUc8253Band } from "./uc8253";
import { sleepUltraChip, startUltraChip, switchSupplies } from "./ultrachip";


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
  /** The probe left doubt about the controller. */
  isAssumed: bool;
  isGrey: bool;
  isStarted: bool;
  hasSupplies: bool;
  hasShown: bool;
  wantsFullRefresh: bool;
  /** The pass's refresh has been started, and not waited for. */
  isRefreshing: bool;
  /** An SSD1677's old plane is not what is on the glass. */
  drivesAll: bool;
}

/** Supplies that are left on fade the picture in sunlight, but take a while to come back. */
const REST_AFTER_MS: u32 = 1500;
const KEPT_BANDS: u32 = 16;

export const panel = changetype<Panel>(memory.data(offsetof<Panel>()));
/** For each Refresh, how long the controller was last busy with it. */
const busyTimes = memory.data((Refresh.Grey + 1) * 4);

/** For each band, the key of what an SSD1677's new plane holds there as black and white, or 0. */
const bandKeys = memory.data(KEPT_BANDS * 4);

function isSsd1677(): bool {
  return panel.controller == Controller.Ssd1677;
}

function isUc8253(): bool {
  return MAY_HAVE_UC8253 && panel.controller == Controller.Uc8253;
}

function takesWholePlanes(): bool {
  return !UC8179_TAKES_WINDOWS && panel.controller == Controller.Uc8179;
}

/** After a reset. Its first refresh has to be one that clears. */
function startController(): void {
  if (isSsd1677()) startSsd1677();
  else if (isUc8253()) startUc8253();
  else startUltraChip(UC8179_SET_UP);
  memory.fill(bandKeys, 0, KEPT_BANDS * 4);
  panel.isStarted = true;
  panel.hasSupplies = false;
  panel.fastCount = u32.MAX_VALUE;
  // A UC8179's full refresh takes no longer than its half one, and needs the page drawn only once.
  panel.wantsFullRefresh = panel.controller == Controller.Uc8179;
}

export function startPanel(): void {
  startPanelPins();
  const finding = probePanel();
  panel.controller = controllerFor(finding);
  panel.isAssumed = isDoubtful(finding);
  if (panel.controller != Controller.Unknown) startController();
}

/** A UC8179 flashes the whole page for grey, and a UC8253 is reported to show it only faintly. */
export function panelPrefersGrey(): bool {
  return isSsd1677();
}

export function askForFullRefresh(): void {
  panel.wantsFullRefresh = true;
}

/** NONE if there has been none of that kind. */
export function refreshMs(kind: Refresh): u32 {
  const milliseconds = load<u32>(busyTimes + kind * 4);
  return milliseconds == 0 ? NONE : milliseconds;
}

export function isNextRefreshSlow(): bool {
  return panel.wantsFullRefresh || panel.fastCount >= panel.mostFast;
}

function beginScreen(isGrey: bool): void {
  if (!panel.isStarted || bus.isStuck) {
    resetController(10);
    startController();
  }
  panel.isGrey = isGrey;
  panel.pass = panel.wantsFullRefresh ? Pass.Full : panel.fastCount >= panel.mostFast ? Pass.Half : Pass.Fast;
  if (isSsd1677() || isUc8253()) return;
  if (isGrey && uc8179HasGrey()) panel.pass = Pass.Grey;
  beginUc8179Pass(panel.pass);
}

export function displayBegin(turns: i32, clearEvery: i32): void {
  leaveRefresh();
  // Any pass but a fast one writes over the controller's copy of what is on the glass.
  if (panel.pass != Pass.None && panel.pass != Pass.Fast) panel.fastCount = u32.MAX_VALUE;
  panel.pass = Pass.None;
  panel.mostFast = clearEvery - 1;
  turnStrips(turns, isUc8253() || (!isSsd1677() && UC8179_IS_UPSIDE_DOWN));
}

export function bandOrder(): BandOrder {
  return takesWholePlanes() || isUc8253() ? wholePlaneOrder() : BandOrder.Downward;
}

/** A fast refresh needs only the bands that have changed, which makes a cursor quick. */
export function hasBand(index: u32, planes: i32, key: u32): bool {
  if (!isSsd1677() || index >= KEPT_BANDS) return false;
  if (panel.pass == Pass.None) beginScreen(planes == 2);
  const isKept = load<u32>(bandKeys + index * 4) == (key | 1);
  store<u32>(bandKeys + index * 4, panel.pass == Pass.Grey ? 0 : key | 1);
  return isKept && panel.pass == Pass.Fast && !panel.drivesAll;
}

export function displayBand(top: i32, rows: i32, planes: i32, pixels: usize): void {
  if (panel.controller == Controller.Unknown) return;
  if (panel.pass == Pass.None) beginScreen(planes == 2);
  if (isUc8253()) return writeUc8253Band(panel.pass, top, rows, planes, pixels);
  if (takesWholePlanes()) return writeUc8179Band(panel.pass, rows, pixels);
  for (beginBand(top, rows, planes, pixels), pollButtons(); nextStrip(); pollButtons()) {
    if (isSsd1677()) writeSsd1677Strip(panel.pass, panel.isGrey, panel.drivesAll);
    else writeUc8179Strip(panel.pass);
  }
}

function noteRefresh(pass: Pass): void {
  if (pass <= Pass.Fast) panel.fastCount = pass == Pass.Fast ? panel.fastCount + 1 : 0;
  if (pass == Pass.Grey && panel.controller == Controller.Uc8179) panel.fastCount = u32.MAX_VALUE;
  // An SSD1677's clearing refreshes switch the supplies off themselves.
  panel.hasSupplies = !isSsd1677() || pass >= Pass.Fast;
  panel.wantsFullRefresh = panel.drivesAll = false;
  // A controller that never became busy has shown nothing.
  panel.hasShown = panel.hasShown || (!bus.isStuck && bus.busyMs > 0);
  store<u32>(busyTimes + (pass - Pass.Full) * 4, bus.busyMs);
}

function beginRefresh(): void {
  if (panel.pass == Pass.Negative) panel.pass = Pass.Half;
  if (isSsd1677()) startSsd1677Refresh(panel.pass);
  else if (isUc8253()) startUc8253Refresh(panel.pass, panel.hasSupplies);
  else startUc8179Refresh(panel.pass, panel.hasSupplies);
  awaitBusy();
  panel.isRefreshing = true;
}

function endRefresh(): void {
  const pass = panel.pass;
  awaitReady();
  panel.isRefreshing = false;
  if (isSsd1677()) panel.pass = endSsd1677Refresh(pass, panel.isGrey);
  else panel.pass = isUc8253() ? endUc8253Refresh(pass, panel.isGrey) : endUc8179Refresh(pass);
  noteRefresh(pass);
  if (bus.isStuck) panel.pass = Pass.None;
  panel.failedCount = bus.isStuck ? panel.failedCount + 1 : 0;
}

/** Waits for a refresh that is under way, and gives up the passes that should follow it. */
function leaveRefresh(): void {
  if (!panel.isRefreshing) return;

  endRefresh();
  if (!isSsd1677()) return;
  panel.drivesAll = panel.pass != Pass.None;
  panel.pass = Pass.None;
}

function needsNegative(): bool {
  return panel.pass == Pass.Half && takesWholePlanes();
}

/** After a UC8179's refresh has been left, the next has to be a slow one. */
export function startRefresh(mayBeLeft: bool): bool {
  if (panel.pass == Pass.None || panel.isRefreshing || needsNegative() || (mayBeLeft && !isSsd1677())) return false;
  beginRefresh();
  return true;
}

export function displayRefresh(): bool {
  if (panel.pass == Pass.None) return false;
  if (needsNegative()) {
    panel.pass = Pass.Negative;
  } else if (panel.pass == Pass.Remember) {
    panel.pass = Pass.None;
  } else {
    if (!panel.isRefreshing) beginRefresh();
    endRefresh();
  }
  panel.shownMs = clockMs();
  return panel.pass != Pass.None;
}

function rest(): void {
  if (!panel.hasSupplies) return;
  if (isSsd1677()) restSsd1677();
  else switchSupplies(false);
  panel.hasSupplies = false;
}

/** It is not put to sleep, as it would forget its planes, and the next page would have to flash. */
export function restPanelIfIdle(): void {
  if (panel.hasSupplies && !panel.isRefreshing && clockMs() - panel.shownMs > REST_AFTER_MS) rest();
}

/** The glass keeps its picture. */
export function sleepPanel(): void {
  if (!panel.isStarted) return;
  leaveRefresh();
  rest();
  if (isSsd1677()) sleepSsd1677();
  else sleepUltraChip();
  panel.isStarted = false;
}
