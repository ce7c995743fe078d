// Sends the person's wishes to the server, one after another so that quick presses keep their order.
import type { Request } from "../protocol.js";
import { showMessage } from "./dom.js";

let queue = Promise.resolve();

async function post(path: string, body: BodyInit): Promise<void> {
  try {
    const response = await fetch(path, { method: "POST", body });
    showMessage(response.ok ? "" : await response.text());
  } catch {
    showMessage(body instanceof File ? `${body.name} could not be sent.` : "The simulator has stopped.");
  }
}

export function send(request: Request): void {
  queue = queue.then(() => post("request", JSON.stringify(request)));
}

export function sendBook(file: File): void {
  queue = queue.then(() => post(`book?name=${encodeURIComponent(file.name)}`, file));
}
