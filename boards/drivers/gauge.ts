// The BQ27220, which measures the cell. It needs no setting up.
import { NONE } from "../../assembly/base/record";
import { i2cRead } from "./chip";

export const enum GaugeWord {
  Millivolts = 0x5508,
  /** Signed, and positive while it charges. */
  Milliamps = 0x550c,
  Percent = 0x552c,
}

/** NONE if it does not answer. */
export function gaugeWord(place: GaugeWord): u32 {
  const word = localBuffer(4);
  return i2cRead(place, word, 2) ? load<u16>(word) : NONE;
}

export function isCharging(): bool {
  return (gaugeWord(GaugeWord.Milliamps) as i16) > 0;
}
