// Compiles a board's Wasm: the core, with the drivers in the place of its imports.
import { DRIVER_STATE_BYTES, STATE_BYTES } from "#contract";
import type { Board } from "../boards/board.js";
import { driverConstants } from "./board-source.js";
import { compile } from "./compile.js";

export function compileForBoard(board: Board, entry = "boards/drivers/firmware.ts"): Promise<Buffer> {
  return compile(entry, {
    flags: ["--lowMemoryLimit", String(STATE_BYTES + DRIVER_STATE_BYTES)],
    replacements: {
      "assembly/imports.ts": 'export * from "../boards/drivers/host";',
      "boards/drivers/board.ts": driverConstants(board),
    },
  });
}
