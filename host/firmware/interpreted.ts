// The firmware's runtime when it is wasm3: its code for the module, packed, and the operations that run that code.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { isKernel } from "../../boards/kernels.js";
import { builtFile } from "../files.js";
import { builtFilesIn, cached, runTool } from "../native.js";
import { FLAGS, gcc, riscvTool } from "./gcc.js";
import { FUNCTION_ALIGNMENT, type Program, encode, layOutProgram } from "./packing/encoding.js";
import type { Operation } from "./packing/fusing.js";
import { type ListedFunction, listModule } from "./packing/listing.js";
import { nameOf, sourceOf } from "./packing/operations.js";
import { buildProgram } from "./packing/program.js";
import type { Runtime } from "./runtime.js";
import { compileFunctions, translateToC } from "./wasm2c.js";

const NATIVE_STACK_BYTES = 1280;
/** `call_export` writes four arguments. */
const LEAST_VALUE_STACK_BYTES = 16;
/**
 * The RAM for the value stack and for operations, which take what that leaves. There they never miss the flash's cache, and
 * leave it to the packed code.
 */
const INTERPRETER_BYTES = 20_400;

/** Each operation ends in a jump of its own, which these keep GCC from sharing or moving. */
const OPERATION_FLAGS = ["-w", "-Dd_m3HasFloat=0", "-fno-reorder-blocks", "-fno-schedule-insns"];

function weigh(program: Program): Map<Operation, number> {
  const weights = new Map<Operation, number>();
  for (const { operation, weight } of [...program.values()].flat())
    weights.set(operation, (weights.get(operation) ?? 0) + weight);
  return weights;
}

/** Those that are used most for their size. */
function chooseNear(weights: Map<Operation, number>, object: string, nearBytes: number): Set<Operation> {
  const listed = runTool(riscvTool("nm"), ["--print-size", object]).matchAll(/^\w+ (\w+) T (\w+)$/gm);
  const sizes = new Map(Array.from(listed, ([, size = "", name]) => [name, parseInt(size, 16)]));
  const bytesOf = (operation: Operation): number => sizes.get(nameOf(operation)) ?? Infinity;
  const ranked = [...weights].sort(([a, aWeight], [b, bWeight]) => bWeight / bytesOf(b) - aWeight / bytesOf(a));
  let bytes = 0;
  return new Set(
    ranked.map(([operation]) => operation).filter((operation) => (bytes += bytesOf(operation)) <= nearBytes),
  );
}

/** Gives a copy of the object whose operations are in the sections that link.ld knows. */
function place(object: string, operations: Operation[], near: Set<Operation>, folder: string): string {
  const sections = operations.map((operation) => `${nameOf(operation)}=${near.has(operation) ? ".near" : ".far"}`);
  const renamings = ["far=.near", "halt=.near", ...sections].map((section) => `--rename-section=.text.${section}`);
  runTool(riscvTool("objcopy"), [...renamings, object, "operations.o"], folder);
  return "operations.o";
}

function compileOperations(declarations: string[], operations: Operation[], folder: string): string {
  const header = join(folder, "packed.h");
  writeFileSync(header, [...declarations, ...operations.map(sourceOf)].join("\n"));
  const inputs = [
    header,
    join(folder, "sizes.h"),
    ...["wasm3", "runtimes", "esp32c3"].flatMap((name) => builtFilesIn(name)),
  ];
  return cached("operations.o", [FLAGS, OPERATION_FLAGS], inputs, (path) =>
    gcc(
      [...OPERATION_FLAGS, `-I${builtFile("wasm3")}`, "-c", builtFile("runtimes", "interpreter.c"), "-o", path],
      folder,
    ),
  );
}

function exportsSource(exported: ListedFunction[], starts: Map<ListedFunction, number>): string {
  const rows = exported.map(
    (each) =>
      `{"${each.exportName}", ${(starts.get(each) ?? 0) / FUNCTION_ALIGNMENT}, ${each.results.length}, ${Math.max(each.parameters.length - 1, 0)}}`,
  );
  return `#include "interpreter.h"\nconst Export EXPORTS[] = {${[...rows, "{0}"]}};\n`;
}

/** For the module.wasm in `folder`. */
export function compileInterpreter(folder: string, usesKernels: boolean): Runtime {
  const [listing, module] = [listModule(folder), translateToC(folder)];
  const kernels = new Map([...module.exports].filter(([name]) => usesKernels && isKernel(name)));
  const exported = listing.functions.filter(({ exportName }) => exportName && !isKernel(exportName));
  const { program, depth } = buildProgram(listing, exported, ({ code, name, exportName }) =>
    code.length === 0 ? name : kernels.get(exportName)?.name,
  );

  const valueStackBytes = Math.max(depth.slotBytes, LEAST_VALUE_STACK_BYTES);
  const sizes = { FUNCTION_ALIGNMENT, VALUE_STACK_BYTES: valueStackBytes, CALL_DEPTH: depth.calls };
  const declarations = [
    ...Object.entries(sizes).map(([name, value]) => `#define ${name} ${value}`),
    ...Array.from(kernels.values(), ({ head }) => `${head};`),
  ];
  const weights = weigh(program);
  const object = compileOperations(declarations, [...weights.keys()], folder);
  const near = chooseNear(weights, object, INTERPRETER_BYTES - valueStackBytes);
  const layout = layOutProgram(program, near);
  writeFileSync(join(folder, "exports.c"), exportsSource(exported, layout.starts));
  gcc([`-I${builtFile("runtimes")}`, "-c", "exports.c"], folder);
  return {
    objects: [
      place(object, [...weights.keys()], near, folder),
      compileFunctions(module, [...kernels.values()], folder),
      "exports.o",
    ],
    nativeStackBytes: NATIVE_STACK_BYTES,
    valueStackBytes,
    pack: (symbol) => encode(layout, near, symbol),
    functions: new Map(Array.from(layout.starts, ([{ name }, start]) => [start, name])),
  };
}
