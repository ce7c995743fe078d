// What the self-test has found, as rows of a name and a value. The screen and the file on the card have the same rows.
import { Char, putByte, putHex } from "../base/ascii";
import { buildId } from "../base/assets";
import { Fault } from "../base/faults";
import { MESSAGE_BYTES, copyFaultText, copyText, copyWithNumbers } from "../base/messages";
import { NONE } from "../base/record";
import { Text } from "../base/texts";
import { Gauge, Key, OpenMode, Refresh } from "../device";
import { batteryPercent, readGauge } from "../imports";
import { File, cardFault, closeFile, openFile, sizeOf, syncFile, writeDirect } from "../store/card";
import { copyPhrase } from "../ui/buttons";
import { JOB_COUNT, costOf, jobs } from "./self-test-jobs";

/** In the order of Text.TestRows. A row for each button comes first, and each job has two. */
const enum Row {
  Battery = Key.Power,
  Panel,
  FirstRefresh,
  Card = FirstRefresh + Refresh.Grey + 1,
  Clocks,
  FirstJob,
}

export const REPORT_ROWS: u32 = Row.FirstJob + JOB_COUNT * 2;

/** As `copyWithNumbers`, unless the first was not measured. */
function copyMeasured(text: Text, into: usize, first: u32, second: u32 = 0): usize {
  return first == NONE ? copyText(Text.NotMeasured, into) : copyWithNumbers(text, into, first, second);
}

function copyButton(key: Key, pressedKeys: u32, into: usize): usize {
  const level = readGauge(Gauge.PressedLevel, key);
  if (((pressedKeys >> key) & 1) == 0) return copyText(Text.NotPressed, into);
  if (level == NONE) return copyText(Text.Pressed, into);
  return copyWithNumbers(Text.PressedAt, into, level, readGauge(Gauge.RestingLevel, key));
}

function copyBattery(into: usize): usize {
  const text = readGauge(Gauge.HasUsbPower) == 1 ? Text.ChargeOnUsb : Text.Charge;
  return copyMeasured(text, into, readGauge(Gauge.BatteryMillivolts), batteryPercent());
}

function copyController(into: usize): usize {
  const controller = readGauge(Gauge.Controller);
  if (controller == NONE) return copyText(Text.NotMeasured, into);
  const end = copyPhrase(Text.Controllers, controller, into);
  return readGauge(Gauge.IsControllerAssumed) == 1 ? copyText(Text.Assumed, end) : end;
}

function copyCard(into: usize): usize {
  if (jobs.fault != Fault.None) return copyFaultText(jobs.fault, into);
  return copyMeasured(Text.CardSpeed, into, jobs.readSpeed == 0 ? NONE : jobs.readSpeed, jobs.writeSpeed);
}

function copyJob(job: u32, isMisses: bool, into: usize): usize {
  const cost = costOf(job);
  if (cost.cycles == 0 || jobs.fault != Fault.None) return isMisses ? into : copyText(Text.NotMeasured, into);
  if (isMisses) return copyWithNumbers(Text.Misses, into, cost.misses, readGauge(Gauge.ModelledMisses, job));
  return copyWithNumbers(Text.Cycles, into, cost.cycles / 1000, readGauge(Gauge.ModelledCycles, job) / 1000);
}

export function copyRowName(row: u32, into: usize): usize {
  return copyPhrase(Text.TestRows, row, into);
}

/** `pressedKeys` has a bit for each key that has been tried. */
export function copyRowValue(row: i32, pressedKeys: u32, into: usize): usize {
  if (row < Row.Battery) return copyButton(Key.Back + row, pressedKeys, into);
  if (row == Row.Battery) return copyBattery(into);
  if (row == Row.Panel) return copyController(into);
  if (row < Row.Card) return copyMeasured(Text.Milliseconds, into, readGauge(Gauge.RefreshMs, row - Row.FirstRefresh));
  if (row == Row.Card) return copyCard(into);
  if (row == Row.Clocks)
    return copyMeasured(Text.Clocks, into, readGauge(Gauge.CpuMegahertz), readGauge(Gauge.FlashMegahertz));
  return copyJob((row - Row.FirstJob) / 2, (row - Row.FirstJob) % 2 == 1, into);
}

function addLine(at: usize, end: usize): void {
  writeDirect(File.Saved, sizeOf(File.Saved), at, putByte(end, Char.LineFeed) - at);
}

/** It takes the place of any earlier one. Returns whether it is on the card. */
export function saveReport(pressedKeys: u32): bool {
  const line = localBuffer(2 * MESSAGE_BYTES);
  openFile(File.Saved, line, copyText(Text.ReportFile, line), OpenMode.Replace);
  addLine(line, putHex(copyText(Text.ReportHeading, line), buildId()));
  for (let row: u32 = 0; row < REPORT_ROWS; row++) {
    const nameEnd = copyRowName(row, line);
    const start = putByte(putByte(nameEnd, nameEnd > line ? Char.Colon : Char.Space), Char.Space);
    const end = copyRowValue(row, pressedKeys, start);
    if (end > start) addLine(line, end);
  }
  syncFile(File.Saved);
  closeFile(File.Saved);
  return cardFault() == Fault.None;
}
