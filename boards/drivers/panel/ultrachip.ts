// What UltraChip's controllers have in common: their commands, their windows, and their supplies.
import { pauseMs } from "../buttons";
import { bus, runScript, sendCommand, waitUntilReady } from "./bus";

export const enum Command {
  SuppliesOff = 0x02,
  SuppliesOn = 0x04,
  DeepSleep = 0x07,
  WriteOld = 0x10,
  Refresh = 0x12,
  WriteNew = 0x13,
  Border = 0x50,
  Window = 0x90,
  EnterWindow = 0x91,
  LeaveWindow = 0x92,
}

const SLEEP = memory.data<u8>([2, Command.DeepSleep as u8, 0xa5, 0]);
const AFTER_RESET_MS: u32 = 50;
const BUSY_SHOWS_WITHIN_MS: u32 = 50;

const window = memory.data<u8>([0, 0, 0, 0, 0, 0, 0, 0, 1]);

export function enterWindow(x: i32, y: i32, width: i32, height: i32): void {
  store<u32>(window, bswap<u32>((x << 16) | (x + width - 1)));
  store<u32>(window + 4, bswap<u32>((y << 16) | (y + height - 1)));
  sendCommand(Command.EnterWindow);
  sendCommand(Command.Window, window, 9);
}

/** After a reset. */
export function startUltraChip(setUp: usize): void {
  bus.busyLevel = false;
  bus.busyShowsWithinMs = BUSY_SHOWS_WITHIN_MS;
  pauseMs(AFTER_RESET_MS);
  waitUntilReady(false);
  runScript(setUp);
}

export function switchSupplies(areOn: bool): void {
  sendCommand(areOn ? Command.SuppliesOn : Command.SuppliesOff);
  waitUntilReady();
}

export function sleepUltraChip(): void {
  runScript(SLEEP);
}
