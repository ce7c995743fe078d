// What has to have been set for deep sleep, with Power to wake the chip. It takes only ESP-IDF's sequence.
import { hex, insist } from "../../cpu/fault.js";
import { type Analog, AnalogBlock } from "./analog.js";
import { type Registers, bit, bits, field } from "./registers.js";

/** Each register, the bits of it that count, and what they must be. */
const SETTINGS: [address: number, mask: number, value: number][] = [
  [0x60008110, bits(6, 7, 14, 15, 16, 28), bits(7, 16, 28)],
  [0x60008064, bits(31), bits(31)],
  [0x6000808c, bits(11, 12, 14, 23, 25, 27, 29, 31), bits(11)],
  [0x60008088, bits(12, 14, 18, 20, 22, 27, 28, 29, 30, 31), bits(27, 28, 29, 30, 31)],
  [0x6000807c, bits(14, 16, 18, 19, 20, 21), bits(14, 16, 18, 19, 20, 21)],
  [0x60008080, bits(31), bits(31)],
  [0x60008034, bits(27, 28, 30, 31), 0],
  [0x60008000, bits(7, 9, 11, 13), 0],
  [0x60008070, bits(16, 26, 28), 0],
  [0x600080c0, -1, 0],
  [0x60008068, -1, 0],
  [0x6000803c, 0xffff8000, bits(17)],
  // Power's pad is held, and the watchdog is stopped.
  [0x600080d0, bits(3), bits(3)],
  [0x60008090, bits(31), 0],
];

export function defineDeepSleep(registers: Registers): void {
  for (const address of [0x60008110, 0x60008064]) registers.define(address);
  // Another firmware may have left a stub to run on waking.
  registers.define(0x600080c0, { reset: 0x50000000 });
}

export function isSleepDeep(registers: Registers): boolean {
  return bit(registers.read(0x60008088), 31);
}

export function checkDeepSleep(registers: Registers, analog: Analog): void {
  for (const [address, mask, value] of SETTINGS)
    insist(
      (registers.read(address) & mask) === (value | 0),
      `The register at ${hex(address)} is not set for deep sleep`,
    );
  insist(
    field(analog.read(AnalogBlock.Regulators, 5), 4, 0) === 25 && !bit(analog.read(AnalogBlock.Reference, 0), 2),
    "The voltages are not set for deep sleep",
  );
}
