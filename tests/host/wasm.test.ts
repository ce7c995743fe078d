// What can be proved from the release .wasm itself, and that each engine holds a module to the budget.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import binaryen from "assemblyscript/binaryen";
import { MEMORY_LIMIT_BYTES, STATE_BYTES } from "#contract";
import { MemoryCard } from "../../host/card/memory-card.js";
import { startV8 } from "../../host/engines/v8.js";
import { startWasm3 } from "../../host/engines/wasm3.js";
import { compile } from "../../tools/compile.js";
import { folderWith } from "../support/cli.js";
import { epub, prose, xhtml } from "../support/epub.js";
import { bareShim } from "../support/hardware.js";
import { needsCompiler } from "../support/needs.js";
import { toText } from "../support/wat.js";
import { frameHash, open, walk } from "../support/reading.js";

const STATIC_DATA_START = JSON.parse(readFileSync("asconfig.json", "utf8")).options.memoryBase;
const RELEASE = readFileSync("dist/core.wasm");

function callGraph(text) {
  const functions = text.split(/^ {2}\(func /m).slice(1);
  const callsIn = (body) => Array.from(body.matchAll(/\bcall (\d+)/g), ([, callee]) => callee);
  return new Map(functions.map((body) => [/^\(;(\d+);\)/.exec(body)[1], callsIn(body)]));
}

describe("the release core", () => {
  const disassemble = (file = "dist/core.wasm") => toText(readFileSync(file));

  test("cannot grow its memory or ask its size, and has no floats", () => {
    assert.match(disassemble(), /\(memory \(;0;\) 2 2\)/);
    assert.doesNotMatch(disassemble(), /memory\.(grow|size)|\bf(32|64)\b/);
  });

  test("has no allocator: it is the very module that compiles with no runtime at all", async (t) => {
    const noRuntime = { flags: ["--runtime", join(folderWith(t, { "none.ts": "" }), "none"), "--stackSize", "4"] };
    assert.ok((await compile("assembly/desktop.ts", noRuntime)).equals(RELEASE));
    const allocating = folderWith(t, {
      "a.ts": "export function a(): usize { return changetype<usize>(new ArrayBuffer(9)); }",
    });
    await assert.rejects(compile(join(allocating, "a.ts"), noRuntime));
  });

  // Data that starts as zeros is in no segment, so only the compiler knows where it ends.
  test("is compiled with settings that keep static data in the region for it", async (t) => {
    const ending = (end) => {
      const source = `export const data = memory.data(${end - STATIC_DATA_START});`;
      return compile(join(folderWith(t, { "a.ts": source }), "a.ts"));
    };
    await ending(STATE_BYTES);
    await assert.rejects(ending(STATE_BYTES + 1), /Low memory limit exceeded/);
  });

  test("has no recursion, so its stack is bounded", () => {
    const graph = callGraph(disassemble());
    assert.ok(graph.size > 100);
    assert.doesNotMatch(disassemble(), /call_indirect/);
    for (let size = Infinity; graph.size < size;) {
      size = graph.size;
      for (const [caller, callees] of graph) if (!callees.some((callee) => graph.has(callee))) graph.delete(caller);
    }
    assert.deepEqual([...graph.keys()], []);
  });
});

for (const [name, start, options] of [
  ["V8", (wasm, shim) => startV8(new WebAssembly.Module(wasm), shim), {}],
  ["wasm3", startWasm3, needsCompiler()],
]) {
  test(`${name} stops a module that writes past the budget`, options, () => {
    const module = binaryen.parseText(`(module (memory (export "memory") 2 2)
      (func (export "step") (param i32) (i32.store8 (local.get 0) (i32.const 1))))`);
    const engine = start(Buffer.from(module.emitBinary()), bareShim(new MemoryCard()));
    engine.call("step", MEMORY_LIMIT_BYTES - 1);
    assert.equal(engine.memory.at(-1), 1);
    assert.throws(() => engine.call("step", MEMORY_LIMIT_BYTES), /past its memory|out of bounds/);
    engine.close();
  });
}

test("V8 and wasm3 draw the same frames", needsCompiler(), () => {
  const book = epub([xhtml(`<h1>Ἰλιάς 漢</h1><hr/>${prose(20)}`), null]);
  for (const settings of [{ ink: "grey" }, { ink: "black", size: 38, align: "left" }]) {
    const frames = (engine) => walk(open(book, { ...settings, engine, drawsPixels: true }), frameHash);
    assert.ok(new Set(frames("v8")).size > 5);
    assert.deepEqual(frames("wasm3"), frames("v8"));
  }
});
