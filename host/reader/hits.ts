// The hits of the reader's last search.
import { Hit, Link, NONE, Search } from "#contract";
import { readRecord } from "../core/records.js";
import type { SearchHit } from "../model.js";
import type { Device } from "./device.js";

export function readHits(reader: Device): SearchHit[] {
  return Array.from({ length: reader.record(Search, "searchRecord").hitCount }, (_, index) => {
    const at = reader.call("hitRecord", index);
    const { chapter, start, section, matchStart, matchEnd, contextBytes } = readRecord(Hit, reader.memory, at);
    const context = reader.memory.subarray(at + Hit.bytes, at + Hit.bytes + contextBytes);
    return {
      position: { chapter, offset: start },
      match: context.toString("utf8", matchStart, matchEnd),
      context: context.toString().trim(),
      // This comes last, as it overwrites the hit.
      ...(section !== NONE && { chapter: reader.string(reader.record(Link, "factRecord", section).label) }),
    };
  });
}
