// Light sleep, and the RTC timer that ends it. It takes only the sequence that ESP-IDF and esp-hal are known to use.
import { hex, insist } from "../../cpu/fault.js";
import type { Circuit } from "../circuit.js";
import { type Analog, AnalogBlock } from "./analog.js";
import { isSleepDeep } from "./deep-sleep.js";
import { type Registers, bit, bits, field } from "./registers.js";
import { SLOW_TICKS_PER_US } from "./watchdog.js";

/** The crystal's time to start again. */
export const WAKING_US = 1000;

/** Each register's value at reset, the bits of it that count, and what they must be. */
const SETTINGS: [address: number, reset: number, mask: number, value: number][] = [
  [0x6000801c, 0x28140403, 0xff003fc0, (20 << 24) | (20 << 6)],
  [0x6000802c, 0x00008000, 0x0000ff00, 2 << 8],
  [0x6000807c, 0x00010800, 0x03ffc1ff, 254 | bits(8, 14, 16)],
  [0x60008080, 0xa0000000, bits(29, 31), bits(31)],
  [0x60008070, 0x11583218, bits(28), 0],
  [0x60008078, 0x0ab0be0a, bits(21, 22), 0],
  [0x6000803c, 0x00060000, 0xffff8000, bits(17, 18)],
  [0x60008068, 0x00000000, 0xffffffff, 0],
];
/** The same, for two registers that other models own: the digital domains stay on, and the oscillators may stop. */
const SHARED_SETTINGS: [address: number, mask: number, value: number][] = [
  [0x60008088, bits(4, 27, 28, 29, 30, 31), bits(4)],
  [0x60008000, bits(7, 9, 11, 13), 0],
];
const WAKE_WHEN_HIGH = bits(10) | (5 << 7);

/** `sleep` is called with how long it lasts, which for deep sleep is Infinity. */
export function defineLightSleep(
  registers: Registers,
  analog: Analog,
  circuit: Circuit,
  sleep: (microseconds: number) => void,
): void {
  const { clock, wiring } = circuit;
  for (const [address, reset] of SETTINGS) registers.define(address, { reset });
  const [low, high] = [registers.define(0x60008010), registers.define(0x60008014)];
  registers.define(0x6000800c, {
    read: () => 0,
    write(value) {
      const ticks = Math.floor(clock.nowUs * SLOW_TICKS_PER_US);
      if (bit(value, 31)) [high.value, low.value] = [Math.floor(ticks / 2 ** 32), ticks % 2 ** 32];
    },
  });
  const [targetLow, targetHigh] = [registers.define(0x60008004), registers.define(0x60008008)];
  const events = registers.define(0x60008044);
  registers.define(0x6000804c, { write: (cleared) => (events.value &= ~cleared) });
  const usbPin = wiring.usbSense === undefined ? undefined : registers.define(0x60004074 + 4 * wiring.usbSense);

  const check = (): void => {
    for (const [address, mask, value] of [
      ...SETTINGS.map(([at, , ...rest]) => [at, ...rest] as const),
      ...SHARED_SETTINGS,
    ])
      insist((registers.read(address) & mask) === (value | 0), `The register at ${hex(address)} is not set for sleep`);
    const levels = [5, 7].map((register) => field(analog.read(AnalogBlock.Regulators, register), 4, 0));
    insist(
      levels.join() === "23,23" && bit(analog.read(AnalogBlock.Reference, 0), 2),
      "The voltages are not set for sleep",
    );
    insist(usbPin?.value === WAKE_WHEN_HIGH, "The chip slept with no way for USB to wake it");
    insist(bit(targetHigh.value, 16) && events.value === 0, "The chip slept with no alarm, or the last one uncleared");
  };
  registers.define(0x60008018, {
    read: () => 0,
    write(value) {
      if (!bit(value, 31)) return;
      if (isSleepDeep(registers)) return sleep(Infinity);
      check();
      const alarmUs = (field(targetHigh.value, 15, 0) * 2 ** 32 + targetLow.value) / SLOW_TICKS_PER_US;
      insist(alarmUs > clock.nowUs, "The chip slept with its alarm in the past");
      sleep(circuit.hasUsb ? 0 : alarmUs - clock.nowUs);
      targetHigh.value &= 0xffff;
      events.value = bits(0, 10);
    },
  });
}
