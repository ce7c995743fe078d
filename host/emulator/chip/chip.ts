// The ESP32-C3's peripherals, from one reset to the next, and the time and current that follow from their state.
import type { Cpu } from "../../cpu/cpu.js";
import { insist } from "../../cpu/fault.js";
import { RAM_AS_CODE, RAM_START } from "../../firmware/budget.js";
import type { Circuit } from "../circuit.js";
import type { FlashMegahertz } from "../flash.js";
import { defineAdc } from "./adc.js";
import { Analog } from "./analog.js";
import { Counters } from "./counters.js";
import { LIGHT_SLEEP_MILLIAMPS, chipMilliamps } from "./current.js";
import { checkDeepSleep, defineDeepSleep } from "./deep-sleep.js";
import { ADC, Gates, SPI2 } from "./gates.js";
import { type Holds, Pads } from "./pads.js";
import { Registers, bit } from "./registers.js";
import { WAKING_US, defineLightSleep } from "./sleep.js";
import { Speed } from "./speed.js";
import { defineSpi } from "./spi.js";
import { SystemTimer } from "./timer.js";
import { defineUsb } from "./usb.js";
import { Watchdog } from "./watchdog.js";

export enum ResetCause {
  PowerOn = 0x01,
  Software = 0x03,
  DeepSleep = 0x05,
  Watchdog = 0x09,
  WatchdogWithRtc = 0x10,
}

export interface ChipStart {
  cause: ResetCause;
  holds: Holds;
  /** The flash page behind each of the 128 pages of addresses. */
  flashPages: (number | undefined)[];
  flashMegahertz: FlashMegahertz;
  /** How long the ROM and the bootloader take. */
  bootUs: number;
  onDeepSleep(): void;
  onRestart(): void;
}

/** A miss sends a command, an address and a dummy, and then reads 32 bytes on two wires. */
const MISS_FLASH_CLOCKS = 8 + 12 + 4 + 128;
/** A computer waits this long after a cable is plugged in, and then expects an answer. */
const USB_GRACE_US = 100_000;
const IRAM = { start: RAM_START + RAM_AS_CODE, end: 0x403e0000 };

export const isInRam = (address: number): boolean => address >= IRAM.start && address < IRAM.end;

export class Chip {
  readonly registers = new Registers();
  readonly analog = new Analog();
  readonly speed = new Speed(this.registers, this.analog, () => this.#update());
  readonly watchdog: Watchdog;
  readonly counters: Counters;
  /** How long it has been in light sleep. */
  sleptUs = 0;
  readonly #pads: Pads;
  readonly #gates: Gates;
  readonly #timer: SystemTimer;
  #usbDeadFromUs = Infinity;

  constructor(
    readonly circuit: Circuit,
    readonly cpu: Cpu,
    readonly start: ChipStart,
  ) {
    const { registers, analog, speed } = this;
    const { clock } = circuit;
    this.#pads = new Pads(registers, circuit, start.holds);
    this.#gates = new Gates(
      registers,
      () => start.holds.isolation,
      () => this.#update(),
    );
    this.#update();
    clock.skip(start.bootUs);
    this.#timer = new SystemTimer(registers, clock, this.#gates);
    this.watchdog = new Watchdog(registers, clock);
    this.counters = new Counters(registers, cpu, clock);
    defineSpi(registers, this.#pads, this.#gates, speed);
    defineAdc(registers, this.#pads, this.#gates, speed, analog);
    defineLightSleep(registers, analog, circuit, (microseconds) => this.#sleep(microseconds));
    defineDeepSleep(registers);
    defineUsb(registers, circuit.usb, speed);
    this.#defineStart(start);
  }

  waitForInterrupt(): void {
    const microseconds = this.#timer.takeAlarm();
    this.#checkUsb();
    if (!this.speed.stopsForWfi) return this.circuit.clock.skip(microseconds);
    this.#update(true);
    this.circuit.clock.pass(microseconds);
    this.#update();
  }

  #defineStart({ cause, flashPages, flashMegahertz, onRestart }: ChipStart): void {
    const { registers } = this;
    const write = (): void => insist(false, "The flash was remapped, or its clock changed");
    registers.define(0x60008000, {
      reset: 0x1c00a000,
      write: (value) => (bit(value, 31) ? onRestart() : this.speed.switchPll(value)),
    });
    registers.define(0x60008038, { reset: 0x3000 | cause });
    registers.define(0x60003014, { reset: flashMegahertz === 80 ? 0x80000000 : 0x00010001, write });
    flashPages.forEach((page, index) => registers.define(0x600c5000 + index * 4, { reset: page ?? 0x100, write }));
  }

  /** The flash's clock is taken to slow down with the peripherals' bus. */
  #update(isWaiting = false): void {
    const { megahertz, busMegahertz, isPllOn } = this.speed;
    const peripheralCount = Number(this.#gates.isClocked(SPI2)) + Number(this.#gates.isClocked(ADC));
    const { isFrugal } = this.#gates;
    this.circuit.meter.set("chip", chipMilliamps({ megahertz, isWaiting, isPllOn, isFrugal, peripheralCount }));
    this.circuit.clock.setSpeed(megahertz);
    this.cpu.missCycles = MISS_FLASH_CLOCKS * (megahertz / busMegahertz) * (80 / this.start.flashMegahertz);
  }

  #checkUsb(): void {
    const { hasUsb, clock } = this.circuit;
    this.#usbDeadFromUs = hasUsb && !this.speed.isPllOn ? Math.min(this.#usbDeadFromUs, clock.nowUs) : Infinity;
    insist(clock.nowUs - this.#usbDeadFromUs < USB_GRACE_US, "USB is plugged in, but its PLL stays stopped");
  }

  #sleepDeeply(): void {
    const { wiring, hasCardSupply, buttons } = this.circuit;
    checkDeepSleep(this.registers, this.analog);
    const isCardOff = wiring.cardSupply === undefined || (!hasCardSupply && this.#pads.isHeld(wiring.cardSupply));
    insist(isCardOff && !buttons.isDown("power"), "The chip slept with its card's supply not held off, or Power down");
    this.start.onDeepSleep();
  }

  #sleep(microseconds: number): void {
    const { clock, meter, wiring, isBusIdle } = this.circuit;
    insist(isInRam(this.cpu.blockStart) && !this.speed.isFromPll, "The chip slept while running from flash or the PLL");
    if (microseconds === Infinity) return this.#sleepDeeply();
    insist(
      isBusIdle && this.#pads.isHeld(wiring.latch ?? -1),
      "The chip slept with a select low, or the latch not held",
    );
    this.#checkUsb();
    meter.set("chip", LIGHT_SLEEP_MILLIAMPS);
    clock.pass(microseconds);
    this.#update();
    clock.pass(WAKING_US);
    this.#timer.fallBehind(microseconds + WAKING_US);
    this.sleptUs += microseconds;
  }
}
