// The core and its assets, as the build left them on disk. Each is read once.
import { readFileSync } from "node:fs";
import type { Hardware } from "../core/shim.js";
import { builtFile } from "../files.js";
import type { Engine } from "./engine.js";
import { hostedEngine } from "./hosted.js";
import { startV8 } from "./v8.js";

let core: Buffer | undefined;
let assets: Buffer | undefined;
let compiled: WebAssembly.Module | undefined;

export const builtCore = (): Buffer => (core ??= readFileSync(builtFile("core.wasm")));
export const builtAssets = (): Buffer => (assets ??= readFileSync(builtFile("assets.bin")));

export function startBuiltOnV8(hardware: Hardware): Engine {
  const module = (compiled ??= new WebAssembly.Module(new Uint8Array(builtCore())));
  return hostedEngine((shim) => startV8(module, shim), builtAssets(), hardware);
}
