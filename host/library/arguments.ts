// Checks what a caller without types may get wrong.
import { OctavoError } from "../errors.js";
import { SETTING_NAMES } from "../reader/settings.js";
import type { CallOptions } from "./api.js";

export const CALL_OPTIONS = ["signal", "onProgress"];
export const OPEN_OPTIONS = ["name", "fontPacks", ...CALL_OPTIONS];
export const PAGE_SETTING_NAMES = SETTING_NAMES.filter((name) => name !== "turn");

export function checkText(value: unknown, what: string): string {
  if (typeof value === "string") return value;
  throw new OctavoError(`Give ${what} as a string.`, "invalid-argument");
}

/** An unknown option has always been accepted, so it only gets a warning. */
export function checkOptions<Options extends object>(options: Options, known: string[]): Options {
  if (typeof options !== "object" || options === null)
    throw new OctavoError("Give the options as an object.", "invalid-argument");
  for (const name of Object.keys(options).filter((key) => !known.includes(key)))
    console.warn(`octavo: There is no option “${name}”. The options are ${known.join(", ")}.`);
  return options;
}

export function checkCallOptions<Options extends CallOptions>(options: Options, known: string[]): Options {
  const { signal, onProgress } = checkOptions(options, known);
  if (signal && typeof signal.throwIfAborted !== "function")
    throw new OctavoError("Give the signal as an AbortSignal.", "invalid-argument");
  if (onProgress && typeof onProgress !== "function")
    throw new OctavoError("Give onProgress as a function.", "invalid-argument");
  return options;
}

/** For a book that is handed over, and not named. */
export function checkGiven(book: unknown): Blob | ArrayBuffer | Uint8Array {
  if (book instanceof Blob || book instanceof ArrayBuffer || book instanceof Uint8Array) return book;
  throw new OctavoError("A book is given as a path, a URL, bytes or a Blob.", "invalid-argument");
}
