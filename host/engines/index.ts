// The engines, by name.
import type { Hardware } from "../core/shim.js";
import { BoardEngine } from "./board.js";
import { builtAssets, builtCore, startBuiltOnV8 } from "./built.js";
import type { Engine } from "./engine.js";
import { hostedEngine } from "./hosted.js";
import { startWasm3 } from "./wasm3.js";

export const ENGINES = {
  v8: startBuiltOnV8,
  wasm3: (hardware: Hardware): Engine => hostedEngine((shim) => startWasm3(builtCore(), shim), builtAssets(), hardware),
  board: (hardware: Hardware): Engine => new BoardEngine(hardware),
};

export type EngineName = keyof typeof ENGINES;

export const ENGINE_NAMES = Object.keys(ENGINES) as EngineName[];
