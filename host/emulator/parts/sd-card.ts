// An SD card in SPI mode, a byte at a time. Of its delays, only that of starting has been measured on a reader.
import { insist } from "../../cpu/fault.js";
import type { Clock } from "./clock.js";
import { type Disk, SECTOR_BYTES } from "./disk.js";

/** Version 1, version 2 with byte addresses, or high capacity with sector addresses. */
export type CardKind = "sd1" | "sd2" | "sdhc";

export interface CardOptions {
  kind?: CardKind;
  /** It checks every command's CRC, whatever it is told. */
  isAlwaysChecking?: boolean;
  /** It does not know the command that turns checking on. */
  lacksCrcCommand?: boolean;
  isWriteProtected?: boolean;
}

/** How the next transfer of a block goes wrong. */
export type Mishap = "error" | "silence" | "flipped bit";

const [READY, IDLE, ILLEGAL, BAD_ADDRESS] = [0, 1, 4, 0x40];
const [ONE_BLOCK, NEXT_BLOCK, STOP, READ_ERROR] = [0xfe, 0xfc, 0xfd, 0x01];
const [ACCEPTED, CRC_ERROR, WRITE_ERROR] = [0xe5, 0xeb, 0xed];
const PROTECTION_VIOLATED = 0x20;
const [START_US, READ_US, WRITE_US] = [100_000, 300, 1000];

/** While checking is off, a block's CRC may be anything. */
const NO_CRC = [0x5a, 0x5a];

const CRC_TABLE = Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0);
  return crc & 0xffff;
});

function crc16(bytes: Buffer): number[] {
  let crc = 0;
  for (const byte of bytes) crc = ((crc << 8) & 0xffff) ^ (CRC_TABLE[(crc >> 8) ^ byte] ?? 0);
  return [crc >> 8, crc & 0xff];
}

/** With the stop bit, by long division. */
function crc7(bytes: Buffer): number {
  let rest = BigInt(`0x${bytes.toString("hex")}`) << 7n;
  for (let shift = BigInt(bytes.length * 8 - 1); shift >= 0n; shift--)
    if ((rest >> (shift + 7n)) & 1n) rest ^= 0x89n << shift;
  return Number(rest) * 2 + 1;
}

export class SdCard {
  /** One is taken for each block, if there are any. */
  mishaps: (Mishap | undefined)[] = [];
  /** How long it stays busy after each block that is written. */
  busyUs = 0;
  readonly kind: CardKind;
  isInSpiMode = false;
  /** It has not yet had the clock that makes it let go of its data line. */
  holdsLine = false;
  #readyUs = 0;
  #wakeUpClocks = 0;
  /** When it will have started, which it begins at the first command to. */
  #startedUs = Infinity;
  #isStarted = false;
  /** What the next request for its status will report. */
  #status = 0;
  #isNextSpecial = false;
  #checksCrc = false;
  #reply: number[] = [];
  #replied = 0;
  #taken: number[] = [];
  #transfer?: { isWrite: boolean; isMany: boolean; sector: number };

  constructor(
    readonly disk: Disk,
    readonly clock: Clock,
    readonly options: CardOptions = {},
  ) {
    this.kind = options.kind ?? "sdhc";
  }

  get isTransferring(): boolean {
    return this.#transfer !== undefined;
  }

  clockWhileDeselected(bytes: number): void {
    this.#wakeUpClocks += bytes * 8;
    this.holdsLine = false;
  }

  exchange(bytes: Buffer, kilohertz: number): void {
    // The firmware cannot know that a card is a new one until it has failed to answer.
    insist(
      kilohertz <= (this.#isStarted || !this.isInSpiMode ? 25_000 : 400),
      `The card is clocked too fast, at ${kilohertz} kHz`,
    );
    this.holdsLine = true;
    for (let at = 0; at < bytes.length; at++) {
      const reply = this.#nextReply();
      this.#take(bytes[at] ?? 0, kilohertz);
      bytes[at] = reply;
    }
  }

  #say(bytes: number[]): void {
    this.#reply = bytes;
    this.#replied = 0;
  }

