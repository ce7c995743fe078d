// The UC8179 controller, with the waveforms that are built into its glass. The board's description picks them,
// and says whether its planes may be written through windows.
import { HEIGHT_PX, UC8179_AFTERWARDS, UC8179_FAST, UC8179_FULL, UC8179_GATES, UC8179_GREY } from "../board";
import { UC8179_TAKES_WINDOWS } from "../board";
import { STRIP } from "../memory";
import { runScript, sendCommand } from "./bus";
import { sendBandOfPlane, sendWhitePlane } from "./planes";
import { Pass } from "./refresh";
import { Mix, strip, turnStrip } from "./strips";
import { Command, enterWindow, switchSupplies } from "./ultrachip";

export function uc8179HasGrey(): bool {
  return load<u8>(UC8179_GREY) != 0;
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
  if (pass == Pass.Full && !UC8179_TAKES_WINDOWS) sendWhitePlane(Command.WriteOld, UC8179_GATES);
  if (!UC8179_TAKES_WINDOWS) chooseWaveform(pass);
  if (!hasSupplies) switchSupplies(true);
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
