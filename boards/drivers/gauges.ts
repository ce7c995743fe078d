// What the self-test asks of the board.
import { NONE } from "../../assembly/base/record";
import { Gauge } from "../../assembly/device";
import { cellMillivolts } from "./battery";
import { ladderLevel } from "./buttons";
import { Counter, hasUsbPower, modelledCount, readCounter } from "./chip";
import { panel, refreshMs } from "./panel/panel";

/** A line comes from flash in 152 of its clocks, and the CPU runs at 160 MHz. */
function cyclesAMiss(flashMegahertz: u32): u32 {
  return (152 * 160) / flashMegahertz;
}

/** The figures were recorded with the flash at 80 MHz. */
function modelledCycles(job: u32): u32 {
  const extraCycles = cyclesAMiss(readCounter(Counter.FlashMegahertz)) - cyclesAMiss(80);
  return modelledCount(job * 2) + modelledCount(job * 2 + 1) * extraCycles;
}

export function readGauge(gauge: Gauge, index: u32 = 0): u32 {
  switch (gauge) {
    case Gauge.BatteryMillivolts:
      return cellMillivolts();
    case Gauge.HasUsbPower:
      return u32(hasUsbPower());
    case Gauge.PressedLevel:
    case Gauge.RestingLevel:
      return ladderLevel(index, gauge == Gauge.PressedLevel);
    case Gauge.Controller:
      return panel.controller;
    case Gauge.IsControllerAssumed:
      return u32(panel.isAssumed);
    case Gauge.RefreshMs:
      return refreshMs(index);
    case Gauge.CpuMegahertz:
      return readCounter(Counter.CpuMegahertz);
    case Gauge.FlashMegahertz:
      return readCounter(Counter.FlashMegahertz);
    case Gauge.Cycles:
      return readCounter(Counter.Cycles);
    case Gauge.CacheMisses:
      return readCounter(Counter.CacheMisses);
    case Gauge.ModelledCycles:
      return modelledCycles(index);
    case Gauge.ModelledMisses:
      return modelledCount(index * 2 + 1);
    default:
      return NONE;
  }
}
