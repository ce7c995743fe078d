// A book's contents as a list.
import type { TocEntry } from "../model.js";

/** Each entry comes before its children. */
export function flatten(entries: TocEntry[]): TocEntry[] {
  return entries.flatMap((entry) => [entry, ...flatten(entry.children)]);
}
