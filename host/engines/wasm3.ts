// Runs the core under wasm3, through a Node addon that is compiled on first use.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, readdirSync, renameSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { MEMORY_LIMIT_BYTES } from "#contract";
import type { Imports, Shim } from "../core/shim.js";
import { OctavoError } from "../errors.js";
import { builtFile, cacheFolder } from "../files.js";
import type { Engine } from "./engine.js";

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

function compileAddon(sources: string[], addon: string): void {
  const compiler = process.env.CC || "cc";
  const { include_dir: headers } = require("node-api-headers") as { include_dir: string };
  const linking = process.platform === "darwin" ? ["-undefined", "dynamic_lookup"] : [];
  // Another process may be compiling too, so the addon only takes its name when it is whole.
  const draft = `${addon}.${process.pid}`;
  mkdirSync(cacheFolder(), { recursive: true });
  const run = spawnSync(compiler, [...FLAGS, ...linking, "-I", headers, ...sources, "-o", draft], { encoding: "utf8" });
  if (run.error) {
    throw new OctavoError(
      `The wasm3 engine needs a C compiler, and ${compiler} is missing: sudo apt-get install gcc libc6-dev`,
    );
  }
  if (run.status !== 0) {
    throw new OctavoError(
      `wasm3 did not compile: ${run.stderr.split("\n").find((line) => line.includes("error")) ?? ""}`,
    );
  }
  renameSync(draft, addon);
}

function loadBinding(): Binding {
  const files = readdirSync(builtFile("wasm3")).map((name) => builtFile("wasm3", name));
  const hash = createHash("sha256").update([process.platform, process.arch, ...FLAGS].join());
  for (const file of files) hash.update(readFileSync(file));
  const addon = join(cacheFolder(), `wasm3-${hash.digest("hex").slice(0, 16)}.node`);
  const sources = files.filter((file) => file.endsWith(".c"));
  if (!existsSync(addon)) compileAddon(sources, addon);
  return require(addon) as Binding;
}

export function startWasm3(wasm: Buffer, shim: Shim): Engine {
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
