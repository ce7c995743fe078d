// The registers of the USB serial port.
import { insist } from "../../cpu/fault.js";
import type { UsbCable } from "../parts/usb-cable.js";
import type { Registers } from "./registers.js";
import type { Speed } from "./speed.js";

export function defineUsb(registers: Registers, cable: UsbCable, speed: Speed): void {
  const clocked = (read: () => number) => (): number => {
    insist(speed.isPllOn, "The USB port was used while its PLL was stopped");
    return read();
  };
  cable.empty();
  registers.define(0x60043000, { read: clocked(() => cable.take()), write: (byte) => cable.queue(byte) });
  registers.define(0x60043004, {
    read: clocked(() => (Number(cable.hasRoom) << 1) | (Number(cable.hasByte) << 2)),
    write: () => cable.flush(),
  });
  registers.define(0x60043024, { read: clocked(() => cable.frameNumber) });
}
