// What the simulator's session and its page say to each other. Only the page that comes with the session speaks it.

export interface MemoryRegion {
  name: string;
  group: string;
  start: number;
  bytes: number;
}

/** Sent when the page connects, and when the card or the open book changes. */
export interface Catalogue {
  board: { title: string; widthPx: number; heightPx: number };
  choices: Record<string, readonly (string | number)[]>;
  folder: string;
  books: string[];
  /** The one that is not in the folder, and cannot be removed. */
  guest?: string;
  title: string;
  creators: string;
  contents: { fact: number; label: string; depth: number; isReachable: boolean }[];
}

/** Sent after every change. */
export interface Snapshot {
  frame: number;
  screen: string;
  activity: string;
  book: string;
  section: number;
  text: string;
  /** Why the engine has stopped, if it has. */
  failure: string;
  options: Record<string, string | number>;
  /** In modelled time, which only the board engine has. Each is null until a screen follows. */
  lastPress: { ms?: number | null; shownMs?: number | null };
  traffic: { reads: number; readBytes: number; writes: number; writtenBytes: number };
  glyphs: { hits: number; misses: number; slotsUsed: number; slots: number };
  memory: {
    limitBytes: number;
    regions: MemoryRegion[];
    /** A digit for each 256 bytes: 0 all zeros, 1 in use, 2 changed since the last snapshot. */
    blocks: string;
  };
}

export interface Watcher {
  onCatalogue(catalogue: Catalogue): void;
  onSnapshot(snapshot: Snapshot): void;
}

export type Request =
  | { action: "key"; key: string }
  | { action: "type"; text: string }
  | { action: "open"; path: string }
  | { action: "remove"; path: string }
  | { action: "contents"; fact: number }
  | { action: "option"; name: string; value: string };
