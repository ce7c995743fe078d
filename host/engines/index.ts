// The engines, by name.
import { readFileSync } from "node:fs";
import { type Hardware, Shim } from "../core/shim.js";
import { builtFile } from "../files.js";
import type { Engine } from "./engine.js";
import { startV8 } from "./v8.js";
import { startWasm3 } from "./wasm3.js";

const ENGINES = { v8: startV8, wasm3: startWasm3 };

export type EngineName = keyof typeof ENGINES;

export const ENGINE_NAMES = Object.keys(ENGINES) as EngineName[];

let core: Buffer | undefined;

export function startEngine(name: EngineName, hardware: Hardware): Engine {
  return ENGINES[name]((core ??= readFileSync(builtFile("core.wasm"))), new Shim(hardware));
}
