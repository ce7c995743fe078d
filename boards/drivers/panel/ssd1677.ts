// The SSD1677 controller. Its planes are the new picture and the old one; for grey, they choose a waveform.
import { WIDTH_PX, MAY_HAVE_SSD1677 } from "../board";
import { pauseMs } from "../buttons";
import { STRIP } from "../memory";
import { bus, runScript, sendCommand, waitUntilReady } from "./bus";
import { Pass } from "./refresh";
import { Mix, strip, turnStrip } from "./strips";

const enum Command {
  DeepSleep = 0x10,
  SoftReset = 0x12,
  Start = 0x20,
  WriteNew = 0x24,
  WriteOld = 0x26,
  Waveforms = 0x32,
  XRange = 0x44,
  YRange = 0x45,
  X = 0x4e,
  Y = 0x4f,
}

// Scripts take RAM, so a board that cannot have this controller has none of them.
// The internal thermometer, the booster, 480 gates, the border, and rows that count down.
const SET_UP = MAY_HAVE_SSD1677
  ? memory.data<u8>([
      2, 0x18, 0x80, 6, 0x0c, 0xae, 0xc7, 0xc3, 0xc0, 0x80, 4, 0x01, 0xdf, 0x01, 0x02, 2, 0x3c, 0x80, 2, 0x11, 0x01, 0,
    ])
  : 0;

// Each sets whether the old plane counts, the border, and the steps to run. Half also forces a high temperature.
const FULL = MAY_HAVE_SSD1677 ? memory.data<u8>([2, 0x21, 0x40, 2, 0x3c, 0xc0, 2, 0x22, 0xf7, 0]) : 0;
const HALF = MAY_HAVE_SSD1677 ? memory.data<u8>([2, 0x21, 0x40, 2, 0x3c, 0xc0, 2, 0x1a, 0x5a, 2, 0x22, 0xd7, 0]) : 0;
const FAST = MAY_HAVE_SSD1677 ? memory.data<u8>([2, 0x21, 0x00, 2, 0x3c, 0xc0, 2, 0x22, 0xfc, 0]) : 0;
const SUPPLIES_OFF = MAY_HAVE_SSD1677 ? memory.data<u8>([2, 0x3c, 0x80, 2, 0x22, 0x03, 0]) : 0;
const SLEEP = MAY_HAVE_SSD1677 ? memory.data<u8>([2, Command.DeepSleep as u8, 0x03, 0]) : 0;

// The grey waveforms and their voltages are from the Open X4 community SDK, under the MIT licence:
// Copyright (c) 2025 Open X4 E-Paper Contributors. Do not change them without a panel to try them on.
const GREY = MAY_HAVE_SSD1677
  ? memory.data<u8>([
      2, 0x03, 0x17, 4, 0x04, 0x41, 0xa8, 0x32, 2, 0x2c, 0x30, 2, 0x3c, 0xc0, 2, 0x21, 0x00, 2, 0x22, 0xcc, 0,
    ])
  : 0;
const GREY_PHASES = MAY_HAVE_SSD1677 ? memory.data<u8>([0x54, 0x54, 0x40, 0xaa, 0xa0, 0xa8, 0xa2, 0x22, 0x20]) : 0;
const WAVEFORMS_BYTES: u32 = 105;

const BUSY_SHOWS_WITHIN_MS: u32 = 20;

const range = memory.data(4);

/** After a reset. */
export function startSsd1677(): void {
  bus.busyLevel = true;
  bus.busyShowsWithinMs = BUSY_SHOWS_WITHIN_MS;
  sendCommand(Command.SoftReset);
  pauseMs(10);
  waitUntilReady(false);
  runScript(SET_UP);
}

function sendRange(command: Command, start: Command, first: i32, last: i32): void {
  store<u32>(range, first | (last << 16));
  sendCommand(command, range, 4);
  sendCommand(start, range, 2);
}

/** The gates are wired in reverse. */
function sendStrip(plane: Command): void {
  sendRange(Command.XRange, Command.X, strip.x, strip.x + strip.width - 1);
  sendRange(Command.YRange, Command.Y, WIDTH_PX - 1 - strip.y, WIDTH_PX - strip.y - strip.height);
  sendCommand(plane, STRIP, strip.bytes);
}

/**
 * With `drivesAll`, the old plane of a fast pass is made the opposite of the new, so what is on the glass does not matter.
 * A clearing refresh ignores the old plane, and the passes that follow it for a grey screen write over that.
 */
export function writeSsd1677Strip(pass: Pass, isGrey: bool, drivesAll: bool): void {
  if (pass == Pass.Grey) turnStrip(Mix.DarkGrey, false);
  else turnStrip(Mix.AnyInk, true);
  sendStrip(Command.WriteNew);
  if (pass == Pass.Fast ? !drivesAll : pass < Pass.Fast && isGrey) return;
  if (pass == Pass.Grey || pass == Pass.Fast) turnStrip(pass == Pass.Grey ? Mix.Grey : Mix.AnyInk, false);
  sendStrip(Command.WriteOld);
}

/** Three waveforms of three groups, each of four phases that last a frame. The table is mostly zeros. */
function loadGreyWaveforms(): void {
  memory.fill(STRIP, 0, WAVEFORMS_BYTES);
  for (let index: u32 = 0; index < 3; index++) {
    memory.copy(STRIP + 10 + index * 10, GREY_PHASES + index * 3, 3);
    memory.fill(STRIP + 50 + index * 5, 1, 4);
  }
  memory.fill(STRIP + 100, 0x8f, 5);
  sendCommand(Command.Waveforms, STRIP, WAVEFORMS_BYTES);
}

export function startSsd1677Refresh(pass: Pass): void {
  if (pass == Pass.Grey) loadGreyWaveforms();
  runScript(pass == Pass.Full ? FULL : pass == Pass.Half ? HALF : pass == Pass.Fast ? FAST : GREY);
  sendCommand(Command.Start);
}

/** Returns the pass that must follow the refresh. */
export function endSsd1677Refresh(pass: Pass, isGrey: bool): Pass {
  if (isGrey && pass != Pass.Grey) return Pass.Grey;
  return pass >= Pass.Fast ? Pass.Remember : Pass.None;
}

export function restSsd1677(): void {
  runScript(SUPPLIES_OFF);
  sendCommand(Command.Start);
  pauseMs(200);
  waitUntilReady(false);
}

export function sleepSsd1677(): void {
  runScript(SLEEP);
}
