// The ESP32-C3's peripherals, from one reset to the next.
import { insist } from "../../cpu/fault.js";
import type { Circuit } from "../circuit.js";
import { ADC, defineAdc } from "./adc.js";
import { type Holds, Pads } from "./pads.js";
import { Registers, bit } from "./registers.js";
import { defineSpeed } from "./speed.js";
import { SPI2, defineSpi } from "./spi.js";
import { Watchdog, defineTimer } from "./timers.js";

export enum ResetCause {
  PowerOn = 0x01,
  Software = 0x03,
  Watchdog = 0x09,
  WatchdogWithRtc = 0x10,
}

export interface ChipStart {
  cause: ResetCause;
  holds: Holds;
  /** The flash page behind each of the 128 pages of addresses. */
  flashPages: (number | undefined)[];
  onConsole(text: string): void;
  onRestart(): void;
}

const USB_PACKET_BYTES = 64;

export class Chip {
  readonly registers = new Registers();
  readonly watchdog: Watchdog;
  readonly waitForInterrupt: () => void;
  readonly writeAnalog: ReturnType<typeof defineAdc>;
  readonly writeVoltage: ReturnType<typeof defineSpeed>;

  constructor(circuit: Circuit, start: ChipStart) {
    const { registers } = this;
    const pads = new Pads(registers, circuit, start.holds);
    const isClocked = this.#defineClocks();
    defineSpi(registers, pads, isClocked);
    this.writeAnalog = defineAdc(registers, pads, isClocked);
    this.writeVoltage = defineSpeed(registers, circuit.clock);
    this.waitForInterrupt = defineTimer(registers, circuit.clock);
    this.watchdog = new Watchdog(registers, circuit.clock);
    this.#defineUsb(circuit, start);
    registers.define(0x60008000, { reset: 0x1c00a000, write: (value) => bit(value, 31) && start.onRestart() });
    registers.define(0x60008038, { reset: 0x3000 | start.cause });
    start.flashPages.forEach((page, index) => {
      registers.define(0x600c5000 + index * 4, {
        reset: page ?? 0x100,
        write: () => insist(false, "The flash was remapped"),
      });
    });
  }

  /** The two that Octavo uses start with their clocks off, as after firmware that had no use for them. */
  #defineClocks(): (clockBit: number) => boolean {
    const ours = (1 << SPI2.clockBit) | (1 << ADC.clockBit);
    const check = (value: number, before: number): void =>
      insist(((value ^ before) & ~ours) === 0, "The clock or reset of the flash, USB or a timer was changed");
    const enabled = this.registers.define(0x600c0010, { reset: (0xf9c1e06f & ~ours) >>> 0, write: check });
    const inReset = this.registers.define(0x600c0018, {
      write: (value, before) => {
        check(value, before);
        for (const { start, end, clockBit } of [SPI2, ADC])
          if (bit(value, clockBit)) this.registers.resetRange(start, end);
      },
    });
    return (clockBit) => bit(enabled.value, clockBit) && !bit(inReset.value, clockBit);
  }

  /** With no cable, nothing ever empties the packet. */
  #defineUsb(circuit: Circuit, { onConsole }: ChipStart): void {
    let packet = "";
    const send = (): void => {
      if (!circuit.hasUsb) return;
      onConsole(packet);
      packet = "";
    };
    this.registers.define(0x60043000, {
      write(byte) {
        insist(packet.length < USB_PACKET_BYTES, "The console was written to when it had no room");
        packet += String.fromCharCode(byte & 0xff);
        if (packet.length === USB_PACKET_BYTES) send();
      },
    });
    this.registers.define(0x60043004, { read: () => (packet.length < USB_PACKET_BYTES ? 2 : 0), write: send });
  }
}
