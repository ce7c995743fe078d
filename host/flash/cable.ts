// The way to a board's USB port, in Node or in a browser.
import type { Transport } from "esptool-js";

/** The USB port that is built into an ESP32-C3. */
export const CHIP_PORT = { usbVendorId: 0x303a, usbProductId: 0x1001 };
export const BAUD_RATE = 115_200;
/** The system takes bytes, or changes a line, at once unless the board has stopped listening. */
export const BLOCKED_MS = 10_000;

export interface Cable {
  /** For messages. */
  readonly name: string;
  /** A Web Serial port, or as much of one as esptool-js uses. */
  readonly device: object;
  /** Rejects when the cable is pulled or the port blocks. esptool-js would wait out its long time-outs, or try again. */
  readonly lost: Promise<never>;
  readonly isOpen: boolean;
  /** Never fails. `transport` is what has been reading from the port. */
  close(transport: Transport): Promise<void>;
}
