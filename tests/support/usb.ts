// An emulated board at the far end of a serial port.
import assert from "node:assert/strict";
import { Duplex } from "node:stream";
import { WebPort } from "../../host/flash/port.js";

/** The board runs while the port is open. Whoever holds it presses `answer` when it asks. */
export class BoardPort extends Duplex {
  isOpen = false;
  /** Each frame that the computer has sent, and each state of its lines, as "RTS DTR". */
  frames = [];
  lines = [];
  #isOwing = false;

  constructor(board, { answer = "confirm", isCutAt = () => false, spoil = (bytes) => bytes } = {}) {
    super();
    Object.assign(this, { board, answer, isCutAt, spoil });
    this.webPort = new WebPort(this, { path: "/dev/reader" });
  }

  open(done) {
    this.isOpen = this.board.circuit.hasUsb = true;
    this.board.circuit.usb.onPacket = (bytes) => {
      const head = bytes.lastIndexOf("OCTV");
      if (head >= 0 && bytes[head + 5] === this.frames.at(-1)?.[5]) this.#isOwing = false;
      if (this.isOpen && bytes.length > 0) this.push(bytes);
    };
    done();
    this.#run();
  }

  close(done) {
    this.isOpen = false;
    this.emit("close");
    done?.();
  }

  set({ rts, dtr }, done) {
    this.lines.push(`${Number(rts)} ${Number(dtr)}`);
    assert.ok(dtr || !rts, "The reader was reset");
    done();
  }

  _read() {}

  /** A pulled cable lets half of the frame through. */
  _write(bytes, _, done) {
    const { board } = this;
    if (!this.isOpen) return done(new Error("the port is gone"));
    this.#isOwing = true;
    const isCut = this.isCutAt(this.frames.push(bytes) - 1);
    board.circuit.usb.send(isCut ? bytes.subarray(0, bytes.length >> 1) : this.spoil(bytes, this.frames.length - 1));
    done();
    if (!isCut) return;
    this.close();
    board.runFor(100);
    board.circuit.hasUsb = false;
  }

  /** It waits while the computer has yet to answer, so that modelled time does not depend on the computer's speed. */
  #run() {
    const { board } = this;
    const { buttons, clock } = board.circuit;
    if (!this.isOpen) return;
    if (this.#isOwing) board.turn();
    const isAsking = /May it add/.test(board.text ?? "") && clock.nowUs > buttons.releasedUs + 1e6;
    if (isAsking && this.answer) board.press(this.answer);
    setImmediate(() => this.#run());
  }
}
