// The UC8179 controller, with the waveforms that are built into its glass. The board's description picks them.
import { HEIGHT_PX, UC8179_FAST, UC8179_FULL, UC8179_GATES, UC8179_GREY, UC8179_SET_UP, WIDTH_PX } from "../board";
import { STRIP } from "../memory";
import { bus, resetController, runScript, sendCommand, waitUntilReady } from "./bus";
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

export function startUc8179(): void {
  bus.busyLevel = false;
  resetController(50);
  waitUntilReady();
  runScript(UC8179_SET_UP);
  // Rows that the glass does not have are left white.
  memory.fill(STRIP, 0xff, HEIGHT_PX / 8);
  for (let y = WIDTH_PX; y < UC8179_GATES; y++) {
    enterWindow(0, y, HEIGHT_PX, 1);
    sendCommand(Command.WriteOld, STRIP, HEIGHT_PX / 8);
    sendCommand(Command.WriteNew, STRIP, HEIGHT_PX / 8);
    sendCommand(Command.LeaveWindow);
  }
}

/** Comes before the pass's pixels, because it says what a one in them means. */
export function beginUc8179Pass(pass: Pass): void {
  runScript(pass == Pass.Grey ? UC8179_GREY : pass == Pass.Fast ? UC8179_FAST : UC8179_FULL);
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

/** Returns the pass that must follow. */
export function finishUc8179Pass(pass: Pass, hasSupplies: bool): Pass {
  if (pass == Pass.Remember) return Pass.None;
  if (!hasSupplies) {
    sendCommand(Command.SuppliesOn);
    waitUntilReady();
  }
  if (pass == Pass.Fast) enterWindow(0, 0, HEIGHT_PX, UC8179_GATES);
  sendCommand(Command.Refresh);
  waitUntilReady();
  sendCommand(Command.LeaveWindow);
  return pass == Pass.Grey ? Pass.None : Pass.Remember;
}

export function restUc8179(): void {
  sendCommand(Command.SuppliesOff);
  waitUntilReady();
}

export function sleepUc8179(): void {
  runScript(SLEEP);
}
