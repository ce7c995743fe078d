// Checks what a caller without types may get wrong.
import { OctavoError } from "../errors.js";

export const OPEN_OPTIONS = ["name", "fontPacks", "signal"];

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
