// The live view of modelled time, memory, card traffic and the glyph cache.
import type { Snapshot } from "../protocol.js";
import { byId, element } from "./dom.js";

const ACTIVITIES: Record<string, string> = { busy: "working", background: "preparing pages ahead", idle: "idle" };

const count = (value: number): string => value.toLocaleString("en");

function size(bytes: number): string {
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

function showMemory({ limitBytes, regions, blocks }: Snapshot["memory"]): void {
  const grid = byId("blocks");
  if (grid.children.length === 0) grid.append(...Array.from(blocks, () => element("i")));
  grid.querySelectorAll("i").forEach((square, index) => {
    const middle = ((index + 0.5) * limitBytes) / blocks.length;
    const region = regions.findLast(({ start }) => start <= middle);
    Object.assign(square.dataset, { group: region?.group, use: blocks[index] });
    square.title = region?.name ?? "";
  });
  byId("memory-total").textContent = `${count(limitBytes)} bytes`;
  byId("regions").replaceChildren(
    ...regions.flatMap(({ name, group, bytes }) => [element("dt", { group }, name), element("dd", {}, count(bytes))]),
  );
}

function showTiming({ ms, shownMs }: Snapshot["lastPress"]): void {
  const time = (value?: number | null): string => (typeof value === "number" ? `${count(Math.round(value))} ms` : "–");
  byId("timing").hidden = ms === undefined;
  byId("untimed").hidden = ms !== undefined;
  byId("answered").textContent = time(ms);
  byId("readable").textContent = time(shownMs);
}

export function showInstruments({ activity, lastPress, memory, traffic, glyphs }: Snapshot): void {
  const lookups = glyphs.hits + glyphs.misses;
  byId("activity").textContent = ACTIVITIES[activity] ?? "";
  byId("reads").textContent = `${size(traffic.readBytes)} in ${count(traffic.reads)} calls`;
  byId("writes").textContent = `${size(traffic.writtenBytes)} in ${count(traffic.writes)} calls`;
  byId("slots").textContent = `${glyphs.slotsUsed} of ${glyphs.slots}`;
  byId("hits").textContent =
    lookups === 0 ? "none yet" : `${((glyphs.hits * 100) / lookups).toFixed(1)}% of ${count(lookups)}`;
  showTiming(lastPress);
  showMemory(memory);
}
