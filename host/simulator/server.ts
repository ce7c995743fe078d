// Serves the simulator to this computer's browser, and to nothing else.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { type IncomingMessage, type Server, type ServerResponse, createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { frameToPng } from "../core/png.js";
import { OctavoError, errorCode, errorMessage } from "../errors.js";
import { builtFile } from "../files.js";
import type { Catalogue, Request, Snapshot } from "./protocol.js";
import type { Session } from "./session.js";

const LOOPBACK = "127.0.0.1";
const USUAL_PORT = 8018;
const MOST_REQUEST_BYTES = 4096;
const MOST_BOOK_BYTES = 1024 ** 3;

const PAGE_FILES = new Map([
  ["/", ["index.html", "text/html; charset=utf-8"]],
  ["/main.js", ["main.js", "text/javascript"]],
  ["/style.css", ["style.css", "text/css"]],
  ["/icon.svg", ["icon.svg", "image/svg+xml"]],
]);

const HEADERS = {
  "cache-control": "no-store",
  "content-security-policy": "default-src 'self'; frame-ancestors 'none'",
  "cross-origin-resource-policy": "same-origin",
  "x-content-type-options": "nosniff",
};

function send(
  response: ServerResponse,
  status: number,
  body: string | Buffer,
  type = "text/plain; charset=utf-8",
): void {
  response.writeHead(status, { ...HEADERS, "content-type": type }).end(body);
}

/** Another site can reach a loopback port by a script, or by a name of its own that resolves here. */
function isFromOwnPage({ headers, socket }: IncomingMessage): boolean {
  const hosts = [LOOPBACK, "localhost"].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  const site = headers["sec-fetch-site"];
  const isOwnFetch = !site || site === "same-origin" || site === "none" || headers["sec-fetch-dest"] === "document";
  return (
    hosts.includes(headers.host ?? "") && isOwnFetch && (!headers.origin || headers.origin === `http://${headers.host}`)
  );
}

async function readBody(request: IncomingMessage, mostBytes: number): Promise<Buffer> {
  const length = Number(request.headers["content-length"]);
  if (!(length <= mostBytes)) throw new OctavoError("That is too large to send. Put the file in the card’s folder.");
  return Buffer.concat((await request.toArray()) as Buffer[]);
}

function streamEvents(session: Session, response: ServerResponse): void {
  const write = (event: string, data: unknown): void =>
    void response.write(`event: ${event}\ndata: ${JSON.stringify(data)}\n\n`);
  const onCatalogue = (catalogue: Catalogue): void => write("catalogue", catalogue);
  // A page that has fallen behind gets only the latest.
  const onSnapshot = (snapshot: Snapshot): void =>
    response.writableNeedDrain ? undefined : write("snapshot", snapshot);
  response.writeHead(200, { ...HEADERS, "content-type": "text/event-stream" });
  response.on("drain", () => onSnapshot(session.snapshot));
  response.on("close", session.watch({ onCatalogue, onSnapshot }));
}

async function answer(session: Session, request: IncomingMessage, response: ServerResponse): Promise<void> {
  if (!isFromOwnPage(request)) return send(response, 403, "The simulator answers only its own page.");
  const { pathname, searchParams } = new URL(request.url ?? "/", `http://${LOOPBACK}`);
  const route = `${request.method} ${pathname}`;
  const [file, type] = PAGE_FILES.get(pathname) ?? [];
  if (request.method === "GET" && file) return send(response, 200, readFileSync(builtFile("simulator", file)), type);
  if (route === "GET /events") return streamEvents(session, response);
  if (route === "GET /screen.png") return send(response, 200, frameToPng(session.frame()), "image/png");
  if (route === "POST /book") {
    const remark = session.addFile(searchParams.get("name") ?? "", await readBody(request, MOST_BOOK_BYTES));
    return send(response, remark ? 200 : 204, remark);
  }
  if (route !== "POST /request") return send(response, 404, "There is no such page.");
  session.handle(JSON.parse(String(await readBody(request, MOST_REQUEST_BYTES))) as Request);
  send(response, 204, "");
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, LOOPBACK), "listening");
  } catch (error) {
    if (errorCode(error) !== "EADDRINUSE") throw error;
    if (port !== undefined) throw new OctavoError(`Port ${port} is in use.`);
    await listen(server, 0);
  }
}

/** Returns the address of the page. */
export async function serve(session: Session, port?: number): Promise<string> {
  const server = createServer((request, response) => {
    answer(session, request, response).catch((error: unknown) => {
      if (response.headersSent) response.destroy();
      else
        send(response, error instanceof OctavoError || error instanceof SyntaxError ? 400 : 500, errorMessage(error));
    });
  });
  await listen(server, port);
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}
