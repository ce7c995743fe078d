// The hits of the reader's last search.
import { Hit, type Position, Search } from "#contract";
import { readRecord } from "../core/records.js";
import type { Reader } from "./reader.js";

export interface SearchHit {
  position: Position;
  /** The words that matched, as the book has them. */
  match: string;
  /** They, and a few words on each side. */
  context: string;
}

export function readHits(reader: Reader): SearchHit[] {
  return Array.from({ length: reader.record(Search, "searchRecord").hitCount }, (_, index) => {
    const at = reader.call("hitRecord", index);
    const { chapter, start, matchStart, matchEnd, contextBytes } = readRecord(Hit, reader.memory, at);
    const context = reader.memory.subarray(at + Hit.bytes, at + Hit.bytes + contextBytes);
    return {
      position: { chapter, offset: start },
      match: context.toString("utf8", matchStart, matchEnd),
      context: context.toString().trim(),
    };
  });
}
