// The charge of a lithium cell, judged by its voltage.
import { BATTERY_PIN, USB_POWER_PIN } from "./board";
import { PinMode, adcMillivolts, pinMode, pinRead } from "./chip";

/** Pairs of millivolts and percent, falling. */
const CURVE = memory.data<u16>([
  4200, 100, 4060, 90, 3920, 70, 3830, 50, 3750, 30, 3700, 20, 3600, 10, 3400, 5, 3200, 0,
]);
const CURVE_BYTES: usize = 36;
/** A chip that is running cannot have a cell this low, so the reading is not to be believed. */
const IMPOSSIBLE_MILLIVOLTS: i32 = 2500;

export function startBattery(): void {
  if (BATTERY_PIN >= 0) pinMode(BATTERY_PIN, PinMode.Analog);
  if (USB_POWER_PIN >= 0) pinMode(USB_POWER_PIN, PinMode.Input);
}

/** 100 if there is no cell to run down. */
export function batteryPercent(): i32 {
  if (BATTERY_PIN < 0 || (USB_POWER_PIN >= 0 && pinRead(USB_POWER_PIN))) return 100;
  const millivolts: i32 = max(adcMillivolts(BATTERY_PIN), adcMillivolts(BATTERY_PIN)) * 2;
  if (millivolts < IMPOSSIBLE_MILLIVOLTS || millivolts >= (load<u16>(CURVE) as i32)) return 100;
  for (let at = CURVE + 4; at < CURVE + CURVE_BYTES; at += 4) {
    const below: i32 = load<u16>(at);
    const percent: i32 = load<u16>(at, 2);
    const span: i32 = load<u16>(at - 4) - below;
    if (millivolts >= below) return percent + ((millivolts - below) * ((load<u16>(at - 2) as i32) - percent)) / span;
  }
  return 0;
}
