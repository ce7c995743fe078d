// The two promises: what a program used of a release still works, and what a release stored still opens whole.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, readdirSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, test } from "node:test";
import { folderWith } from "../support/cli.js";
import { SHARED, needsShared } from "../support/needs.js";
import { BOOKS } from "./books.js";
import { SAMPLE_WORDS, commands, entries, fixtures, library, outputs, positionsIn, wasm } from "./observe.js";
import { cardContents, packInk } from "./stored.js";

const RELEASES = readdirSync("tests/released", { withFileTypes: true }).filter((entry) => entry.isDirectory());

/** What has gone or changed. An object may gain fields, but a list must keep its length. */
function lost(released, now, path = "") {
  if (typeof released !== "object" || released === null || typeof now !== "object" || now === null)
    return released === now ? [] : [`${path}: ${JSON.stringify(released)} is now ${JSON.stringify(now)}`];
  if (Array.isArray(released) && released.length !== now.length) return [`${path} has another length`];
  return Object.entries(released).flatMap(([key, value]) => lost(value, now[key], `${path}/${key}`));
}

const assertKept = (released, now) => assert.deepEqual(lost(released, now), []);

/** A later search may find more, but each released position must still be that of a hit. */
async function assertPositions({ chapterCount, edges }, bytes, word) {
  const now = await positionsIn(bytes, word);
  assert.deepEqual(
    [now.chapterCount, edges.split(" ").filter((position) => !now.all.has(position))],
    [chapterCount, []],
  );
}

test("the comparison allows additions, and nothing else", () => {
  const released = { a: [1, { b: 2 }], c: null };
  assert.deepEqual(lost(released, { a: [1, { b: 2, more: 3 }], c: null, d: 4 }), []);
  for (const now of [
    { a: [1, { b: 2 }] },
    { a: [1, {}], c: null },
    { a: [1, { b: "2" }], c: null },
    { a: [1, { b: 2 }, 3], c: null },
  ])
    assert.equal(lost(released, now).length, 1, JSON.stringify(now));
});

for (const { name } of RELEASES) {
  const folder = join("tests/released", name);
  const record = JSON.parse(readFileSync(join(folder, "record.json"), "utf8"));

  describe(`the release ${name}`, () => {
    test("was observed on these very books", () => assertKept(record.fixtures, fixtures()));
    test("keeps its package's entries", async () => assertKept(record.entries, await entries()));
    test("keeps its types", (t) => {
      const user = folderWith(t, {
        "package.json": '{ "type": "module" }',
        "program.ts": readFileSync(join(folder, "program.ts")),
      });
      mkdirSync(join(user, "node_modules"));
      symlinkSync(resolve("."), join(user, "node_modules/octavo"));
      const flags = "--noEmit --strict --target es2022 --module nodenext --lib es2022,dom program.ts".split(" ");
      const { status, stdout } = spawnSync(resolve("node_modules/.bin/tsc"), flags, { cwd: user, encoding: "utf8" });
      assert.deepEqual([stdout, status], ["", 0]);
    });
    test("keeps its commands and their flags", () => assertKept(record.commands, commands()));
    test("keeps its commands' output, screens and exit codes", (t) => assertKept(record.outputs, outputs(t)));
    test("keeps its library's answers and error codes", async () => assertKept(record.library, await library()));

    test("keeps its Wasm interface, and asks no more of a host", async () => {
      const now = await wasm();
      assertKept(record.wasm, now);
      assertKept(now.imports, record.wasm.imports);
    });

    test("has a card that opens whole", (t) => assertKept(record.card, cardContents(t, join(folder, "card"))));
    test("has a font pack that draws the same", (t) =>
      assertKept(record.pack, packInk(t, join(folder, "frozen.octfont"))));

    for (const [book, positions] of Object.entries(record.positions))
      test(`keeps the chapters and positions of ${book}`, () => assertPositions(positions, BOOKS[book], "marker"));
    for (const [path, positions] of Object.entries(record.samples)) {
      test(`keeps the chapters and positions of ${path}`, needsShared(), () =>
        assertPositions(positions, readFileSync(join(SHARED, "books", path)), SAMPLE_WORDS[path]),
      );
    }
  });
}
