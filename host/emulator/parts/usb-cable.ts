// The USB serial port's two buffers of one packet each, and the computer at the other end.
import { insist } from "../../cpu/fault.js";
import type { Clock } from "./clock.js";

const PACKET_BYTES = 64;
/** Full speed carries at most 19 packets in a frame. */
const FRAME_US = 1000;
const PACKET_US = FRAME_US / 19;
/** An assumption: from a reply's last packet, through the computer's program, to the first packet of its answer. */
const TURN_ROUND_US = 2 * FRAME_US;

export class UsbCable {
  isPluggedIn = false;
  /** It then gives power, and nothing else. */
  isCharger = false;
  onPacket: (bytes: Buffer) => void = () => {};
  #outgoing: number[] = [];
  #roomFromUs = 0;
  #incoming = Buffer.alloc(0);
  #takenBytes = 0;
  #arrivesUs = 0;

  constructor(readonly clock: Clock) {}

  get hasComputer(): boolean {
    return this.isPluggedIn && !this.isCharger;
  }

  get frameNumber(): number {
    return this.hasComputer ? Math.floor(this.clock.nowUs / FRAME_US) % 2048 : 0;
  }

  get hasRoom(): boolean {
    return this.#outgoing.length < PACKET_BYTES && this.clock.nowUs >= this.#roomFromUs;
  }

  get hasByte(): boolean {
    return this.hasComputer && this.#takenBytes < this.#incoming.length && this.clock.nowUs >= this.#arrivesUs;
  }

  /** From the computer, which waits for as long as the firmware takes. */
  send(bytes: Uint8Array): void {
    const left = this.#incoming.subarray(this.#takenBytes);
    if (left.length === 0) this.#arrivesUs = this.clock.nowUs + TURN_ROUND_US;
    this.#incoming = Buffer.concat([left, bytes]);
    this.#takenBytes = 0;
  }

  /** The next packet is not accepted until the last has been read out. */
  take(): number {
    insist(this.hasByte, "The USB port was read when nothing was waiting");
    if ((this.#takenBytes + 1) % PACKET_BYTES === 0) this.#arrivesUs = this.clock.nowUs + PACKET_US;
    return this.#incoming[this.#takenBytes++] ?? 0;
  }

  queue(byte: number): void {
    insist(this.hasRoom, "The USB port was written to when it had no room");
    if (this.#outgoing.push(byte & 0xff) === PACKET_BYTES) this.flush();
  }

  /** With no computer, nothing ever empties the packet. */
  flush(): void {
    if (!this.hasComputer) return;
    this.#roomFromUs = this.clock.nowUs + PACKET_US;
    this.onPacket(Buffer.from(this.#outgoing.splice(0)));
  }

  /** What a reset of the chip does. */
  empty(): void {
    this.#outgoing = [];
    this.#takenBytes = this.#incoming.length;
  }
}