  #nextReply(): number {
    if (this.#replied === this.#reply.length && this.#transfer?.isWrite === false) this.#readBlock(this.#transfer);
    if (this.#replied < this.#reply.length) return this.#reply[this.#replied++] ?? 0;
    if (this.clock.nowUs >= this.#readyUs) return 0xff;
    // Polling at the firmware's own pace would take the emulator too long.
    this.clock.skip(this.busyUs / 8);
    return 0;
  }

  #readBlock(transfer: { isMany: boolean; sector: number }): void {
    const mishap = this.mishaps.shift();
    const isThere = transfer.sector < this.disk.sectorCount;
    const bytes = isThere ? this.disk.read(transfer.sector++) : Buffer.alloc(0);
    const block = [0xff, 0xff, ONE_BLOCK, ...bytes, ...(this.#checksCrc ? crc16(bytes) : NO_CRC)];
    if (mishap === "flipped bit") block[99] = (block[99] ?? 0) ^ 0x10;
    this.#say(mishap === "silence" ? [] : mishap === "error" || !isThere ? [0xff, READ_ERROR] : block);
    if (!transfer.isMany || mishap === "silence") this.#transfer = undefined;
    this.clock.skip(READ_US);
  }

  #take(byte: number, kilohertz: number): void {
    const transfer = this.#transfer;
    if (this.#taken.length === 0) {
      if (byte === 0xff) return;
      // A busy card hears nothing. That loses a block or a stop, but only delays a host that is trying to reset it.
      if (transfer?.isWrite && this.#replied < this.#reply.length)
        return insist(![ONE_BLOCK, NEXT_BLOCK, STOP].includes(byte), "The card was written to while it was busy");
      if (byte === STOP && transfer?.isWrite && transfer.isMany) return this.#stopWriting();
      if (!transfer?.isWrite && byte >> 6 !== 1) return;
    }
    this.#taken.push(byte);
    const isBlock = transfer?.isWrite && this.#taken[0] === (transfer.isMany ? NEXT_BLOCK : ONE_BLOCK);
    if (this.#taken.length < (isBlock ? SECTOR_BYTES + 3 : 6)) return;
    const taken = Buffer.from(this.#taken.splice(0));
    if (isBlock) this.#writeBlock(transfer, taken.subarray(1, -2), taken.subarray(-2));
    // Once it has been told to write, it waits for a block and ignores commands.
    else if (!transfer?.isWrite) this.#command(taken, kilohertz);
  }

  #stopWriting(): void {
    this.#transfer = undefined;
    this.#say([0xff, 0, 0]);
  }

  #writeBlock(transfer: { isMany: boolean; sector: number }, bytes: Buffer, crc: Buffer): void {
    const mishap = this.mishaps.shift();
    if (mishap === "flipped bit") bytes[99] = (bytes[99] ?? 0) ^ 0x10;
    const isGarbled = this.#checksCrc && !crc.equals(Buffer.from(crc16(bytes)));
    if (this.options.isWriteProtected) this.#status = PROTECTION_VIOLATED;
    const answer = mishap === "error" || this.#status ? WRITE_ERROR : isGarbled ? CRC_ERROR : ACCEPTED;
    insist(transfer.sector < this.disk.sectorCount, "The card was written past its end");
    if (answer === ACCEPTED && mishap !== "silence") this.disk.write(transfer.sector++, bytes);
    this.#say(mishap === "silence" ? [] : [answer, 0, 0]);
    if (!transfer.isMany) this.#transfer = undefined;
    this.clock.skip(WRITE_US);
    this.#readyUs = this.clock.nowUs + this.busyUs;
  }

  #command(frame: Buffer, kilohertz: number): void {
    const number = frame.readUInt8() & 0x3f;
    if (!this.isInSpiMode && number !== 0) return;
    const isChecked = this.#checksCrc || this.options.isAlwaysChecking || number === 0 || number === 8;
    insist(!isChecked || frame[5] === crc7(frame.subarray(0, 5)), `CMD${number} has a wrong CRC`);
    if (number === 0) insist(this.#wakeUpClocks >= 74 && kilohertz <= 400, "The card was not woken up slowly");
    else if (number !== 12) insist(!this.#transfer, `CMD${number} came in the middle of a transfer`);
    const isSpecial = this.#isNextSpecial;
    this.#isNextSpecial = number === 55;
    this.#transfer = undefined;
    // The byte after a stop is junk.
    this.#say([
      number === 12 ? 0x3f : 0xff,
      0xff,
      ...this.#answer(isSpecial ? -number : number, frame.readUInt32BE(1)),
    ]);
  }

  #takeStatus(): number {
    const status = this.#status;
    this.#status = 0;
    return status;
  }

  /** The number of a command that follows CMD55 is negative. */
  #answer(number: number, argument: number): number[] {
    const state = this.#isStarted ? READY : IDLE;
    if (number === 0) {
      this.isInSpiMode = true;
      this.#checksCrc = this.#isStarted = false;
      this.#startedUs = Infinity;
      return [IDLE];
    }
    if (number === 8)
      return this.kind === "sd1" ? [IDLE | ILLEGAL] : [IDLE, 0, 0, (argument >> 8) & 15, argument & 0xff];
    if (number === 55) return [state];
    if (number === 58) return [state, (state === READY ? 0x80 : 0) | (this.kind === "sdhc" ? 0x40 : 0), 0xff, 0x80, 0];
    if (number === -41) {
      const { nowUs } = this.clock;
      if (this.kind !== "sdhc" || argument === 0x40000000)
        this.#startedUs = Math.min(this.#startedUs, nowUs + START_US);
      this.#isStarted = nowUs >= this.#startedUs;
      return [this.#isStarted ? READY : IDLE];
    }
    insist(state === READY, `CMD${Math.abs(number)} came before the card was ready`);
    if (number === 12) return [READY, 0];
    if (number === 13) return [READY, this.#takeStatus()];
    if (number === 59 && this.options.lacksCrcCommand) return [ILLEGAL];
    if (number === 59) return ((this.#checksCrc = argument === 1), [READY]);
    if (number === 16) return [argument === SECTOR_BYTES ? READY : BAD_ADDRESS];
    insist([17, 18, 24, 25].includes(number), `CMD${Math.abs(number)} is not modelled`);
    const sector = this.kind === "sdhc" ? argument : argument / SECTOR_BYTES;
    insist(Number.isInteger(sector), "The card was given a sector's number in place of its address");
    if (sector >= this.disk.sectorCount) return [BAD_ADDRESS];
    this.#transfer = { isWrite: number >= 24, isMany: number === 18 || number === 25, sector };
    return [READY];
  }
}
