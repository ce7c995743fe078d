// How the page reaches its session, which is in a server or in a worker.
import type { Request, Watcher } from "../protocol.js";

export interface Link {
  watch(watcher: Watcher): void;
  /** Requests and books are dealt with in order. What goes wrong is shown as a message. */
  send(request: Request): void;
  sendBook(file: File): void;
  /** What the panel shows, at this frame or a later one. */
  picture(frame: number): Promise<ImageBitmap | ImageData>;
}
