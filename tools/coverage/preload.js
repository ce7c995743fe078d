// Loaded into every process of a coverage run, to put the instrumented core in the place of the built one.
// It is JavaScript because the commands that tests start have no TypeScript loader.
import { appendFileSync, readFileSync } from "node:fs";
import { URL } from "node:url";

const RELEASE = readFileSync(new URL("../../dist/core.wasm", import.meta.url));
const INSTRUMENTED = readFileSync(new URL("../../build/coverage/core.wasm", import.meta.url));

/** @type {Set<number>} */
const reached = new Set();
const coverage = { report: (/** @type {number} */ index) => void reached.add(index) };
const { WebAssembly } = globalThis;

WebAssembly.Module = new Proxy(WebAssembly.Module, {
  construct: (Module, [bytes]) =>
    new Module(bytes instanceof Uint8Array && RELEASE.equals(bytes) ? INSTRUMENTED : bytes),
});
WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
  construct: (Instance, [module, imports]) => new Instance(module, { coverage, ...imports }),
});

process.on("exit", () =>
  appendFileSync(new URL("../../build/coverage/reached", import.meta.url), `${[...reached].join(" ")}\n`),
);
