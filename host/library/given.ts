// A book that is handed over, and not named.
import { checkGiven } from "./arguments.js";
import { type Source, blobSource, bytesSource } from "./source.js";

export function givenSource(book: unknown, name?: string): Source {
  const given = checkGiven(book);
  if (given instanceof Blob) return blobSource(name ?? (given instanceof File ? given.name : "Untitled"), given);
  return bytesSource(name ?? "Untitled", given instanceof ArrayBuffer ? new Uint8Array(given) : given);
}
