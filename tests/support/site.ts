/* global window */
// The site on a plain static host, and a stand-in for Web Serial that leads to a port in this process.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import mime from "mime";

/** Serves it below the root, as a project's pages often are. `change` may alter a file on its way. */
export async function serveFolder(test, folder, change = (_, bytes) => bytes) {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://host").pathname.replace(/\/$/, "/index.html");
    const bytes = path.startsWith("/octavo/") && (await readFile(join(folder, path.slice(8))).catch(() => {}));
    if (bytes) response.writeHead(200, { "content-type": mime.getType(path) ?? "text/plain" }).end(change(path, bytes));
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  test.after(() => (server.closeAllConnections(), server.close()));
  return `http://127.0.0.1:${server.address().port}/octavo/`;
}

const IN_THE_PAGE = `
  const port = Object.assign(new EventTarget(), {
    readable: null,
    writable: null,
    getInfo: () => ({ usbVendorId: 0x303a, usbProductId: 0x1001 }),
    async open() {
      if (port.readable) throw new DOMException("The port is already open.", "InvalidStateError");
      await serialCall("open");
      port.readable = new ReadableStream({
        start(stream) {
          window.serialReceive = (text) => stream.enqueue(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)));
        },
        cancel: () => void (window.serialReceive = () => {}),
      });
      port.writable = new WritableStream({
        write: (bytes) => serialCall("write", btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""))),
      });
    },
    setSignals: (signals) => serialCall("setSignals", signals),
    async close() {
      if (port.readable?.locked || port.writable?.locked) throw new TypeError("The port's streams are locked.");
      port.readable = port.writable = null;
      await serialCall("close");
    },
  });
  window.serialPull = () => port.dispatchEvent(new Event("disconnect"));
  Object.defineProperty(navigator, "serial", { value: { requestPort: async () => port } });
`;

/** `plugIn` gives a `WebPort` each time that the page opens the port. */
export async function withSerial(page, plugIn) {
  let port;
  let delivering = Promise.resolve();
  const inOrder = (...call) => (delivering = delivering.then(() => page.evaluate(...call)).catch(() => {}));
  const calls = {
    async open() {
      await (port = plugIn()).open();
      port.lost.catch(() => inOrder(() => window.serialPull()));
      port.port.on("data", (bytes) => inOrder((text) => window.serialReceive(text), bytes.toString("base64")));
    },
    write: (text) => new Promise((resolve) => port.port.write(Buffer.from(text, "base64"), () => resolve())),
    setSignals: (signals) => port.setSignals(signals),
    close: () => port.close(),
  };
  await page.exposeFunction("serialCall", (name, argument) => calls[name](argument));
  await page.addInitScript(`{${IN_THE_PAGE}}`);
  await page.reload();
}
