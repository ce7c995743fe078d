// The independent judge of lost text. Both engines also stop at any touch of memory past the budget.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { join } from "node:path";
import { describe, test } from "node:test";
import { promisify } from "node:util";
import { SHARED, needs, needsCompiler, needsShared, onlyIfLong } from "../support/needs.js";

describe("check-books", { concurrency: 2 }, () => {
  for (const engine of ["wasm3", "v8"]) {
    for (const kind of ["epub", "kindle", "awkward"]) {
      const options = {
        ...needs({ python3: "python3", mobitool: "libmobi-tools" }),
        ...(engine === "wasm3" && needsCompiler()),
        ...(engine === "wasm3" && onlyIfLong()),
        ...needsShared(),
      };
      test(`${kind} on ${engine}`, options, async () => {
        const judge = [join(SHARED, "tools/check-books"), kind, "--engine", engine];
        await promisify(execFile)("python3", judge).catch(({ stdout, stderr }) => assert.fail(stdout + stderr));
      });
    }
  }
});
