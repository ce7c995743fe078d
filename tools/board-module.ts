// Compiles a board's Wasm: the core, with the drivers in the place of its imports.
import type binaryen from "assemblyscript/binaryen";
import { DRIVER_STATE_BYTES, STATE_BYTES } from "#contract";
import { BOARDS, type BoardName } from "../boards/index.js";
import { KERNELS, KERNEL_PREFIX } from "../boards/kernels.js";
import { driverConstants } from "./board-source.js";
import { compile } from "./compile.js";

interface Options {
  entry?: string;
  /** Those of its functions, for a profile. */
  keepsNames?: boolean;
}

class KernelExports {
  afterCompile(module: binaryen.Module): void {
    for (const name of KERNELS) {
      if (!module.getFunction(name)) throw new Error(`boards/kernels.ts names ${name}, which the module does not have`);
      module.addFunctionExport(name, KERNEL_PREFIX + name);
    }
  }
}

export function compileForBoard(name: BoardName, options: Options = {}): Promise<Buffer> {
  const { entry = "boards/drivers/firmware.ts", keepsNames } = options;
  return compile(entry, {
    flags: ["--lowMemoryLimit", String(STATE_BYTES + DRIVER_STATE_BYTES), ...(keepsNames ? ["--debug"] : [])],
    transforms: options.entry ? [] : [KernelExports],
    replacements: {
      "assembly/imports.ts": 'export * from "../boards/drivers/host";',
      "boards/drivers/board.ts": driverConstants(BOARDS[name], name),
    },
  });
}
