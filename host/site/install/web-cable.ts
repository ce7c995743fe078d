// A board's port, through Web Serial.
import { BLOCKED_MS, CHIP_PORT, type Cable } from "../../flash/cable.js";
import { withDeadline } from "../../flash/deadline.js";

/** Asks the visitor which port. Gives nothing if they choose none. */
export async function chooseCable(): Promise<Cable | undefined> {
  const port = await navigator.serial.requestPort({ filters: [CHIP_PORT] }).catch((error: unknown) => {
    if (!(error instanceof DOMException && error.name === "NotFoundError")) throw error;
  });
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
    close: (transport) => withDeadline("closing the port", BLOCKED_MS, () => transport.disconnect()).catch(() => {}),
  };
}
