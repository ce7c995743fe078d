// The UC8253 controller, with two sets of waveforms that the board's description gives. The fast set does the clearing too:
// with the old plane as the inverse of the new, it drives every pixel. Each band goes through a window of whole rows.
import { HEIGHT_PX, UC8253_FAST, UC8253_GREY, UC8253_SET_UP, WIDTH_PX } from "../board";
import { STRIP } from "../memory";
import { runScript, sendCommand } from "./bus";
import { sendBand, sendWhitePlane } from "./planes";
import { Pass } from "./refresh";
import { strip } from "./strips";
import { Command, enterWindow, startUltraChip, switchSupplies } from "./ultrachip";

const TABLE_BYTES: u32 = 42;
const BORDER = memory.data<u8>([3, Command.Border as u8, 0x29, 0x07, 0]);

/** After a reset. */
export function startUc8253(): void {
  startUltraChip(UC8253_SET_UP);
  sendWhitePlane(Command.WriteOld, WIDTH_PX);
  sendWhitePlane(Command.WriteNew, WIDTH_PX);
}

/** Works in place. The page is first shown with its greys black. A grey pass then marks all greys, and the dark ones. */
function mixPlanes(high: usize, low: usize, isGreyPass: bool): void {
  for (const end = low; high < end; high += 4, low += 4) {
    const highBits = load<u32>(high);
    const lowBits = load<u32>(low);
    store<u32>(high, isGreyPass ? highBits ^ lowBits : highBits | lowBits);
    store<u32>(low, highBits & ~lowBits);
  }
}

function writePlane(command: Command, rows: i32, pixels: usize, isInverted: bool): void {
  sendCommand(command);
  sendBand(rows, pixels, isInverted);
}

/** `top` and `rows` count along the controller's rows, whichever way the page is turned. */
export function writeUc8253Band(pass: Pass, top: i32, rows: i32, planes: i32, pixels: usize): void {
  const low = pixels + rows * (HEIGHT_PX / 8);
  const isGreyPass = pass == Pass.Grey;
  if (planes == 2) mixPlanes(pixels, low, isGreyPass);
  enterWindow(0, strip.flipsY ? WIDTH_PX - top - rows : top, HEIGHT_PX, rows);
  if (pass != Pass.Fast) writePlane(Command.WriteOld, rows, isGreyPass ? low : pixels, pass == Pass.Remember);
  if (pass != Pass.Remember || planes == 2) writePlane(Command.WriteNew, rows, pixels, !isGreyPass);
  sendCommand(Command.LeaveWindow);
}

function sendTables(script: usize): void {
  for (let bytes: u32; (bytes = load<u8>(script)) != 0; script += 1 + bytes) {
    memory.fill(STRIP, 0, TABLE_BYTES);
    memory.copy(STRIP, script + 2, bytes - 1);
    sendCommand(load<u8>(script + 1), STRIP, TABLE_BYTES);
  }
}

export function startUc8253Refresh(pass: Pass, hasSupplies: bool): void {
  runScript(BORDER);
  sendTables(pass == Pass.Grey ? UC8253_GREY : UC8253_FAST);
  if (!hasSupplies) switchSupplies(true);
  sendCommand(Command.Refresh);
}

/** Returns the pass that must follow the refresh. */
export function endUc8253Refresh(pass: Pass, isGrey: bool): Pass {
  return isGrey && pass != Pass.Grey ? Pass.Grey : Pass.Remember;
}
