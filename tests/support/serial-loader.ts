// An ESP32-C3 in download mode, at the far end of a serial port: its ROM's and its stub's protocol over a flash.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { Duplex } from "node:stream";
import { constants, inflateSync } from "node:zlib";
import { WebPort } from "../../host/flash/port.js";

const SPI_COMMAND = 0x60002000;
const SPI_DATA = 0x60002058;
const RTC_WATCHDOG = 0x60008090;
export const PAD_HOLDS = 0x600080d4;

const md5 = (bytes) => createHash("md5").update(bytes).digest();
const slip = (bytes) => {
  const escaped = bytes.toString("latin1").replaceAll("\xdb", "\xdb\xdd").replaceAll("\xc0", "\xdb\xdc");
  return Buffer.from(`\xc0${escaped}\xc0`, "latin1");
};
const unslip = (bytes) =>
  Buffer.from(
    bytes
      .toString("latin1", 1, bytes.length - 1)
      .replaceAll("\xdb\xdc", "\xc0")
      .replaceAll("\xdb\xdd", "\xdb"),
    "latin1",
  );

export class SerialLoader extends Duplex {
  isOpen = false;
  resetCount = 0;
  /** The commands that have come. `isCutAt` is asked about each. */
  commands = [];
  /** A firmware has left the battery latch held, and another pad. */
  registers = new Map([
    [RTC_WATCHDOG, 0x80001000],
    [PAD_HOLDS, (1 << 13) | (1 << 7)],
  ]);
  /** How much of the flash has crossed the cable. */
  sentBytes = 0;
  #hasStub = false;

  constructor(
    flash,
    {
      chipId = 5,
      flags = 0,
      cryptCount = 0,
      isCutAt = () => false,
      blocksAt = () => false,
      spoil = (bytes) => bytes,
    } = {},
  ) {
    super();
    Object.assign(this, { flash, chipId, flags, cryptCount, isCutAt, blocksAt, spoil });
    this.webPort = new WebPort(
      this,
      { path: "/dev/reader", vendorId: "303a", productId: "1001" },
      blocksAt.length > 0 ? 50 : undefined,
    );
  }

  /** What `blocksAt` is true of never finishes. */
  open(done) {
    if (this.blocksAt("open")) return;
    this.isOpen = true;
    done();
  }

  close(done) {
    if (this.blocksAt("close")) return;
    this.isOpen = false;
    this.emit("close");
    done?.();
  }

  set({ rts }, done) {
    if (this.blocksAt("set")) return;
    this.resetCount += Number(Boolean(this.rts) && !rts);
    this.rts = rts;
    done();
  }

  _read() {}

  _write(bytes, _, done) {
    if (this.blocksAt("write", this.commands)) return;
    const packet = unslip(bytes);
    // Four bytes only acknowledge what was read.
    if (this.isOpen && packet.length > 4) this.#command(packet[1], packet.subarray(8));
    done(this.isOpen ? undefined : new Error("the port is gone"));
  }

  #reply(command, { value = 0, data = Buffer.alloc(0) } = {}) {
    const head = Buffer.from([1, command, data.length + 2, 0, 0, 0, 0, 0]);
    head.writeUInt32LE(value >>> 0, 4);
    if (this.isOpen) this.push(slip(Buffer.concat([head, data, Buffer.alloc(this.#hasStub ? 2 : 4)])));
  }

  #command(command, body) {
    const word = (index) => body.readUInt32LE(index * 4);
    const span = () => this.flash.bytes.subarray(word(0), word(0) + word(1));
    this.commands.push(command);
    if (this.isCutAt(this.commands)) this.close();
    if (command >= 0x10 && command !== 0x14) assert.ok(this.#hasStub && this.registers.get(RTC_WATCHDOG) === 0);
    if (command === 0x08) return Array.from({ length: 8 }, () => this.#reply(command, { value: 0x20120707 }));
    if (command === 0x0a) return this.#reply(command, { value: this.registers.get(word(0)) });
    if (command === 0x13) return this.#reply(command, { data: md5(span()) });
    if (command === 0x14) {
      const data = Buffer.from(Uint32Array.of(this.flags, this.cryptCount, 0, this.chipId, 0).buffer);
      return this.#reply(command, { data });
    }
    // The only command for the flash chip asks who it is: a W25Q128.
    if (command === 0x09) this.registers.set(...(word(0) === SPI_COMMAND ? [SPI_DATA, 0x1840ef] : [word(0), word(1)]));
    else if (command === 0x10) this.writing = { offset: word(3), packed: [], written: 0, erased: 0 };
    else if (command === 0x11) this.#program(body.subarray(16));
    else assert.ok([0x05, 0x06, 0x07, 0x12, 0xd2].includes(command), `command ${command}`);
    this.#reply(command);
    if (command === 0x06) this.#hasStub = this.push(slip(Buffer.from("OHAI"))) || true;
    if (command !== 0xd2 || !this.isOpen) return;
    this.sentBytes += word(1);
    const sent = this.spoil(Buffer.from(span()), "read");
    for (let at = 0; at < sent.length; at += word(2)) this.push(slip(sent.subarray(at, at + word(2))));
    this.push(slip(md5(span())));
  }

  /** The stub erases as it goes. When the cable is pulled, the sectors are erased and only half written. */
  #program(packed) {
    const { writing, flash } = this;
    writing.packed.push(packed);
    const plain = inflateSync(Buffer.concat(writing.packed), { finishFlush: constants.Z_SYNC_FLUSH });
    for (; writing.erased < plain.length; writing.erased += 0x1000)
      flash.erase(writing.offset + writing.erased, 0x1000);
    const fresh = this.spoil(plain.subarray(writing.written), "write");
    flash.program(
      writing.offset + writing.written,
      this.isOpen ? fresh : fresh.subarray(0, Math.min(fresh.length / 2, 40)),
    );
    writing.written = plain.length;
  }
}
