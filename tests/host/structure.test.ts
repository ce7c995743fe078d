// The build and the linter enforce the core's rules of ownership. These show that each can fail.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { ESLint } from "eslint";
import { compile } from "../../tools/compile.js";
import { folderWith } from "../support/cli.js";

describe("local buffers", () => {
  const build = async (t, source) =>
    new WebAssembly.Instance(new WebAssembly.Module(await compile(join(folderWith(t, { "a.ts": source }), "a.ts"))))
      .exports;

  test("are apart if one function can reach the other, and otherwise share memory", async (t) => {
    const { leaf, other, outer } = await build(
      t,
      `export function leaf(): usize { return localBuffer(100); }
       export function other(): usize { return localBuffer(300); }
       function middle(which: bool): usize { return which ? leaf() : other(); }
       export function outer(which: bool): usize { return localBuffer(8) - middle(which); }`,
    );
    assert.equal(leaf(), other());
    assert.ok(outer(0) >= 300 && outer(1) >= 300);
  });

  test("that do not fit stop the build, which names the calls", (t) =>
    assert.rejects(
      build(
        t,
        `function inner(): usize { return localBuffer(1500); }
         export function outer(): usize { return localBuffer(1500) + inner(); }`,
      ),
      /Local buffers end at .*\n.*outer\n.*inner/,
    ));

  test("need a constant size", (t) =>
    assert.rejects(build(t, "export function a(n: u32): usize { return localBuffer(n); }"), /no constant size/));
});

describe("the linter", () => {
  const linter = new ESLint();
  const complaints = async (filePath, source) =>
    (await linter.lintText(source, { filePath }))[0].messages.map(({ message }) => message).join();

  test("lets only a record's own folder change it", async () => {
    for (const change of ["cursor.tokenOffset = 1", "cursor.paragraph.size++", "clear(cursor)"]) {
      const from = (path) => `import { cursor } from "${path}";\n${change};`;
      assert.match(await complaints("assembly/book/a.ts", from("../layout/cursor")), /belongs to another folder/);
      assert.equal(await complaints("assembly/layout/a.ts", from("./cursor")), "");
    }
  });

  test("lets only formats/ know the format", async () => {
    const using = (name, path) =>
      complaints("assembly/book/a.ts", `import { ${name} } from "../formats/${path}";\n${name}();`);
    assert.match(await using("formatOfBook", "formats"), /Only formats/);
    assert.match(await using("flowStart", "kindle/references"), /Go through/);
    assert.equal(await using("openEntry", "formats"), "");
  });
});

const isPlainRun = process.env.npm_lifecycle_event && !process.env.OCTAVO_COVERAGE;

test("npm's test commands run the debug build of the core", { skip: !isPlainRun && "run: npm test" }, () => {
  const module = new WebAssembly.Module(readFileSync("dist/core.wasm"));
  assert.equal(WebAssembly.Module.customSections(module, "name").length, 1);
});
