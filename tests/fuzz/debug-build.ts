// The debug build. Every region and small record has a gap after it, and a write that a stage makes outside its own
// regions, a read past the end of memory, or a loop that does not end throws an error that names the function.
import { readFileSync, readdirSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { MAILBOX, MEMORY_LIMIT_BYTES } from "#contract";
import { builtAssets } from "../../host/engines/built.js";
import { compile } from "../../tools/compile.js";
import { toBinary, toText } from "../support/wat.js";
import { ASSETS, COUNTS, COUNTS_BYTES, GAP_BYTES, TABLE, bitOf, instrument } from "./instrument.js";
import { OWNERS, sizesFrom } from "./owners.js";

setFlagsFromString("--experimental-wasm-inlining");

/** No two local buffers share memory here, so they and the small records have a larger region, after the mailbox. */
const [STATIC_START, STATIC_BYTES] = [MAILBOX + 1024, 96 * 1024];
/** That and the gaps take the map this far past the budget. */
const LIMIT = MEMORY_LIMIT_BYTES + STATIC_BYTES + 1536;
/** Turns of loops that one case may take. Each is tens of a board's instructions. */
const FUEL = 200_000_000;
const MAP =
  'export * from "./assembly/memory"; export * from "./boards/drivers/memory"; export { MAX_PANEL_PX } from "./assembly/limits";';

/** Nothing is inlined, so that each store stays in its own stage. */
function withGaps(path) {
  const source = readFileSync(path, "utf8")
    .replace(/localRecord<(\w+)>\(\)/g, "changetype<$1>(memory.data(offsetof<$1>()))")
    .replaceAll("localBuffer(", "memory.data(")
    .replaceAll("memory.data(", `memory.data(${GAP_BYTES} + `)
    .replaceAll("@inline", "");
  if (!path.endsWith("/memory.ts")) return source;
  return source
    .replace(
      /^export const (?!\w+_BYTES|MAILBOX|DRIVERS|ARENA_END)(\w+): usize = [A-Z_]+ \+ .*(?=;)/gm,
      (line, name) => `${line} + ${name === "BOOK_PATH" ? STATIC_BYTES : GAP_BYTES}`,
    )
    .replace(
      /^(export const (?:ARENA_BYTES|PARSE_START): .*?)(\d+)(?= \* SECTOR_BYTES)/gm,
      (_, start, count) => `${start}${Number(count) + 1}`,
    )
    .replace(/^if \((ASC_LOW|MEMORY_USED|HINTS).*/gm, "");
}

function ownersTable(text, map, lent) {
  const table = new Uint16Array(LIMIT);
  for (const [, at, bytes] of text.matchAll(/\(data .*\(i32.const (\d+)\) "((?:\\00)+)"/g))
    table.fill(0xffff, Number(at), Number(at) + bytes.length / 3 - GAP_BYTES);
  for (const [stage, regions] of [...Object.entries(OWNERS), ...Object.entries(lent)]) {
    for (const name of regions.split(" ")) {
      const bytes = map[`${name}_BYTES`] ?? sizesFrom(map)[name];
      if (!bytes) throw new Error(`${name} has no size`);

      for (let at = map[name]; at < map[name] + bytes; at++) table[at] |= bitOf(stage);
    }
  }
  return table;
}

/** Of the module that was started last: the counts of its branches, and how many turns its loops have taken. */
export const coverage = { counts: new Uint8Array(), turns: () => 0 };

/**
 * Gives a function that starts the module afresh, with these imports. `replacements` are sources by their paths, and `lent`
 * has further regions for some stages.
 */
export async function debugBuild(entry, replacements = {}, lent = {}) {
  const paths = ["assembly", "boards/drivers"].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`),
  );
  const sources = Object.fromEntries(
    paths.filter((path) => path.endsWith(".ts") && !path.endsWith(".d.ts")).map((path) => [path, withGaps(path)]),
  );
  const plain = await compile("debug.ts", {
    flags:
      `--target debug --optimizeLevel 0 --memoryBase ${STATIC_START} --lowMemoryLimit ${MAILBOX + STATIC_BYTES}`.split(
        " ",
      ),
    replacements: { ...sources, ...replacements, "debug.ts": `export * from "./${entry}"; ${MAP}` },
  });
  const text = toText(plain);
  const module = new WebAssembly.Module(toBinary(instrument(text, LIMIT, builtAssets().length)));
  const map = Object.fromEntries(
    Array.from(
      text.matchAll(/\(global \$\S*\/(?:memory|limits)\/(\w+) i32 \(i32.const (\d+)\)/g),
      ([, name, value]) => [name, Number(value)],
    ),
  );
  map.LENT = map.CHARACTER_CACHE;
  const table = ownersTable(text, map, lent);

  function fail(kind, address) {
    const regions = Object.keys(map).filter(
      (name) => Object.values(OWNERS).join(" ").split(" ").includes(name) && map[name] <= address,
    );
    const nearest = regions.sort((a, b) => map[a] - map[b]).at(-1);
    const place = nearest ? `${nearest} + ${address - map[nearest]}` : address;
    throw new Error(
      [`An access outside memory, at ${address >>> 0}`, `A write to ${place}, which the stage does not own`, "A hang"][
        kind
      ],
    );
  }

  let host;
  const relay = new Proxy({}, { get: (_, name) => (a, b, c, d) => host[name]?.(a, b, c, d) });
  const { exports } = new WebAssembly.Instance(module, { host: relay, chip: relay, check: { fail } });
  const memory = Buffer.from(exports.memory.buffer, 0, LIMIT);
  const fresh = Buffer.from(memory);
  new Uint16Array(exports.memory.buffer, TABLE, LIMIT).set(table);
  new Uint8Array(exports.memory.buffer, ASSETS).set(builtAssets());
  const counts = new Uint8Array(exports.memory.buffer, COUNTS, COUNTS_BYTES);
  return (imports) => {
    Object.assign(coverage, { counts: counts.fill(0), turns: () => FUEL - exports.fuel.value });
    host = imports;
    fresh.copy(memory);
    exports.resetGlobals();
    exports.fuel.value = FUEL;
    return { exports, memory };
  };
}
