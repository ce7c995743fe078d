// Finds the reader's serial port, and gives it the shape of a Web Serial port, which is what esptool-js drives.
import { isDeepStrictEqual, promisify } from "node:util";
import type { SerialPort } from "serialport";
import { OctavoError, errorMessage } from "../errors.js";
import { BAUD_RATE, BLOCKED_MS, CHIP_PORT, type Cable } from "./cable.js";
import { withDeadline } from "./deadline.js";

export interface PortInfo {
  path: string;
  vendorId?: string;
  productId?: string;
}

const idsOf = (info?: PortInfo): { usbVendorId: number; usbProductId: number } => ({
  usbVendorId: parseInt(info?.vendorId ?? "0", 16),
  usbProductId: parseInt(info?.productId ?? "0", 16),
});

export function choosePort(ports: PortInfo[], path?: string): PortInfo {
  if (path) return ports.find((port) => port.path === path) ?? { path };
  const found = ports.filter((port) => isDeepStrictEqual(idsOf(port), CHIP_PORT));
  if (found.length > 1) {
    throw new OctavoError(
      `Several boards are plugged in. Name one with --port: ${found.map((port) => port.path).join(", ")}`,
    );
  }
  if (found[0]) return found[0];
  throw new OctavoError(
    "No reader is plugged in. Switch it on and use a data cable, or name the port with --port. A USB-locked unit shows no port.",
  );
}

export class WebPort implements Cable {
  readonly device = this;
  readable: ReadableStream<Uint8Array> | null = null;
  writable: WritableStream<Uint8Array> | null = null;
  readonly lost: Promise<never>;
  #lose: (error: unknown) => void = () => {};
  /** serialport sets every line at once. */
  readonly #lines = { dtr: false, rts: false };

  constructor(
    readonly port: SerialPort,
    readonly info: PortInfo,
    readonly blockedMs = BLOCKED_MS,
  ) {
    this.lost = new Promise((_, reject) => (this.#lose = reject));
    for (const event of ["close", "error"]) port.on(event, () => this.#lose(new Error("the connection was lost")));
    this.lost.catch(() => {});
  }

  get name(): string {
    return this.info.path;
  }

  get isOpen(): boolean {
    return this.port.isOpen;
  }

  getInfo(): ReturnType<typeof idsOf> {
    return idsOf(this.info);
  }

  async open(): Promise<void> {
    const { port } = this;
    await this.#call("opening the port", (done) => port.open(done)).catch((error: unknown) => {
      const hint = /denied/i.test(errorMessage(error)) ? ". On Linux, join the dialout group" : "";
      throw new OctavoError(`${this.info.path}: ${errorMessage(error).replace(/^Error: /, "")}${hint}`);
    });
    this.readable = new ReadableStream({
      start: (stream) => void port.on("data", (bytes: Buffer) => stream.enqueue(bytes)),
      cancel: () => void port.removeAllListeners("data"),
    });
    this.writable = new WritableStream({
      write: (bytes) => this.#call("sending to the board", (done) => void port.write(bytes, done)),
    });
  }

  async setSignals(signals: { dataTerminalReady?: boolean; requestToSend?: boolean }): Promise<void> {
    this.#lines.dtr = signals.dataTerminalReady ?? this.#lines.dtr;
    this.#lines.rts = signals.requestToSend ?? this.#lines.rts;
    await this.#call("resetting the board", (done) => this.port.set({ ...this.#lines }, done));
  }

  async close(): Promise<void> {
    this.readable = this.writable = null;
    if (this.port.isOpen) await this.#call("closing the port", (done) => this.port.close(done)).catch(() => {});
  }

  #call(doing: string, start: (done: (error?: Error | null) => void) => void): Promise<void> {
    const work = withDeadline(doing, this.blockedMs, () => promisify(start)());
    // A port that will not open has its own message.
    if (this.port.isOpen) work.catch(this.#lose);
    return work;
  }
}

/** serialport is a native module, so it is loaded only when it is needed. */
export async function findPort(path?: string): Promise<WebPort> {
  const { SerialPort } = await import("serialport");
  // Listing fails where there is no udev.
  const info = choosePort(
    await withDeadline("listing the ports", BLOCKED_MS, () => SerialPort.list()).catch(() => []),
    path,
  );
  return new WebPort(new SerialPort({ path: info.path, baudRate: BAUD_RATE, autoOpen: false }), info);
}
