// The page of `octavo simulate`, whose session is in the server.
import type { Catalogue, Snapshot, Watcher } from "../protocol.js";
import { showMessage } from "./dom.js";
import { STOPPED, startPage } from "./page.js";

let queue = Promise.resolve();

async function post(path: string, body: BodyInit): Promise<void> {
  try {
    const response = await fetch(path, { method: "POST", body });
    showMessage(await response.text());
  } catch {
    showMessage(body instanceof File ? `${body.name} could not be sent.` : STOPPED);
  }
}

/** One after another, so that quick presses keep their order. */
function postInTurn(path: string, body: BodyInit): void {
  queue = queue.then(() => post(path, body));
}

function watch({ onSnapshot, onCatalogue }: Watcher): void {
  const events = new EventSource("events");
  events.addEventListener("snapshot", ({ data }: MessageEvent<string>) => onSnapshot(JSON.parse(data) as Snapshot));
  events.addEventListener("catalogue", ({ data }: MessageEvent<string>) => onCatalogue(JSON.parse(data) as Catalogue));
  events.onopen = () => showMessage("");
  events.onerror = () => showMessage(STOPPED);
}

startPage({
  watch,
  send: (request) => postInTurn("request", JSON.stringify(request)),
  sendBook: (file) => postInTurn(`book?name=${encodeURIComponent(file.name)}`, file),
  picture: async (frame) => createImageBitmap(await (await fetch(`screen.png?frame=${frame}`)).blob()),
});
