// Loaded into each test's own process, to put the debug build of the core in the place of the release. That build asserts
// which phase owns the arena, and poisons memory that changes hands. Commands that tests start, wasm3 and the board all
// still run the release.
import { readFileSync } from "node:fs";
import { URL } from "node:url";

const RELEASE = readFileSync(new URL("../../dist/core.wasm", import.meta.url));
const DEBUG = readFileSync(new URL("../../build/debug-core.wasm", import.meta.url));
const { WebAssembly } = globalThis;

if (!process.env.OCTAVO_COVERAGE) {
  WebAssembly.Module = new Proxy(WebAssembly.Module, {
    construct: (Module, [bytes]) => new Module(bytes instanceof Uint8Array && RELEASE.equals(bytes) ? DEBUG : bytes),
  });
}
