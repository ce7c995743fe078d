// Turns the module's functions into C, with wasm2c. Only their bodies are kept: boards/runtimes/compiled.h has the rest.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { builtFile } from "../files.js";
import { builtFilesIn, cached, runTool } from "../native.js";
import { FLAGS, gcc } from "./gcc.js";

export interface CFunction {
  name: string;
  /** Such as `u32 name(u32 a)`. */
  head: string;
  body: string;
}

export interface ModuleInC {
  functions: Map<string, CFunction>;
  /** By the names that they are exported under. */
  exports: Map<string, CFunction>;
  /** What each global starts as. */
  globals: string[];
}

const DEFINITION = /^(?:\/\* export: '(.*)' \*\/\n)?(\w+ (w2c_reader_\w+)\([^)]*\)) \{\n([^]*?)^\}/gm;
const WRAPPED_LINE = /(?<=,) *\n */g;
const FUNCTION_NAME = /\bw2c_reader_\w+(?=\()/g;
const ACCESS = /_default32\(&instance->w2c_memory, \(u64\)\((\w+)\)(?: \+ (\w+))?/g;
const IMPORT_CALL = /w2c_chip_(\w+)\(instance->w2c_chip_instance(.*)\);/g;
const GLOBAL = /^ {2}instance->(w2c_\w+) = (\d+u(?:ll)?);$/gm;

/** There is only one instance, so nothing has to be told which. */
function withoutInstance(source: string, globals: RegExpExecArray[]): string {
  const globalFor = (whole: string, name: string): string => {
    const index = globals.findIndex((global) => global[1] === name);
    return index < 0 ? whole : `ALIGNED(${globals[index]?.[2]?.endsWith("ll") ? "u64" : "u32"}, globals + ${index})`;
  };
  return source
    .replace(WRAPPED_LINE, " ")
    .replace(ACCESS, (_, base: string, offset = "0") => `(${base}, ${offset}`)
    .replace(IMPORT_CALL, (_, name: string, args: string) => `PRIMITIVE(${name}${args});`)
    .replace(/&instance->w2c_memory, |(?<=\()(w2c_reader\* )?instance(, |(?=\)))/g, "")
    .replace(/instance->(w2c_\w+)/g, globalFor);
}

/** For the module.wasm in `folder`. */
export function translateToC(folder: string): ModuleInC {
  const wasm2c = createRequire(import.meta.url).resolve("wabt/bin/wasm2c");
  runTool(
    { program: process.execPath, packages: "nodejs" },
    [wasm2c, "module.wasm", "-n", "reader", "-o", "module.c"],
    folder,
  );
  const source = readFileSync(join(folder, "module.c"), "utf8");
  const globals = [...(/^static void init_globals[^}]*/m.exec(source)?.[0].matchAll(GLOBAL) ?? [])];
  const definitions = [...withoutInstance(source, globals).matchAll(DEFINITION)];
  const functions = new Map<string, CFunction>();
  const exports = new Map<string, CFunction>();
  for (const [, exportName, head = "", name = "", body = ""] of definitions)
    if (exportName === undefined) functions.set(name, { name, head, body });
  // An export is a wrapper, which only calls the function.
  for (const [, exportName, , , body = ""] of definitions) {
    const wrapped = functions.get(body.match(FUNCTION_NAME)?.[0] ?? "");
    if (exportName !== undefined && wrapped) exports.set(decodeURIComponent(exportName.replaceAll("\\", "%")), wrapped);
  }
  return { functions, exports, globals: globals.map(([, , value = "0"]) => value) };
}

/** Gives an object file with these functions, all that they call, and the globals. */
export function compileFunctions(module: ModuleInC, roots: CFunction[], folder: string): string {
  const needed = new Set(roots);
  for (const { body } of needed)
    for (const name of body.match(FUNCTION_NAME) ?? []) needed.add(module.functions.get(name) as CFunction);
  const heads = Array.from(needed, (each) => `${roots.includes(each) ? "" : "static "}${each.head}`);
  const lines = [
    '#include "compiled.h"',
    `uint64_t globals[] = {${[...module.globals, 0]}};`,
    ...heads.map((head) => `${head};`),
    ...Array.from(needed, ({ body }, index) => `${heads[index]} {\n${body}}`),
  ];
  const source = join(folder, "functions.c");
  writeFileSync(source, lines.join("\n"));
  const inputs = [source, join(folder, "sizes.h"), ...builtFilesIn("runtimes"), ...builtFilesIn("esp32c3")];
  return cached("functions.o", FLAGS, inputs, (path) =>
    gcc(["-w", `-I${builtFile("runtimes")}`, "-c", source, "-o", path], folder),
  );
}
