// ADC1's one-shot reads, and the eFuses that calibrate it.
import { insist } from "../../cpu/fault.js";
import type { Pads } from "./pads.js";
import { type Registers, bit, field } from "./registers.js";

export const ADC = { start: 0x60040000, end: 0x60041000, clockBit: 28 };

/** This chip's own: its offset, and the count that 1,370 mV gives, which is 75 under 2,000. */
const OFFSET_CODE = 1000 + 613;
const REFERENCE_COUNT = 1925;
const GAIN_CODE = 0x200 | 75;

/** Returns the function behind ROM's writes to the ADC's analog registers. */
export function defineAdc(
  registers: Registers,
  pads: Pads,
  isClocked: (clockBit: number) => boolean,
): (register: number, high: number, low: number, value: number) => void {
  const { circuit } = pads;
  const analog = [0, 0, 0];
  [1, (OFFSET_CODE - 1000) << 18, GAIN_CODE << 26, GAIN_CODE >> 6].forEach((word, index) =>
    registers.define(0x6000886c + index * 4, { reset: word >>> 0, write: () => insist(false, "An eFuse was written") }),
  );
  const power = registers.define(0x60008034, { reset: 0x840000 });
  const [busOff, busOn] = [registers.define(0x6000e044, { reset: 1 << 18 }), registers.define(0x6000e048)];
  const control = registers.define(ADC.start, { reset: 0x40038240 });
  const clock = registers.define(ADC.start + 0x54, { reset: 4 });
  const result = registers.define(ADC.start + 0x2c);
  const done = registers.define(ADC.start + 0x44);
  registers.define(ADC.start + 0x4c, { write: (bits) => (done.value &= ~bits) });
  let selectedUs = 0;

  const convert = (request: number): void => {
    const pin = field(request, 28, 25);
    const isPowered = bit(control.value, 6) && field(control.value, 28, 27) === 3 && field(control.value, 14, 7) === 1;
    insist(
      isClocked(ADC.clockBit) && clock.value === 0x40400f && isPowered,
      "The ADC was used without its clock or power",
    );
    insist(bit(request, 31) && field(request, 24, 23) === 3 && pads.isAnalog(pin), "The ADC's input is not set up");
    insist(circuit.clock.nowUs - selectedUs >= 3, "The ADC was started too soon after its input was chosen");
    insist(analog.join() === [OFFSET_CODE & 0xff, OFFSET_CODE >> 8, 0x10].join(), "The ADC is not calibrated");
    result.value = circuit.countAt(pin, REFERENCE_COUNT);
    done.value = 1 << 31;
  };
  registers.define(ADC.start + 0x20, {
    reset: 0x1a000000,
    write: (request, before) =>
      bit(request, 29) && !bit(before, 29) ? convert(request) : (selectedUs = circuit.clock.nowUs),
  });
  return (register, high, low, value) => {
    insist(bit(power.value, 22) && !bit(busOff.value, 18) && bit(busOn.value, 16), "The ADC's analog bus is shut");
    insist(register < analog.length && value < 2 ** (high + 1 - low), "An unknown analog register was written");
    analog[register] = value << low;
  };
}
