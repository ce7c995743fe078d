// The instrumenting that `npm run coverage` does.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { compile } from "../../tools/compile.js";
import { instrument } from "../../tools/coverage/instrument.js";
import { folderWith } from "../support/cli.js";

const SOURCE = `@inline
function half(n: i32): i32 {
  return n / 2;
}
export function steps(n: i32): i32 {
  let count = 0;
  for (; n > 1; count++)
    if (n % 2 == 0)
      n = half(n);
    else
      n = 3 * n + 1;
  return count;
}`;

test("an instrumented module gives the same answers, and reports the blocks that ran, once each", async (t) => {
  const { text, blocks } = instrument("a.ts", SOURCE, 100);
  const module = new WebAssembly.Module(await compile(join(folderWith(t, { "a.ts": text }), "a.ts")));
  const run = (n) => {
    const lines = [];
    const report = (index) => lines.push(blocks[index - 100].line);
    return [new WebAssembly.Instance(module, { coverage: { report } }).exports.steps(n), lines];
  };
  assert.deepEqual(run(1), [0, [5]]);
  assert.deepEqual(run(8), [3, [5, 8, 9, 2]]);
  assert.deepEqual(run(3), [7, [5, 8, 11, 9, 2]]);
});
