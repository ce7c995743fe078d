// What the commands do with many books, wrong names, and a closed pipe.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { asSentence } from "../../host/cli/system-errors.js";
import { CLI, folderWith, octavo } from "../support/cli.js";
import { converted } from "../support/converting.js";
import { epub, oneChapter, tocNav, xhtml } from "../support/epub.js";
import { sourceSans } from "../support/fonts.js";

const BOOK = epub([xhtml("<p>The tide.</p>"), xhtml("<p>Another tide.</p>")], { nav: tocNav([["c1.xhtml", "Ebb"]]) });

test("check takes many books and folders, and goes on past one that cannot be read", async (t) => {
  const sound = await converted(BOOK);
  const folder = folderWith(t, {
    "a/one.epub": sound,
    "a/metadata.opf": "",
    "a/b/cut.epub": BOOK.subarray(0, 99),
    "two.epub": sound,
  });
  const paths = ["a", "none.epub", "two.epub"].map((name) => join(folder, name));
  const { status, stdout, stderr } = octavo("check", ...paths, "--json");
  const verdicts = JSON.parse(stdout).map(({ book, findings }) => [
    book.slice(folder.length + 1),
    findings.some(({ code }) => code === "refused"),
  ]);
  assert.deepEqual(verdicts, [
    ["a/b/cut.epub", true],
    ["a/one.epub", false],
    ["none.epub", true],
    ["two.epub", false],
  ]);
  assert.deepEqual([status, stderr], [1, "octavo: There are errors in 2 of 4 books.\n"]);
  assert.match(octavo("check", ...paths).stdout, /none.epub: error: There is no such file/);
});

test("check keeps its exit status when its output is closed", (t) => {
  const book = join(
    folderWith(t, { "a.epub": oneChapter('<a href="gone.xhtml">x</a><img src="gone.png"/>') }),
    "a.epub",
  );
  const script = 'set -o pipefail; "$0" "$1" check "$2" | true';
  assert.equal(spawnSync("bash", ["-c", script, process.execPath, CLI, book]).status, 1);
});

test("search names each hit's chapter", (t) => {
  const book = join(folderWith(t, { "a.epub": BOOK }), "a.epub");
  assert.match(octavo("search", book, "tide").stdout, /^0:\d+\tThe tide.\n1:\d+\tAnother tide.\tEbb\n$/);
  assert.equal(JSON.parse(octavo("search", book, "tide", "--json").stdout)[1].chapter, "Ebb");
});

test("a face that is not there is named, with the choices", (t) => {
  const folder = folderWith(t, { "a.epub": BOOK, "mine.ttf": readFileSync(sourceSans("TTF/SourceSans3-Regular.ttf")) });
  const said = (face) =>
    octavo("text", join(folder, "a.epub"), "--font", join(folder, "mine.ttf"), "--face", face).stderr;
  assert.match(said("snas"), /no face “snas”.* serif, sans, mono, Source Sans 3, mine\./);
  assert.deepEqual(["sans", "mine", "source sans 3"].map(said), ["", "", ""]);
  assert.match(octavo("run", folder, "--face", "snas").stderr, /no face “snas”/);
});

test("an error of the system's is a sentence", () => {
  const denied = Object.assign(new Error("EACCES: permission denied, open 'a.css'"), { errno: -13, path: "a.css" });
  assert.equal(asSentence(denied), "a.css: There is no permission to use it.");
  assert.throws(
    () => readFileSync(join(CLI, "x")),
    (error) => /x: Not a directory\.$/.test(asSentence(error)),
  );
});
