// Compiles and links the firmware with Debian's RISC-V GCC.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { MEMORY_LIMIT_BYTES } from "#contract";
import type { BoardName } from "../../boards/index.js";
import { builtFile } from "../files.js";
import { type Tool, builtFilesIn, cached, missing, runTool } from "../native.js";
import { NATIVE_STACK_BYTES, VALUE_STACK_BYTES } from "./budget.js";

export interface Linked {
  symbol(name: string): number;
  section(name: string): Buffer;
}

const PACKAGES = "gcc-riscv64-unknown-elf picolibc-riscv64-unknown-elf";
const tool = (name: string): Tool => ({ program: `riscv64-unknown-elf-${name}`, packages: PACKAGES });

const TARGET = ["--specs=picolibc.specs", "-misa-spec=2.2", "-march=rv32imc", "-mabi=ilp32"];
const WASM3_SETTINGS = {
  d_m3HasFloat: 0,
  d_m3VerboseErrorMessages: 0,
  d_m3CodePageAlignSize: 8192,
  d_m3MaxFunctionStackHeight: 256,
};

/** The last keeps GCC from turning the loops of memory.c into calls to themselves. */
export const FLAGS = [
  ...TARGET,
  ...Object.entries(WASM3_SETTINGS).map(([name, value]) => `-D${name}=${value}`),
  ...["-O2", "-ffunction-sections", "-fdata-sections", "-fno-strict-aliasing", "-fno-tree-loop-distribute-patterns"],
];
const STRICT = ["-Wall", "-Wextra", "-Werror"];

export const SIZES = { MEMORY_LIMIT_BYTES, NATIVE_STACK_BYTES, VALUE_STACK_BYTES };

export function firmwareSources(board: BoardName): string[] {
  return [
    ...builtFilesIn("wasm3"),
    ...builtFilesIn("esp32c3"),
    ...builtFilesIn("boards", board),
    builtFile("assets.bin"),
  ];
}

function gcc(args: string[], folder: string): void {
  runTool(tool("gcc"), [...FLAGS, "-I.", "-isystem", builtFile("wasm3"), ...args], folder);
}

/** wasm3 is most of the compiling and the same for every board, so it is kept. translate.c takes in its compiler. */
function compileWasm3(folder: string): string {
  const sources = builtFilesIn("wasm3").filter((file) => /m3_(?!compile)\w+\.c$/.test(file));
  const inputs = [
    ...builtFilesIn("wasm3"),
    ...builtFilesIn("esp32c3").filter((file) => /(\.h|translate\.c)$/.test(file)),
  ];
  return cached("wasm3-riscv.a", [FLAGS, SIZES], inputs, (archive) => {
    gcc(["-w", "-c", ...sources], folder);
    gcc([...STRICT, "-c", builtFile("esp32c3", "translate.c")], folder);
    const objects = sources.map((file) => /(\w+)\.c$/.exec(file)?.[1] + ".o");
    runTool(tool("ar"), ["rcs", archive, "translate.o", ...objects], folder);
  });
}

function readSymbols(folder: string): Map<string, number> {
  const lines = runTool(tool("nm"), ["firmware.elf"], folder).matchAll(/^([0-9a-f]+) \w (\S+)$/gm);
  return new Map(Array.from(lines, ([, address = "", name = ""]) => [name, parseInt(address, 16)]));
}

/** Works in `folder`, which must outlast the result. */
export function link(board: BoardName, folder: string): Linked {
  if (runTool(tool("gcc"), ["-print-file-name=picolibc.specs"]).trim() === "picolibc.specs")
    throw missing("picolibc", PACKAGES);
  for (const name of ["board.h", "module.wasm"]) copyFileSync(builtFile("boards", board, name), join(folder, name));
  copyFileSync(builtFile("assets.bin"), join(folder, "assets.bin"));
  writeFileSync(
    join(folder, "sizes.h"),
    Object.entries(SIZES)
      .map(([name, bytes]) => `#define ${name} ${bytes}\n`)
      .join(""),
  );

  const sources = builtFilesIn("esp32c3").filter((file) => /(?<!translate)\.[cS]$/.test(file));
  const linking = ["-nostartfiles", "-T", builtFile("esp32c3", "link.ld"), "-Wl,--gc-sections,--undefined=translate"];
  gcc([...STRICT, ...sources, compileWasm3(folder), ...linking, "-o", "firmware.elf"], folder);

  const symbols = readSymbols(folder);
  return {
    symbol(name) {
      const address = symbols.get(name);
      if (address === undefined) throw new Error(`The firmware has no symbol ${name}`);
      return address;
    },
    section(name) {
      runTool(tool("objcopy"), ["-O", "binary", "-j", name, "firmware.elf", "section.bin"], folder);
      return readFileSync(join(folder, "section.bin"));
    },
  };
}
