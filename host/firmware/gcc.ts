// Debian's RISC-V GCC, with the firmware's settings.
import { builtFile } from "../files.js";
import { type Tool, missing, runTool } from "../native.js";

const PACKAGES = "gcc-riscv64-unknown-elf picolibc-riscv64-unknown-elf";

const TARGET = ["--specs=picolibc.specs", "-misa-spec=2.2", "-march=rv32imc", "-mabi=ilp32"];

/** The last keeps GCC from turning the loops of memory.c into calls to themselves. */
export const FLAGS = [
  ...TARGET,

  ...["-O2", "-ffunction-sections", "-fdata-sections", "-fno-strict-aliasing", "-fno-tree-loop-distribute-patterns"],
];

/** For Octavo's own C. */
export const STRICT = ["-Wall", "-Wextra", "-Werror"];

export function riscvTool(name: string): Tool {
  return { program: `riscv64-unknown-elf-${name}`, packages: PACKAGES };
}

export function checkCompiler(): void {
  if (runTool(riscvTool("gcc"), ["-print-file-name=picolibc.specs"]).trim() === "picolibc.specs")
    throw missing("picolibc", PACKAGES);
}

export function gcc(args: string[], folder: string): void {
  runTool(riscvTool("gcc"), [...FLAGS, "-I.", `-I${builtFile("esp32c3")}`, ...args], folder);
}
