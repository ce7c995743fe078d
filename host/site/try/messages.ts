// What the page and its worker post to each other.
import type { Frame } from "../../model.js";
import type { Catalogue, Request, Snapshot } from "../../simulator/protocol.js";

export type ToWorker = Request | File;

export interface ToPage {
  catalogue?: Catalogue;
  snapshot?: Snapshot;
  /** Comes with the first snapshot that shows it. */
  frame?: Frame;
  /** Empty once a request has gone well. */
  message?: string;
}
