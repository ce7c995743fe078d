// The charge of a lithium cell, judged by its voltage and by a gauge if there is one.
import { NONE } from "../../assembly/base/record";
import { BATTERY_PIN, HAS_I2C_DEVICES } from "./board";
import { PinMode, adcMillivolts, hasUsbPower, pinMode } from "./chip";
import { GaugeWord, gaugeWord, isCharging } from "./gauge";

/** Pairs of millivolts and percent, falling. */
const CURVE = memory.data<u16>([
  4200, 100, 4060, 90, 3920, 70, 3830, 50, 3750, 30, 3700, 20, 3600, 10, 3400, 5, 3200, 0,
]);
const CURVE_BYTES: usize = 36;
/** A chip that is running cannot have a cell this low, so the reading is not to be believed. */
const IMPOSSIBLE_MILLIVOLTS: i32 = 2500;
/** A fifth of the charge, which is many times what an update takes. */
const CHARGED_MILLIVOLTS: u32 = 3700;
/** A gauge that was told the wrong size of cell is this far from what the voltage says, and is not believed. */
const MOST_DISAGREEMENT_PERCENT: i32 = 25;
export const RAIL_MILLIVOLTS: u32 = 3300;

export function startBattery(): void {
  if (BATTERY_PIN >= 0) pinMode(BATTERY_PIN, PinMode.Analog);
}

/** NONE if there is no cell. On USB the charger raises it. */
export function cellMillivolts(): u32 {
  if (HAS_I2C_DEVICES) return gaugeWord(GaugeWord.Millivolts);
  return BATTERY_PIN < 0 ? NONE : max(adcMillivolts(BATTERY_PIN), adcMillivolts(BATTERY_PIN)) * 2;
}

/** The rail follows a flat cell down, even on USB. */
export function railMillivolts(): u32 {
  const millivolts = cellMillivolts();
  return millivolts < (IMPOSSIBLE_MILLIVOLTS as u32) ? RAIL_MILLIVOLTS : min(millivolts, RAIL_MILLIVOLTS);
}

/** A cable does not count, as it may be pulled. */
export function isCellCharged(): bool {
  return cellMillivolts() >= CHARGED_MILLIVOLTS;
}

function percentAt(millivolts: i32): i32 {
  if (millivolts < IMPOSSIBLE_MILLIVOLTS || millivolts >= (load<u16>(CURVE) as i32)) return 100;
  for (let at = CURVE + 4; at < CURVE + CURVE_BYTES; at += 4) {
    const below: i32 = load<u16>(at);
    const percent: i32 = load<u16>(at, 2);
    const span: i32 = load<u16>(at - 4) - below;
    if (millivolts >= below) return percent + ((millivolts - below) * ((load<u16>(at - 2) as i32) - percent)) / span;
  }
  return 0;
}

/** Only the voltage may say that the cell is empty, as that switches the reader off. */
function gaugedPercent(): i32 {
  const estimate = percentAt(cellMillivolts());
  const gauged: i32 = gaugeWord(GaugeWord.Percent);
  if (estimate == 0) return i32(isCharging());
  return (gauged as u32) <= 100 && abs(gauged - estimate) <= MOST_DISAGREEMENT_PERCENT ? max(gauged, 1) : estimate;
}

/** 100 if there is no cell to run down. */
export function batteryPercent(): i32 {
  if (HAS_I2C_DEVICES) return gaugedPercent();
  return BATTERY_PIN < 0 || hasUsbPower() ? 100 : percentAt(cellMillivolts());
}
