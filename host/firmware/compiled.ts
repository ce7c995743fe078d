// The firmware's runtime when all of the module is compiled ahead of time.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { isKernel } from "../../boards/kernels.js";
import { builtFile } from "../files.js";
import { STRICT, gcc } from "./gcc.js";
import type { Runtime } from "./runtime.js";
import { type CFunction, compileFunctions, translateToC } from "./wasm2c.js";

const NATIVE_STACK_BYTES = 8192;

function callerOf({ name, head }: CFunction, index: number): string {
  const args = Array.from(head.match(/u32 var_/g) ?? [], (_, number) => `args[${number}]`);
  const call = `${name}(${args})${head.startsWith("void") ? ", 0" : ""}`;
  const declaration = head.replace(/\bu32\b/g, "uint32_t").replace(/\bu64\b/g, "uint64_t");
  return `${declaration};\nstatic int32_t call_${index}(const int32_t args[MOST_ARGS]) { (void)args; return ${call}; }\n`;
}

/** For the module.wasm in `folder`. */
export function compileAheadOfTime(folder: string): Runtime {
  const module = translateToC(folder);
  const exports = [...module.exports].filter(([name]) => !isKernel(name));
  const [rows, roots] = [exports.map(([name], index) => `{"${name}", call_${index}}`), exports.map(([, root]) => root)];
  writeFileSync(
    join(folder, "exports.h"),
    `${roots.map(callerOf).join("")}static const Export EXPORTS[] = {${rows}};\n`,
  );
  gcc([...STRICT, "-c", builtFile("runtimes", "compiled.c")], folder);
  return {
    objects: [compileFunctions(module, roots, folder), "compiled.o"],
    nativeStackBytes: NATIVE_STACK_BYTES,
    valueStackBytes: 0,
    pack: () => Buffer.alloc(0),
    functions: new Map(),
  };
}
