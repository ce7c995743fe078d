// Runs the core under wasm3, through a Node addon that is compiled on first use.
import { createRequire } from "node:module";
import { MEMORY_LIMIT_BYTES } from "#contract";
import type { Imports, Shim } from "../core/shim.js";
import { builtFile } from "../files.js";
import { HOST_COMPILER, builtFilesIn, cached, runTool } from "../native.js";
import type { Instance } from "./engine.js";

interface Binding {
  load(wasm: Buffer, memoryLimit: number, imports: Imports): object;
  memory(machine: object): ArrayBuffer;
  call(machine: object, name: string, ...args: number[]): number;
  free(machine: object): void;
}

const require = createRequire(import.meta.url);

// wasm3 chains its operations by tail calls, so it needs the optimizer.
const FLAGS = ["-O2", "-shared", "-fPIC", "-fvisibility=hidden", "-fno-stack-protector", "-Dd_m3HasFloat=0", "-w"];

let binding: Binding | undefined;

function loadBinding(): Binding {
  const files = [...builtFilesIn("wasm3"), builtFile("wasm3-binding.c")];
  const addon = cached("wasm3.node", FLAGS, files, (path) => {
    const { include_dir: headers } = require("node-api-headers") as { include_dir: string };
    const linking = process.platform === "darwin" ? ["-undefined", "dynamic_lookup"] : [];
    const sources = files.filter((file) => file.endsWith(".c"));
    runTool(HOST_COMPILER, [...FLAGS, ...linking, "-I", headers, "-I", builtFile("wasm3"), ...sources, "-o", path]);
  });
  return require(addon) as Binding;
}

export function startWasm3(wasm: Buffer, shim: Shim): Instance {
  const wasm3 = (binding ??= loadBinding());
  const machine = wasm3.load(wasm, MEMORY_LIMIT_BYTES, shim.imports);
  shim.memory = Buffer.from(wasm3.memory(machine));
  return {
    memory: shim.memory,
    call: (name, ...args) => wasm3.call(machine, name, ...args),
    close() {
      shim.closeFiles();
      wasm3.free(machine);
    },
  };
}
