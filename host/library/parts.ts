// The files of an open book, whatever its format.
import type { Position } from "../model.js";
import type { ManifestItem } from "./api.js";
import type { Read } from "./inspector.js";
import { XHTML } from "./media-types.js";
import type { PageTree } from "./page-tree.js";

export interface Part extends ManifestItem {
  /** As the core knows it. Undefined if the file is missing, or is made by the library. */
  entry?: number;
  isObfuscated?: boolean;
}

export interface Parts {
  manifest(): Part[];
  /** With `from`, the href is a URL in that file; without, it is a path from the root. It has no fragment. */
  find(href: string, from?: Part): Part | undefined;
  /** What a chapter shows, which may be a fallback. */
  chapter(index: number): Part | undefined;
  cover(): Part | undefined;
  /** Undefined if the part is not in the spine. The offset is undefined if it has no such fragment. */
  locate(part: Part, fragment: string): (Omit<Position, "offset"> & Partial<Position>) | undefined;
  bytes(part: Part): Read<Uint8Array>;
  /** As text, whatever its encoding. */
  source(part: Part): Read<string>;
  page(part: Part): Read<PageTree>;
}

/** For a format whose chapters have no names. Each one's href is its number. */
export function numberedChapters(count: number): Part[] {
  return Array.from({ length: count }, (_, index) => ({
    id: `part${index}`,
    href: String(index),
    mediaType: XHTML,
    properties: [],
  }));
}

const LEFTOVERS =
  /(^|\/)(__MACOSX\/|\._|(\.DS_Store|Thumbs\.db|desktop\.ini|calibre_bookmarks\.txt|iTunes(Metadata[^/]*|Artwork)|page-map\.xml)$)|\.xpgt$/i;

/** A file that some tool or system has left behind, and that is no part of the book. */
export const isLeftover = (path: string): boolean => LEFTOVERS.test(path);
