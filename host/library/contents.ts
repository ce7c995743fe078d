// A book's contents as a list.

/** Each entry comes before its children. */
export function flatten<Entry extends { children: Entry[] }>(entries: Entry[]): Entry[] {
  return entries.flatMap((entry) => [entry, ...flatten(entry.children)]);
}
