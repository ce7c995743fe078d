// The CPU's clock, and the core voltage that the faster one needs.
import { insist } from "../../cpu/fault.js";
import type { Clock } from "../parts/clock.js";
import { type Registers, field } from "./registers.js";

/** This chip's own: revision 0.4, and what the factory measured. */
const REVISION = 4;
const MEASURED_VOLTAGE = 22;

/** Returns the function behind ROM's writes to the voltage's analog register. */
export function defineSpeed(
  registers: Registers,
  clock: Clock,
): (register: number, high: number, low: number, value: number) => void {
  let isTrimmed = false;
  const refuse = (): void => insist(false, "An eFuse was written");
  clock.setSpeed(80);
  registers.define(0x60008850, { reset: REVISION << 18, write: refuse });
  registers.define(0x60008858, { reset: MEASURED_VOLTAGE << 5, write: refuse });
  registers.define(0x600c0008, {
    reset: 0x0c,
    write(value) {
      insist(field(value, 2, 1) === 2, "The CPU's clock is malformed");
      insist(isTrimmed || value % 2 === 0, "The CPU was sped up before its voltage was trimmed");
      clock.setSpeed(value % 2 ? 160 : 80);
    },
  });
  registers.define(0x600c0058, {
    reset: 0xa8400,
    write: (value, before) => insist(value === before, "The CPU was taken off the PLL"),
  });
  return (...write) => {
    insist(write.join() === [6, 4, 0, MEASURED_VOLTAGE + 4].join(), "The core's voltage was set wrongly");
    isTrimmed = true;
  };
}
