// A book that is handed over, and not named.
import { OctavoError } from "../errors.js";
import { type Source, blobSource, bytesSource } from "./source.js";

export function givenSource(given: unknown, name?: string): Source {
  if (given instanceof Blob) return blobSource(name ?? (given instanceof File ? given.name : "Untitled"), given);
  if (given instanceof ArrayBuffer) return bytesSource(name ?? "Untitled", new Uint8Array(given));
  if (given instanceof Uint8Array) return bytesSource(name ?? "Untitled", given);
  throw new OctavoError("A book is given as a path, a URL, bytes or a Blob.", "invalid-argument");
}
