// A board's port, through Web Serial.
import { BLOCKED_MS, CHIP_PORT, type Cable } from "../../flash/cable.js";
import { withDeadline } from "../../flash/deadline.js";

function askForPort(): Promise<SerialPort | void> {
  return navigator.serial.requestPort({ filters: [CHIP_PORT] }).catch((error: unknown) => {
    if (!(error instanceof DOMException && error.name === "NotFoundError")) throw error;
  });
}

/** Gives nothing if the visitor chooses no port. */
export async function chooseCable(): Promise<Cable | undefined> {
  const port = await askForPort();
  if (!port) return undefined;
  const lost = new Promise<never>((_, reject) => {
    port.addEventListener("disconnect", () => reject(new Error("the connection was lost")), { once: true });
  });
  lost.catch(() => {});
  return {
    name: "The reader",
    device: port,
    lost,
    get isOpen() {
      return port.readable !== null;
    },
    close: (release) => withDeadline("closing the port", BLOCKED_MS, release).catch(() => {}),
  };
}
