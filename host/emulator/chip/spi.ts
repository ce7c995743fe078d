// SPI2 as a polled, full-duplex master in mode 0.
import { insist } from "../../cpu/fault.js";
import { type Gates, SPI2 } from "./gates.js";
import type { Pads } from "./pads.js";
import { type Registers, bit, field } from "./registers.js";
import type { Speed } from "./speed.js";

export function defineSpi(registers: Registers, pads: Pads, gates: Gates, speed: Speed): void {
  const define = (offset: number, reset = 0): { value: number } => registers.define(SPI2.start + offset, { reset });
  const [control, clock, user, length] = [
    define(0x08, 0x3c0000),
    define(0x0c, 0x80003043),
    define(0x10, 0x800000c0),
    define(0x1c),
  ];
  const [misc, dma, slave, gate] = [define(0x20, 0x3e), define(0x30), define(0xe0, 0x2800000), define(0xe8)];
  const words = Array.from({ length: 16 }, (_, index) => define(0x98 + index * 4));
  const buffer = Buffer.alloc(64);
  // Settings take effect only on an update.
  let latched = { bits: 0, kilohertz: 0 };

  const update = (): void => {
    const isMode0 = user.value === 0x18000001 && misc.value === 0x3f && control.value === 0x3c0000;
    insist(isMode0 && slave.value === 0 && field(dma.value, 30, 27) === 0, "SPI2 is not set up as a plain master");
    const period = field(clock.value, 17, 12) + 1;
    const isEven = field(clock.value, 5, 0) === period - 1 && field(clock.value, 11, 6) === (period >> 1) - 1;
    insist(isEven && !bit(clock.value, 31), "SPI2's clock is malformed");
    latched = { bits: length.value + 1, kilohertz: 80_000 / (field(clock.value, 21, 18) + 1) / period };
  };
  const transfer = (): void => {
    insist(latched.bits % 8 === 0 && latched.bits > 0 && latched.bits <= 512, "SPI2's length is wrong");
    insist(pads.carriesSpi, "SPI2 is not routed to the bus's pins");
    const used = words.slice(0, Math.ceil(latched.bits / 32));
    used.forEach((word, index) => buffer.writeUInt32LE(word.value, index * 4));
    pads.circuit.transfer(buffer.subarray(0, latched.bits / 8), latched.kilohertz);
    used.forEach((word, index) => (word.value = buffer.readUInt32LE(index * 4)));
  };
  registers.define(SPI2.start, {
    read: () => 0,
    write(command) {
      insist(gates.isClocked(SPI2) && gate.value === 7, "SPI2 was used without its clock gate open");
      insist(speed.isFromPll, "SPI2 was used while the CPU was off the PLL");
      if (bit(command, 23)) update();
      if (bit(command, 24)) transfer();
    },
  });
}
