// An I2C bus, edge by edge, with devices that are rows of registers.
import { insist } from "../../cpu/fault.js";
import type { Clock } from "./clock.js";

export interface I2cDevice {
  read(register: number): number;
  write(register: number, byte: number): void;
  /** How long it holds the clock low before it answers a read. */
  stretchUs?: number;
}

/** For 400 kHz. */
const SHORTEST_STEP_US = 1.3;

export class I2cBus {
  readonly devices = new Map<number, I2cDevice>();
  #chip = { clock: true, data: true };
  #edgeUs = -Infinity;
  #heldUntilUs = 0;
  #expects: "nothing" | "address" | "register" | "data" | "reading" = "nothing";
  #device?: I2cDevice;
  #register = 0;
  /** How many clocks of the byte in hand have risen, and the data line at each. */
  #clocks = 0;
  #seen = 0;
  /** What the device puts on the line for that byte and its acknowledgement. */
  #driven = 0x1ff;
  #deviceData = true;

  constructor(readonly clock: Clock) {}

  get clockLine(): boolean {
    return this.#chip.clock && this.clock.nowUs >= this.#heldUntilUs;
  }

  get dataLine(): boolean {
    return this.#chip.data && this.#deviceData;
  }

  /** As after a reset of the chip in the middle of a read of zeros. */
  strand(): void {
    [this.#expects, this.#clocks, this.#driven, this.#deviceData] = ["reading", 1, 1, false];
  }

  setData(isReleased: boolean): void {
    const before = this.dataLine;
    this.#chip.data = isReleased;
    if (!this.clockLine || this.dataLine === before) return;
    [this.#expects, this.#clocks, this.#seen, this.#driven] = [isReleased ? "nothing" : "address", 0, 0, 0x1ff];
  }

  setClock(isReleased: boolean): void {
    if (isReleased === this.#chip.clock) return;
    insist(this.clock.nowUs - this.#edgeUs >= SHORTEST_STEP_US, "The I2C bus is clocked too fast");
    insist(isReleased || this.clockLine, "The I2C clock went on while a device was holding it");
    [this.#chip.clock, this.#edgeUs] = [isReleased, this.clock.nowUs];
    if (this.#expects === "nothing") return;
    if (isReleased) [this.#clocks, this.#seen] = [this.#clocks + 1, (this.#seen << 1) | Number(this.dataLine)];
    else this.#fall();
  }

  #fall(): void {
    if (this.#clocks === 8 && this.#expects !== "reading") this.#take(this.#seen & 0xff);
    if (this.#clocks === 9) this.#nextByte();
    this.#deviceData = Boolean((this.#driven >> (8 - this.#clocks)) & 1);
  }

  #take(byte: number): void {
    if (this.#expects === "address") this.#device = this.devices.get(byte >> 1);
    else if (this.#expects === "register") this.#register = byte;
    else this.#device?.write(this.#register++, byte);
    if (this.#device) this.#driven = 0x1fe;
  }

  #nextByte(): void {
    const [isAcknowledged, isRead] = [(this.#seen & 1) === 0, (this.#seen & 2) !== 0];
    if (this.#expects === "address" && isRead) this.#heldUntilUs = this.clock.nowUs + (this.#device?.stretchUs ?? 0);
    if (!isAcknowledged) this.#expects = "nothing";
    else if (this.#expects === "address") this.#expects = isRead ? "reading" : "register";
    else if (this.#expects === "register") this.#expects = "data";
    const byte = this.#expects === "reading" ? this.#device?.read(this.#register++) : undefined;
    [this.#clocks, this.#seen, this.#driven] = [0, 0, ((byte ?? 0xff) << 1) | 1];
  }
}
