// Compiles a board's Wasm: the core, with the drivers in the place of its imports.
import { DRIVER_STATE_BYTES, STATE_BYTES } from "#contract";
import type { Board } from "../boards/board.js";
import { driverConstants } from "./board-source.js";
import { compile } from "./compile.js";

interface Options {
  entry?: string;
  /** Those of its functions, for a profile. */
  keepsNames?: boolean;
}

export function compileForBoard(board: Board, options: Options = {}): Promise<Buffer> {
  const { entry = "boards/drivers/firmware.ts", keepsNames } = options;
  return compile(entry, {
    flags: ["--lowMemoryLimit", String(STATE_BYTES + DRIVER_STATE_BYTES), ...(keepsNames ? ["--debug"] : [])],
    replacements: {
      "assembly/imports.ts": 'export * from "../boards/drivers/host";',
      "boards/drivers/board.ts": driverConstants(board),
    },
  });
}
