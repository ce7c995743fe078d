// Builds a board's firmware image, and holds it to the RAM budget.
import { readFileSync, writeFileSync } from "node:fs";
import type { BoardName } from "../../boards/index.js";
import manifest from "../../package.json" with { type: "json" };
import { OctavoError } from "../errors.js";
import { builtFile, inTemporaryFolder } from "../files.js";
import { builtFilesIn, cached } from "../native.js";
import { RAM_BUDGET_BYTES, RAM_START } from "./budget.js";
import { writeImage } from "./image.js";
import { type Linked, type Target, firmwareSources, link } from "./toolchain.js";
import { translate } from "./translate.js";

/** As in boards/esp32c3/runtime.h. */
const MEMORY_HEADER_BYTES = 12;

/** RAM is one run: the native stack, what outlasts a reset, code, then all data with wasm3's stack and memory. */
export function imageOf(linked: Linked): Buffer {
  const { symbol, sizes } = linked;
  const ramBytes = symbol("ram_end") - RAM_START;
  if (ramBytes >= RAM_BUDGET_BYTES) {
    throw new OctavoError(`The firmware needs ${ramBytes} bytes of RAM, and must stay under ${RAM_BUDGET_BYTES}.`);
  }
  const { constants, code, iram, data } = translate(linked);
  const landmarks = {
    ramBytes,
    linearMemory: symbol("linear_memory") + MEMORY_HEADER_BYTES,
    debugPoint: symbol("debug_point"),
    debugPort: symbol("debug_port"),
    nativeStack: symbol("stack_bottom"),
    nativeStackBytes: sizes.NATIVE_STACK_BYTES,
    valueStack: symbol(sizes.VALUE_STACK_BYTES > 0 ? "value_stack" : "ram_end"),
    valueStackBytes: sizes.VALUE_STACK_BYTES,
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

/** Builds it afresh. */
export function makeFirmware(target: Target): { image: Buffer; symbols: Map<string, number> } {
  return inTemporaryFolder((folder) => {
    const linked = link(target, folder);
    return { image: imageOf(linked), symbols: linked.symbols };
  });
}

export function buildFirmware(board: BoardName, aot = false): Buffer {
  // The command's own files stand for the code that builds the image.
  const file = cached(
    `${board}.bin`,
    [aot],
    [...firmwareSources(board), builtFile("cli.js"), ...builtFilesIn().filter((file) => /chunk-/.test(file))],
    (path) => writeFileSync(path, makeFirmware({ board, aot }).image),
  );
  return readFileSync(file);
}
