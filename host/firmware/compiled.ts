// The firmware's runtime when the module is compiled ahead of time, by wasm2c and GCC.
import { copyFileSync, existsSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { OctavoError } from "../errors.js";
import { builtFile } from "../files.js";
import { type Tool, builtFilesIn, cached, missing, runTool } from "../native.js";
import { COMPILED_SIZES } from "./budget.js";
import { FLAGS, STRICT, gcc } from "./gcc.js";

const WASM2C: Tool = { program: "wasm2c", packages: "wabt" };

/** The module has no recursion, and a stack that overflowed would fault. */
const SETTINGS = ["-DNDEBUG", "-DWASM_RT_USE_STACK_DEPTH_COUNT=0"];

const FIRST_ACCESS = "DEFINE_LOAD(i32_load,";
const ADDRESS = /\(&instance->w2c_memory, \(u64\)\((\w+)\)(?: \+ (\w+))?/g;
const IMPORT = /^(u32|void) Z_chipZ_(\w+)\(struct Z_chip_instance_t\*((?:, u32)*)\);$/gm;
const EXPORT = /^(u32|void) Z_readerZ_(\w+)\(Z_reader_instance_t\*((?:, u32)*)\);$/gm;

/** It is copied, because its folder has the host's own headers too. */
function findRuntimeHeader(): string {
  const programs = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, WASM2C.program));
  const headers = programs.filter(existsSync).map((file) => join(realpathSync(file), "../../include/wasm-rt.h"));
  const header = headers.find(existsSync);
  if (!header) throw missing("wasm-rt.h", WASM2C.packages);
  return header;
}

function withOwnAccesses(source: string): string {
  return source
    .replace(FIRST_ACCESS, `#include "compiled-access.h"\n${FIRST_ACCESS}`)
    .replace(ADDRESS, (_, base: string, offset = "0") => `(${base}, ${offset}`);
}

function importsIn(header: string): string[] {
  return Array.from(header.matchAll(IMPORT), ([, result, name, types = ""]) => {
    const args = ["a", "b", "c"].slice(0, types.split(",").length - 1);
    const parameters = ["struct Z_chip_instance_t *chip", ...args.map((arg) => `u32 ${arg}`)].join(", ");
    const call = `${result === "void" ? "" : "return "}primitive_${name}(${[...args, 0, 0, 0].slice(0, 3)})`;
    return `Primitive primitive_${name};\n${result} Z_chipZ_${name}(${parameters}) { (void)chip; ${call}; }`;
  });
}

function exportsIn(header: string): string[] {
  const found = [...header.matchAll(EXPORT)];
  const callers = found.map(([, result, name, types = ""]) => {
    const args = types.split(",").map((_, index) => (index === 0 ? "&instance" : `args[${index - 1}]`));
    const call = `Z_readerZ_${name}(${args})${result === "void" ? ", 0" : ""}`;
    return `static int32_t call_${name}(const int32_t args[MOST_ARGS]) { (void)args; return ${call}; }`;
  });
  return [...callers, `static const Export EXPORTS[] = {${found.map(([, , name]) => `{"${name}", call_${name}}`)}};`];
}

/** For the module.wasm in `folder`. */
export function compileAheadOfTime(folder: string): string[] {
  const file = (name: string): string => join(folder, name);
  runTool(WASM2C, ["module.wasm", "--module-name=reader", "-o", "module.c"], folder);
  const [source, header] = [readFileSync(file("module.c"), "utf8"), readFileSync(file("module.h"), "utf8")];
  if (!source.includes(FIRST_ACCESS) || !header.includes("Z_reader_instantiate"))
    throw new OctavoError(
      "This wasm2c writes code of another shape. --aot needs that of wabt 1.0.32, as in Debian 12.",
    );
  writeFileSync(file("module.c"), withOwnAccesses(source));
  writeFileSync(file("bindings.h"), [...importsIn(header), ...exportsIn(header), ""].join("\n"));
  copyFileSync(findRuntimeHeader(), file("wasm-rt.h"));

  const inputs = [file("module.c"), builtFile("esp32c3", "runtime.h"), ...builtFilesIn("runtimes")];
  const module = cached("module.o", [FLAGS, SETTINGS, COMPILED_SIZES], inputs, (path) =>
    gcc([...SETTINGS, "-w", `-I${builtFile("runtimes")}`, "-c", "module.c", "-o", path], folder),
  );
  gcc([...SETTINGS, ...STRICT, "-c", builtFile("runtimes", "compiled.c")], folder);
  return [module, "compiled.o"];
}
