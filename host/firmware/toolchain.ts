// Compiles and links the firmware.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { BoardName } from "../../boards/index.js";
import modelledJobs from "../../boards/modelled-jobs.json" with { type: "json" };
import { builtFile } from "../files.js";
import { builtFilesIn, runTool } from "../native.js";
import { COMPILED_SIZES, INTERPRETED_SIZES, type Sizes } from "./budget.js";
import { compileAheadOfTime } from "./compiled.js";
import { STRICT, checkCompiler, gcc, riscvTool } from "./gcc.js";
import { compileInterpreter } from "./interpreted.js";

export interface Target {
  board: BoardName;
  /** Whether the module is compiled ahead of time, and not run by wasm3. */
  aot?: boolean;
  /** In place of the board's own. */
  module?: Buffer;
}

export interface Linked {
  sizes: Sizes;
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

/** Works in `folder`, which must outlast the result. */
export function link({ board, aot, module }: Target, folder: string): Linked {
  checkCompiler();
  const sizes = aot ? COMPILED_SIZES : INTERPRETED_SIZES;
  const defines = Object.entries(sizes).map(([name, bytes]) => `#define ${name} ${bytes}\n`);
  writeFileSync(join(folder, "sizes.h"), defines.join(""));
  const counts = modelledJobs[board][aot ? "compiled" : "wasm3"].flatMap(({ cycles, misses }) => [cycles, misses]);
  writeFileSync(join(folder, "modelled.h"), `#define MODELLED_COUNTS {${counts.join(", ")}}\n`);
  writeFileSync(join(folder, "module.wasm"), module ?? readFileSync(builtFile("boards", board, "module.wasm")));
  copyFileSync(builtFile("boards", board, "board.h"), join(folder, "board.h"));
  copyFileSync(builtFile("assets.bin"), join(folder, "assets.bin"));

  const sources = builtFilesIn("esp32c3").filter((file) => /\.[cS]$/.test(file));
  const runtime = aot ? compileAheadOfTime(folder) : compileInterpreter(folder);
  const kept = "-Wl,--gc-sections,--undefined=translate,--undefined=translation_end";
  const linking = ["-nostartfiles", "-T", builtFile("esp32c3", "link.ld"), kept];
  gcc([...STRICT, ...sources, ...runtime, ...linking, "-o", "firmware.elf"], folder);

  const symbols = readSymbols(folder);
  return {
    sizes,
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
