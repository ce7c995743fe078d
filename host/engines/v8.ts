// Runs the core under V8. Its memory cannot be cut short of a whole page, so the tail is watched instead.
import { instantiateSync } from "@assemblyscript/loader";
import { MEMORY_LIMIT_BYTES } from "#contract";
import type { Shim } from "../core/shim.js";
import type { CoreFunction, Instance } from "./engine.js";

type Exports = Record<CoreFunction, (...args: number[]) => number | undefined> & { memory: WebAssembly.Memory };

const TAIL_PATTERN = 0xa5;

/** Gives a test of whether the bytes still hold the pattern. A browser's Buffer compares a byte at a time, in script. */
function watchOver(tail: Buffer): () => boolean {
  const untouched = Buffer.from(tail.fill(TAIL_PATTERN));
  if (globalThis.Buffer === Buffer) return () => tail.equals(untouched);
  const words = new Float64Array(tail.buffer, tail.byteOffset, tail.length / 8);
  const pattern = words[0];
  return () => {
    for (let at = 0; at < words.length; at++) if (words[at] !== pattern) return false;
    return true;
  };
}

export function startV8(module: WebAssembly.Module, shim: Shim): Instance {
  const { exports } = instantiateSync<Exports>(module, { host: shim.imports });
  shim.memory = Buffer.from(exports.memory.buffer, 0, MEMORY_LIMIT_BYTES);
  const isUntouched = watchOver(Buffer.from(exports.memory.buffer, MEMORY_LIMIT_BYTES));
  return {
    memory: shim.memory,
    call(name, ...args) {
      const result = exports[name](...args) ?? 0;
      if (!isUntouched()) throw new Error("The core wrote past its memory budget");
      return result;
    },
    close: () => shim.closeFiles(),
  };
}
