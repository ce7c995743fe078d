// The worker's script.
import { expose } from "comlink";
import type { Page, Resource } from "../library/api.js";
import { BookService } from "../library/book-service.js";
import { Pager } from "../library/pager.js";
import { Service } from "./service.js";
import { useWire } from "./wire.js";

/** These are made for the caller alone, so they are handed over and not copied. */
function buffersOf({ bytes, frame }: Partial<Resource & Page>): Transferable[] {
  return [bytes, frame?.shades].flatMap((array) => (array ? [array.buffer as ArrayBuffer] : []));
}

useWire(
  (value) => value instanceof BookService || value instanceof Pager,
  (value) => [value, buffersOf(value)],
);
expose(new Service());
self.postMessage("started");
