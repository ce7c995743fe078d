// Runs the core under V8. Its memory cannot be cut short of a whole page, so the tail is watched instead.
import { instantiateSync } from "@assemblyscript/loader";
import { MEMORY_LIMIT_BYTES } from "#contract";
import type { Shim } from "../core/shim.js";
import type { CoreFunction, Instance } from "./engine.js";

type Exports = Record<CoreFunction, (...args: number[]) => number | undefined> & { memory: WebAssembly.Memory };

const TAIL_PATTERN = 0xa5;

export function startV8(module: WebAssembly.Module, shim: Shim): Instance {
  const { exports } = instantiateSync<Exports>(module, { host: shim.imports });
  shim.memory = Buffer.from(exports.memory.buffer, 0, MEMORY_LIMIT_BYTES);
  const tail = Buffer.from(exports.memory.buffer, MEMORY_LIMIT_BYTES).fill(TAIL_PATTERN);
  const untouched = Buffer.from(tail);
  return {
    memory: shim.memory,
    call(name, ...args) {
      const result = exports[name](...args) ?? 0;
      if (!tail.equals(untouched)) throw new Error("The core wrote past its memory budget");
      return result;
    },
    close: () => shim.closeFiles(),
  };
}
