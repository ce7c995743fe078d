// Opens a reader's port for a visit, and closes it, without ever resetting the reader.
import { Request } from "#contract";
import { OctavoError } from "../errors.js";
import { BAUD_RATE, BLOCKED_MS, type Cable, troubleOn } from "../flash/cable.js";
import { withDeadline } from "../flash/deadline.js";
import { Line, type Port } from "./line.js";
import { Visit } from "./visit.js";

const FAREWELL_MS = 2000;

function portOn({ device, lost }: Cable): Port & { release(): Promise<void> } {
  const [reader, writer] = [device.readable?.getReader(), device.writable?.getWriter()];
  if (!reader || !writer) throw new Error("the port did not open");
  return {
    write: (bytes) => Promise.race([writer.write(bytes), lost]),
    async read() {
      const { value } = await Promise.race([reader.read(), lost]);
      if (!value) throw new Error("the connection was lost");
      return value;
    },
    async release() {
      await Promise.allSettled([reader.cancel(), writer.abort()]);
      reader.releaseLock();
      writer.releaseLock();
      await device.close();
    },
  };
}

/** RTS without DTR resets the chip. A system raises both as it opens a port, and may drop DTR first as it closes one. */
async function dropLines({ device }: Cable): Promise<void> {
  await device.setSignals({ requestToSend: false, dataTerminalReady: true });
  await device.setSignals({ dataTerminalReady: false });
}

export async function visiting<Result>(cable: Cable, work: (visit: Visit) => Promise<Result>): Promise<Result> {
  let port: ReturnType<typeof portOn> | undefined;
  try {
    await cable.device.open({ baudRate: BAUD_RATE });
    const line = new Line((port = portOn(cable)));
    await line.greet();
    const sayGoodbye = (): Promise<unknown> =>
      withDeadline("leaving", FAREWELL_MS, () => line.request(Request.Goodbye)).catch(() => {});
    return await work(new Visit(line)).finally(sayGoodbye);
  } catch (error) {
    throw error instanceof OctavoError ? error : troubleOn(cable, error);
  } finally {
    if (cable.isOpen) await withDeadline("leaving", BLOCKED_MS, () => dropLines(cable)).catch(() => {});
    await cable.close(async () => port?.release());
  }
}
