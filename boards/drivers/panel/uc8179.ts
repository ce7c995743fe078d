// The UC8179 controller, with the waveforms that are built into its glass. The board's description picks them,
// and says whether its planes may be written through windows.
import { HEIGHT_PX, UC8179_AFTERWARDS, UC8179_FAST, UC8179_FULL, UC8179_GATES, UC8179_GREY } from "../board";
import { UC8179_SET_UP, UC8179_TAKES_WINDOWS } from "../board";
import { pauseMs } from "../buttons";
import { STRIP } from "../memory";
import { bus, runScript, sendCommand, waitUntilReady } from "./bus";
import { sendBandOfPlane, sendWhitePlane } from "./planes";
import { Pass } from "./refresh";
import { Mix, strip, turnStrip } from "./strips";

const enum Command {
  SuppliesOff = 0x02,
  SuppliesOn = 0x04,
  DeepSleep = 0x07,
  WriteOld = 0x10,
  Refresh = 0x12,
  WriteNew = 0x13,
  Window = 0x90,
  EnterWindow = 0x91,
  LeaveWindow = 0x92,
}

const SLEEP = memory.data<u8>([2, Command.DeepSleep as u8, 0xa5, 0]);
const AFTER_RESET_MS: u32 = 50;
const BUSY_SHOWS_WITHIN_MS: u32 = 50;
const window = memory.data<u8>([0, 0, 0, 0, 0, 0, 0, 0, 1]);

export function uc8179HasGrey(): bool {
  return load<u8>(UC8179_GREY) != 0;
}

function enterWindow(x: i32, y: i32, width: i32, height: i32): void {
  store<u32>(window, bswap<u32>((x << 16) | (x + width - 1)));
  store<u32>(window + 4, bswap<u32>((y << 16) | (y + height - 1)));
  sendCommand(Command.EnterWindow);
  sendCommand(Command.Window, window, 9);
}

/** After a reset. */
export function startUc8179(): void {
  bus.busyLevel = false;
  bus.busyShowsWithinMs = BUSY_SHOWS_WITHIN_MS;
  pauseMs(AFTER_RESET_MS);
  waitUntilReady(false);
  runScript(UC8179_SET_UP);
}

function chooseWaveform(pass: Pass): void {
  runScript(pass == Pass.Grey ? UC8179_GREY : pass == Pass.Fast ? UC8179_FAST : UC8179_FULL);
}

/** With windows the waveform comes before the pixels, because it says what a one in them means. */
export function beginUc8179Pass(pass: Pass): void {
  if (UC8179_TAKES_WINDOWS) chooseWaveform(pass);
}

export function writeUc8179Strip(pass: Pass): void {
  enterWindow(strip.x, strip.y, strip.width, strip.height);
  turnStrip(Mix.HighBit, pass != Pass.Grey);
  sendCommand(pass == Pass.Remember ? Command.WriteOld : Command.WriteNew, STRIP, strip.bytes);
  if (pass == Pass.Grey) turnStrip(Mix.LowBit, false);
  // A clearing waveform starts from white.
  else memory.fill(STRIP, 0xff, strip.bytes);
  if (pass != Pass.Fast && pass != Pass.Remember) sendCommand(Command.WriteOld, STRIP, strip.bytes);
  sendCommand(Command.LeaveWindow);
}

/** With no windows. */
export function writeUc8179Band(pass: Pass, rows: i32, pixels: usize): void {
  sendBandOfPlane(pass >= Pass.Remember ? Command.WriteOld : Command.WriteNew, rows, pixels, pass != Pass.Negative);
}

export function startUc8179Refresh(pass: Pass, hasSupplies: bool): void {
  if (pass == Pass.Full && !UC8179_TAKES_WINDOWS) sendWhitePlane(Command.WriteOld);
  if (!UC8179_TAKES_WINDOWS) chooseWaveform(pass);
  if (!hasSupplies) {
    sendCommand(Command.SuppliesOn);
    waitUntilReady();
  }
  if (pass == Pass.Fast && UC8179_TAKES_WINDOWS) enterWindow(0, 0, HEIGHT_PX, UC8179_GATES);
  else if (pass == Pass.Fast) sendCommand(Command.EnterWindow);
  sendCommand(Command.Refresh);
}

/** Returns the pass that must follow the refresh. */
export function endUc8179Refresh(pass: Pass): Pass {
  if (pass == Pass.Fast) sendCommand(Command.LeaveWindow);
  runScript(UC8179_AFTERWARDS);
  return pass == Pass.Grey ? Pass.None : Pass.Remember;
}

export function restUc8179(): void {
  sendCommand(Command.SuppliesOff);
  waitUntilReady();
}

export function sleepUc8179(): void {
  runScript(SLEEP);
}
