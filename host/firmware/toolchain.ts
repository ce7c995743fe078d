// Compiles and links the firmware.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { MEMORY_LIMIT_BYTES } from "#contract";
import type { BoardName } from "../../boards/index.js";
import modelledJobs from "../../boards/modelled-jobs.json" with { type: "json" };
import { builtFile } from "../files.js";
import { builtFilesIn, runTool } from "../native.js";

import { compileAheadOfTime } from "./compiled.js";
import { STRICT, checkCompiler, gcc, riscvTool } from "./gcc.js";
import { compileInterpreter } from "./interpreted.js";
import type { Runtime } from "./runtime.js";

export interface Target {
  board: BoardName;
  /** Whether the module is compiled ahead of time, and not run by wasm3. */
  aot?: boolean;
  /** Under wasm3, whether the kernels are compiled ahead of time. They are unless this is false. */
  kernels?: boolean;
  /** In place of the board's own. */
  module?: Buffer;
}

export interface Linked {
  runtime: Runtime;
  symbols: Map<string, number>;
  symbol(name: string): number;
  section(name: string): Buffer;
}

export function firmwareSources(board: BoardName): string[] {
  const folders = [["wasm3"], ["runtimes"], ["esp32c3"], ["boards", board]];
  return [...folders.flatMap((folder) => builtFilesIn(...folder)), builtFile("assets.bin")];
}

function readSymbols(folder: string): Map<string, number> {
  const lines = runTool(riscvTool("nm"), ["firmware.elf"], folder).matchAll(/^([0-9a-f]+) \w (\S+)$/gm);
  return new Map(Array.from(lines, ([, address = "", name = ""]) => [name, parseInt(address, 16)]));
}

/** start.S clears this much at a time. */
const CLEARED_BYTES = 16;

/** What the module's data segments make of it, as far as that is not blank. */
function initialMemory(wasm: Buffer): Uint8Array {
  const chip = new Proxy({}, { get: () => (): void => {} });
  const { memory } = new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(wasm)), { chip }).exports;
  const bytes = new Uint8Array((memory as WebAssembly.Memory).buffer, 0, MEMORY_LIMIT_BYTES);
  const blankBytes = MEMORY_LIMIT_BYTES - 1 - bytes.findLastIndex(Boolean);
  return bytes.subarray(0, MEMORY_LIMIT_BYTES - (blankBytes - (blankBytes % CLEARED_BYTES)));
}

/** The files that the C includes. */
function writeInputs({ board, aot, module }: Target, folder: string): void {
  const wasm = module ?? readFileSync(builtFile("boards", board, "module.wasm"));
  const counts = modelledJobs[board][aot ? "compiled" : "wasm3"].flatMap(({ cycles, misses }) => [cycles, misses]);
  writeFileSync(join(folder, "sizes.h"), `#define MEMORY_LIMIT_BYTES ${MEMORY_LIMIT_BYTES}\n`);
  writeFileSync(join(folder, "modelled.h"), `#define MODELLED_COUNTS {${counts.join(", ")}}\n`);
  writeFileSync(join(folder, "module.wasm"), wasm);
  writeFileSync(join(folder, "memory.bin"), initialMemory(wasm));
  copyFileSync(builtFile("boards", board, "board.h"), join(folder, "board.h"));
  copyFileSync(builtFile("assets.bin"), join(folder, "assets.bin"));
}

/** Works in `folder`, which must outlast the result. */
export function link(target: Target, folder: string): Linked {
  checkCompiler();
  writeInputs(target, folder);
  const runtime = target.aot ? compileAheadOfTime(folder) : compileInterpreter(folder, target.kernels ?? true);
  const sources = builtFilesIn("esp32c3").filter((file) => /\.[cS]$/.test(file));
  const linking = ["-nostartfiles", "-T", builtFile("esp32c3", "link.ld"), "-Wl,--gc-sections", "-o", "firmware.elf"];
  gcc(
    [...STRICT, `-DNATIVE_STACK_BYTES=${runtime.nativeStackBytes}`, ...sources, ...runtime.objects, ...linking],
    folder,
  );

  const symbols = readSymbols(folder);
  return {
    runtime,
    symbols,
    symbol(name) {
      const address = symbols.get(name);
      if (address === undefined) throw new Error(`The firmware has no symbol ${name}`);
      return address;
    },
    section(name) {
      runTool(riscvTool("objcopy"), ["-O", "binary", "-j", name, "firmware.elf", "section.bin"], folder);
      return readFileSync(join(folder, "section.bin"));
    },
  };
}
