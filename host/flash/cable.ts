// The way to a board's USB port, in Node or in a browser.
import { OctavoError, errorMessage } from "../errors.js";

/** The USB port that is built into an ESP32-C3. */
export const CHIP_PORT = { usbVendorId: 0x303a, usbProductId: 0x1001 };
export const BAUD_RATE = 115_200;
/** The system takes bytes, or changes a line, at once unless the board has stopped listening. */
export const BLOCKED_MS = 10_000;

export interface Cable {
  /** For messages. */
  readonly name: string;
  readonly device: Pick<SerialPort, "open" | "close" | "readable" | "writable" | "setSignals">;
  /** Rejects when the cable is pulled or the port blocks. esptool-js would wait out its long time-outs, or try again. */
  readonly lost: Promise<never>;
  readonly isOpen: boolean;
  /** Never fails. `release` has whatever is using the port's streams let go of them and close it, which a browser needs. */
  close(release: () => Promise<void>): Promise<void>;
}

export function troubleOn({ name }: Cable, error: unknown): OctavoError {
  return new OctavoError(`${name}: ${errorMessage(error).replace(/\.$/, "")}. It is safe to try again.`);
}
