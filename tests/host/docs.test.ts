// What can be checked of the manual.
import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import * as map from "#contract";

const PAGES = readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : []));

test("every link leads to a file, and the README lists every page", () => {
  for (const page of ["README.md", "NOTICES.md", ...PAGES]) {
    for (const [, path] of readFileSync(page, "utf8").matchAll(/\]\((?!http)([^)#]+)/g))
      assert.ok(existsSync(join(dirname(page), path)), `${path} in ${page}`);
  }
  assert.deepEqual(
    PAGES.filter((page) => !readFileSync("README.md", "utf8").includes(`](${page})`)),
    [],
  );
});

test("the walk from a key to the pixels names only what the core has", () => {
  const walk = /## From a key to the pixels(.*?)##/s.exec(readFileSync("docs/architecture.md", "utf8"))[1];
  const files = readdirSync("assembly", { recursive: true }).filter((name) => name.endsWith(".ts"));
  const core = files.map((name) => readFileSync(join("assembly", name), "utf8")).join("\n");
  const names = Array.from(walk.matchAll(/`(\w+)`/g), ([, name]) => name);
  assert.ok(names.length > 20);
  assert.deepEqual(
    names.filter((name) => !new RegExp(`(function|class|^ ) ${name}\\b`, "m").test(core)),
    [],
  );
});

test("the memory map is the build's", () => {
  const rows = readFileSync("docs/architecture.md", "utf8").matchAll(
    /^\| (?:The start|`([A-Z_]+)`) +\| +([\d,]+) \|/gm,
  );
  let address = 0;
  for (const [, name, bytes] of rows) {
    assert.equal(name ? map[name] : 0, address, name);
    address += Number(bytes.replace(",", ""));
  }
  assert.equal(address, map.MEMORY_LIMIT_BYTES);
});
