// Builds a board's firmware image, and holds it to the RAM budget.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { MEMORY_LIMIT_BYTES } from "#contract";
import type { BoardName } from "../../boards/index.js";
import manifest from "../../package.json" with { type: "json" };
import { OctavoError } from "../errors.js";
import { builtFile } from "../files.js";
import { builtFilesIn, cached } from "../native.js";
import { NATIVE_STACK_BYTES, RAM_BUDGET_BYTES, RAM_START, VALUE_STACK_BYTES } from "./budget.js";
import { writeImage } from "./image.js";
import { type Linked, firmwareSources, link } from "./toolchain.js";
import { translate } from "./translate.js";

/** wasm3's M3MemoryHeader: two pointers and a length. */
const MEMORY_HEADER_BYTES = 12;

/** RAM is one run: the native stack, what outlasts a reset, code, then all data with wasm3's stack and memory. */
export function imageOf(linked: Linked): Buffer {
  const { symbol } = linked;
  const ramBytes = symbol("ram_end") - RAM_START;
  if (ramBytes >= RAM_BUDGET_BYTES) {
    throw new OctavoError(`The firmware needs ${ramBytes} bytes of RAM, and must stay under ${RAM_BUDGET_BYTES}.`);
  }
  const { constants, code, iram, data } = translate(linked);
  const linearMemory = symbol("linear_memory") + MEMORY_HEADER_BYTES;
  if (data.bytes.readUInt32LE(linearMemory - 4 - data.address) !== MEMORY_LIMIT_BYTES) {
    throw new Error("wasm3 did not put the core's memory in RAM");
  }
  const landmarks = {
    ramBytes,
    linearMemory,
    debugPoint: symbol("debug_point"),
    debugPort: symbol("debug_port"),
    nativeStack: symbol("stack_bottom"),
    nativeStackBytes: NATIVE_STACK_BYTES,
    valueStack: symbol("value_stack"),
    valueStackBytes: VALUE_STACK_BYTES,
  };
  return writeImage({
    constants,
    code,
    inRam: [iram, data],
    entry: symbol("start"),
    version: manifest.version,
    landmarks,
  });
}

export function buildFirmware(board: BoardName): Buffer {
  // The command's own files stand for the code that builds the image.
  const file = cached(
    `${board}.bin`,
    [],
    [...firmwareSources(board), builtFile("cli.js"), ...builtFilesIn().filter((file) => /chunk-/.test(file))],
    (path) => {
      const folder = mkdtempSync(join(tmpdir(), "octavo-"));
      try {
        writeFileSync(path, imageOf(link(board, folder)));
      } finally {
        rmSync(folder, { recursive: true });
      }
    },
  );
  return readFileSync(file);
}
