// Talks to a panel's controller: commands, data, its reset line and its busy line.
import { MAY_HAVE_UC8253, PANEL_BUSY_PIN, PANEL_COMMAND_PIN, PANEL_RESET_PIN, PANEL_SELECT_PIN } from "../board";
import { pauseMs, pollButtons } from "../buttons";
import {
  PinMode,
  clockMs,
  dozeMs,
  feedWatchdog,
  pinMode,
  pinRead,
  pinWrite,
  restChip,
  spiByte,
  spiSetRate,
  spiWrite,
} from "../chip";


@unmanaged
export class Bus {
  /** How long the busy line may take to show a command, and how long the last wait for it was; 0 if it never did. */
  busyShowsWithinMs: u32;
  busyMs: u32;
  askedMs: u32;
  busyLevel: bool;
  /** The controller stayed busy, and is sent nothing more until it has been reset. */
  isStuck: bool;
}

/** The most that the controllers are rated for. An X3's is reported to lose pixels at that speed. */
const KILOHERTZ: u32 = MAY_HAVE_UC8253 ? 10_000 : 20_000;
/** A wait that has lasted this long is a refresh, for which it pays to slow the chip. */
const REST_AFTER_MS: u32 = 30;
const BUSY_POLL_MS: u32 = 5;
const LONGEST_BUSY_MS: u32 = 30_000;

export const bus = changetype<Bus>(memory.data(offsetof<Bus>()));

export function startPanelPins(): void {
  pinWrite(PANEL_RESET_PIN, true);
  pinMode(PANEL_RESET_PIN, PinMode.Output);
  pinMode(PANEL_COMMAND_PIN, PinMode.Output);
  pinMode(PANEL_BUSY_PIN, PinMode.Input);
}

export function resetController(lowMs: u32): void {
  pinWrite(PANEL_RESET_PIN, false);
  pauseMs(lowMs);
  pinWrite(PANEL_RESET_PIN, true);
  pauseMs(30);
  bus.isStuck = false;
}

/** The card shares the bus, so the rate is set each time. */
export function sendCommand(command: i32, data: usize = 0, bytes: u32 = 0): void {
  if (bus.isStuck) return;
  spiSetRate(KILOHERTZ);
  pinWrite(PANEL_COMMAND_PIN, false);
  pinWrite(PANEL_SELECT_PIN, false);
  spiByte(command);
  pinWrite(PANEL_COMMAND_PIN, true);
  spiWrite(data, bytes);
  pinWrite(PANEL_SELECT_PIN, true);
}

/** More for the last command. */
export function sendData(data: usize, bytes: u32): void {
  if (bus.isStuck) return;
  spiSetRate(KILOHERTZ);
  pinWrite(PANEL_SELECT_PIN, false);
  spiWrite(data, bytes);
  pinWrite(PANEL_SELECT_PIN, true);
}

/** A script is its commands, each as a count of bytes and then those bytes, and a zero. */
export function runScript(script: usize): void {
  for (let bytes: u32; (bytes = load<u8>(script)) != 0; script += 1 + bytes) {
    sendCommand(load<u8>(script + 1), script + 2, bytes - 1);
  }
}

function isBusy(): bool {
  return pinRead(PANEL_BUSY_PIN) == bus.busyLevel;
}

/** For a command that has just been sent. Its time is counted from now. */
export function awaitBusy(): void {
  bus.askedMs = clockMs();
  while (!isBusy() && clockMs() - bus.askedMs < bus.busyShowsWithinMs) pauseMs(1);
  bus.busyMs = u32(isBusy());
}

/** Comes after `awaitBusy`, at once or later. */
export function awaitReady(): void {
  for (const startMs = clockMs(); isBusy() && !bus.isStuck; feedWatchdog()) {
    restChip(clockMs() - startMs > REST_AFTER_MS);
    dozeMs(BUSY_POLL_MS);
    pollButtons();
    bus.busyMs = clockMs() - bus.askedMs;
    bus.isStuck = bus.busyMs > LONGEST_BUSY_MS;
  }
  restChip(false);
}

/** `isJustAsked` is false if the line has had time to show the command. */
export function waitUntilReady(isJustAsked: bool = true): void {
  if (isJustAsked) awaitBusy();
  else bus.askedMs = clockMs();
  awaitReady();
}
