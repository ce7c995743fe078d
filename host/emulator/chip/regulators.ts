// The two regulators that have to be trimmed before the CPU runs at 160 MHz, and the eFuses that say how.
import { type Analog, AnalogBlock } from "./analog.js";
import { type Registers, defineFuse, field } from "./registers.js";

/** This chip's own: revision 0.4, and what the factory measured. */
const REVISION = 4;
const MEASURED_LEVEL = 22;
/** Each is a sign and a magnitude: the slopes are -5 and +3, and the offsets +12 and -9. */
const [RTC_SLOPE, DIGITAL_SLOPE, RTC_OFFSET, DIGITAL_OFFSET] = [0x40 | 5, 3, 12, 0x80 | 9];

/**
 * The digital level is 22 + 4, which gives 10,860 - 180 + 216 x 6 = 11,976 tenths of a millivolt. The RTC's is the
 * lowest that gives at least 250 less: 10,800 + 240 + 210 x 4 = 11,880 at level 24, where level 23 gives 11,670.
 */
const [DIGITAL_LEVEL, RTC_LEVEL] = [26, 24];

/** Returns whether both are trimmed for this chip. */
export function defineRegulators(registers: Registers, analog: Analog): () => boolean {
  defineFuse(registers, 0x60008850, REVISION << 18);
  defineFuse(
    registers,
    0x60008854,
    (RTC_SLOPE << 7) | (DIGITAL_SLOPE << 14) | (RTC_OFFSET << 21) | (DIGITAL_OFFSET << 29),
  );
  defineFuse(registers, 0x60008858, (MEASURED_LEVEL << 5) | (DIGITAL_OFFSET >> 3));
  const read = (register: number, high: number, low: number): number =>
    field(analog.read(AnalogBlock.Regulators, register), high, low);
  return () => read(13, 3, 2) === 0 && read(6, 4, 0) === DIGITAL_LEVEL && read(4, 4, 0) === RTC_LEVEL;
}
