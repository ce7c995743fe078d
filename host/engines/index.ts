// The engines, by name.
import type { Hardware } from "../core/shim.js";
import { BoardEngine } from "./board.js";
import type { Engine } from "./engine.js";
import { hostedEngine } from "./hosted.js";
import { startV8 } from "./v8.js";
import { startWasm3 } from "./wasm3.js";

export const ENGINES = {
  v8: (hardware: Hardware): Engine => hostedEngine(startV8, hardware),
  wasm3: (hardware: Hardware): Engine => hostedEngine(startWasm3, hardware),
  board: (hardware: Hardware): Engine => new BoardEngine(hardware),
};

export type EngineName = keyof typeof ENGINES;

export const ENGINE_NAMES = Object.keys(ENGINES) as EngineName[];
