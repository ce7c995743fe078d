// The core's memory map, and what has changed in it, for the simulator's live view.
import * as map from "#contract";
import type { MemoryRegion, Snapshot } from "./protocol.js";

const BLOCK_BYTES = 256;

type Boundary = [start: number, name: string, group: string];

const RESIDENT: Boundary[] = [
  [0, "State", "system"],
  [map.DRIVERS, "Drivers, on a board", "system"],
  [map.MAILBOX, "Buffers and CRC table", "system"],
  [map.BLOCK_CACHE, "Card sector cache", "system"],
  [map.BREAK_PAIRS, "Metrics and line", "layout"],
];

const DECOMPRESSING: Boundary[] = [
  [map.ARENA, "Huffman tables and input", "unpack"],
  [map.INFLATE_WINDOW, "Inflate window", "unpack"],
];

const ARENA_BY_PHASE: Record<map.Phase, Boundary[]> = {
  [map.Phase.Extract]: DECOMPRESSING,
  [map.Phase.Fetch]: DECOMPRESSING,
  [map.Phase.Parse]: [...DECOMPRESSING, [map.PARSE_START, "Source, tags and styles", "markup"]],
  [map.Phase.Index]: [[map.ARENA, "A slice of a table", "unpack"]],
  [map.Phase.Dictionary]: [[map.ARENA, "Forms of a word", "unpack"]],
  [map.Phase.Picture]: [[map.ARENA, "A picture's decoder", "unpack"]],
  [map.Phase.Draw]: [
    [map.DISPLAY_LIST, "Display list", "draw"],
    [map.BAND, "Band", "draw"],
    [map.GLYPH_CACHE, "Glyph cache", "glyphs"],
  ],
};

function regions(phase: map.Phase): MemoryRegion[] {
  const all: Boundary[] = [...RESIDENT, ...ARENA_BY_PHASE[phase], [map.MEMORY_USED_BYTES, "Free", "free"]];
  return all.map(([start, name, group], index) => {
    return { name, group, start, bytes: (all[index + 1]?.[0] ?? map.MEMORY_LIMIT_BYTES) - start };
  });
}

export class MemoryView {
  readonly #last = Buffer.alloc(map.MEMORY_LIMIT_BYTES);

  describe(memory: Buffer, phase: map.Phase): Snapshot["memory"] {
    let blocks = "";
    for (let at = 0; at < memory.length; at += BLOCK_BYTES) {
      const block = memory.subarray(at, at + BLOCK_BYTES);
      blocks += block.equals(this.#last.subarray(at, at + BLOCK_BYTES)) ? Number(block.some(Boolean)) : 2;
    }
    memory.copy(this.#last);
    return { limitBytes: map.MEMORY_LIMIT_BYTES, regions: regions(phase), blocks };
  }
}
