// ADC1's one-shot reads, and the eFuses that calibrate it.
import { insist } from "../../cpu/fault.js";
import { type Analog, AnalogBlock } from "./analog.js";
import { ADC, type Gates } from "./gates.js";
import type { Pads } from "./pads.js";
import { type Registers, bit, defineFuse, field } from "./registers.js";
import type { Speed } from "./speed.js";

/** This chip's own: its offset, and the count that 1,370 mV gives, which is 75 under 2,000. */
const OFFSET_CODE = 1000 + 613;
const REFERENCE_COUNT = 1925;
const GAIN_CODE = 0x200 | 75;
/** With the peripherals' bus at 80 MHz. */
const SELECT_US = 3;

function isCalibrated(analog: Analog): boolean {
  const [low = 0, high = 0, reference = 0] = [0, 1, 2].map((register) => analog.read(AnalogBlock.Adc, register));
  return field(high, 3, 0) * 256 + low === OFFSET_CODE && field(reference, 6, 4) === 1;
}

export function defineAdc(registers: Registers, pads: Pads, gates: Gates, speed: Speed, analog: Analog): void {
  const { circuit } = pads;
  [1, (OFFSET_CODE - 1000) << 18, GAIN_CODE << 26, GAIN_CODE >> 6].forEach((word, index) =>
    defineFuse(registers, 0x6000886c + index * 4, word),
  );
  const power = registers.define(0x60008034, { reset: 0x840000 });
  const [busOff, busOn] = [registers.define(0x6000e044, { reset: 1 << 18 }), registers.define(0x6000e048)];
  analog.guards.set(AnalogBlock.Adc, () =>
    insist(bit(power.value, 22) && !bit(busOff.value, 18) && bit(busOn.value, 16), "The ADC's analog bus is shut"),
  );
  const control = registers.define(ADC.start, { reset: 0x40038240 });
  const clock = registers.define(ADC.start + 0x54, { reset: 4 });
  const result = registers.define(ADC.start + 0x2c);
  let [selectedUs, doneUs] = [0, Infinity];
  registers.define(ADC.start + 0x44, { read: () => (circuit.clock.nowUs >= doneUs ? 1 << 31 : 0) });
  registers.define(ADC.start + 0x4c, { write: (cleared) => bit(cleared, 31) && (doneUs = Infinity) });

  const convert = (request: number): void => {
    const { nowUs } = circuit.clock;
    const [pin, slowness] = [field(request, 28, 25), 80 / speed.busMegahertz];
    const isPowered = bit(control.value, 6) && field(control.value, 28, 27) === 3 && field(control.value, 14, 7) === 1;
    insist(
      gates.isClocked(ADC) && clock.value === 0x40400f && isPowered,
      "The ADC was used without its clock or power",
    );
    insist(bit(request, 31) && field(request, 24, 23) === 3 && pads.isAnalog(pin), "The ADC's input is not set up");
    insist(nowUs - selectedUs >= SELECT_US * slowness, "The ADC was started too soon after its input was chosen");
    insist(isCalibrated(analog), "The ADC is not calibrated");
    result.value = circuit.countAt(pin, REFERENCE_COUNT);
    doneUs = nowUs + circuit.conversionUs * slowness;
  };
  registers.define(ADC.start + 0x20, {
    reset: 0x1a000000,
    write: (request, before) =>
      bit(request, 29) && !bit(before, 29) ? convert(request) : (selectedUs = circuit.clock.nowUs),
  });
}
