// The independent judge of lost text. Both engines also stop at any touch of memory past the budget.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { SHARED, needs, needsCompiler, needsShared } from "../support/needs.js";

for (const engine of ["v8", "wasm3"]) {
  for (const kind of ["awkward", "epub", "kindle"]) {
    const options = {
      ...needs({ python3: "python3", mobitool: "libmobi-tools" }),
      ...(engine === "wasm3" && needsCompiler()),
      ...needsShared(),
    };
    test(`check-books ${kind} on ${engine}`, options, () => {
      const judge = [join(SHARED, "tools/check-books"), kind, "--engine", engine];
      const { status, stdout, stderr } = spawnSync("python3", judge, { encoding: "utf8" });
      assert.equal(status, 0, stdout + stderr);
    });
  }
}
