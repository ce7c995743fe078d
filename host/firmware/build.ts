// Builds a board's firmware image, and holds it to the RAM budget.
import { readFileSync, writeFileSync } from "node:fs";
import type { BoardName } from "../../boards/index.js";
import manifest from "../../package.json" with { type: "json" };
import { OctavoError } from "../errors.js";
import { inTemporaryFolder } from "../files.js";
import { builtFilesIn, cached } from "../native.js";
import { RAM_BUDGET_BYTES, RAM_START } from "./budget.js";
import { type Segment, writeImage } from "./image.js";
import { type Linked, type Target, firmwareSources, link } from "./toolchain.js";

/** As in boards/esp32c3/runtime.h. */
const MEMORY_HEADER_BYTES = 12;

/** RAM is one run: the native stack, what outlasts a reset, code, then all data with wasm3's stack and memory. */
export function imageOf(linked: Linked, board: BoardName): Buffer {
  const { symbol, section, runtime } = linked;
  const ramBytes = symbol("ram_end") - RAM_START;
  if (ramBytes >= RAM_BUDGET_BYTES) {
    throw new OctavoError(`The firmware needs ${ramBytes} bytes of RAM, and must stay under ${RAM_BUDGET_BYTES}.`);
  }
  const segment = (name: string, ...after: Buffer[]): Segment => ({
    address: symbol(`${name}_start`),
    bytes: Buffer.concat([section(`.${name}`), ...after]),
  });
  const landmarks = {
    ramBytes,
    linearMemory: symbol("linear_memory") + MEMORY_HEADER_BYTES,
    debugPoint: symbol("debug_point"),
    debugPort: symbol("debug_port"),
    nativeStack: symbol("stack_bottom"),
    nativeStackBytes: runtime.nativeStackBytes,
    valueStack: symbol(runtime.valueStackBytes > 0 ? "value_stack" : "ram_end"),
    valueStackBytes: runtime.valueStackBytes,
  };
  return writeImage({
    constants: segment("constants", runtime.pack(symbol)),
    code: segment("code"),
    inRam: [segment("iram"), segment("data")],
    entry: symbol("start"),
    version: manifest.version,
    board,
    landmarks,
  });
}

export interface Firmware {
  image: Buffer;
  symbols: Map<string, number>;
  /** The names of the functions that are interpreted, by their addresses. */
  functions: Map<number, string>;
}

/** Builds it afresh. */
export function makeFirmware(target: Target): Firmware {
  return inTemporaryFolder((folder) => {
    const linked = link(target, folder);
    const { symbol, symbols, runtime } = linked;
    const functions = new Map(Array.from(runtime.functions, ([start, name]) => [symbol("packed_start") + start, name]));
    return { image: imageOf(linked, target.board), symbols, functions };
  });
}

export function buildFirmware(board: BoardName, aot = false, kernels = true): Buffer {
  // The command's own files stand for the code that builds the image.
  const file = cached(
    `${board}.bin`,
    [aot, kernels],
    [...firmwareSources(board), ...builtFilesIn().filter((file) => file.endsWith(".js"))],
    (path) => writeFileSync(path, makeFirmware({ board, aot, kernels }).image),
  );
  return readFileSync(file);
}
