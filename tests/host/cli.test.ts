import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PNG } from "pngjs";
import { MEMORY_LIMIT_BYTES } from "#contract";
import { CLI, folderWith, octavo } from "../support/cli.js";
import { epub, oneChapter, prose, tocNav, xhtml } from "../support/epub.js";
import { open, walk } from "../support/reading.js";

const BOOK = epub([xhtml("<h1>One</h1><p>Some text.</p>"), xhtml(prose(20))], { nav: tocNav([["c0.xhtml", "First"]]) });
const PAGES = walk(open(BOOK));

function setUp(t, book = BOOK) {
  const folder = folderWith(t, { "a book.epub": book });
  return { folder, file: join(folder, "a book.epub") };
}

test("every command has help", () => {
  for (const command of ["simulate", "info", "text", "render", "run"]) {
    assert.match(octavo("--help").stdout, new RegExp(`^  ${command} `, "m"));
    const { status, stdout } = octavo(command, "--help");
    assert.deepEqual([status, stdout.split(" ", 3).join(" ")], [0, `Usage: octavo ${command}`]);
  }
});

test("wrong usage exits with 2", () => {
  for (const line of [
    "",
    "nosuch",
    "text",
    "text a --size 49",
    "text a --engine x",
    "render a",
    "render a --out b --pages 5-1",
    "run . --keys jump",
  ]) {
    const { status, stderr } = octavo(...line.split(" ").filter(Boolean));
    assert.equal(status, 2, line);
    assert.match(stderr, /^(error|Usage):/);
  }
});

test("a file that is not there, or a folder, exits with 1", (t) => {
  const { folder } = setUp(t);
  assert.equal(octavo("info", "no.epub").stderr, "octavo: no.epub: There is no such file.\n");
  assert.equal(octavo("text", folder).stderr, `octavo: ${folder}: This is a folder, not a file.\n`);
  assert.equal(octavo("run", join(folder, "no")).status, 1);
});

test("info prints a summary, or JSON", (t) => {
  const { file } = setUp(t);
  assert.match(octavo("info", file).stdout, /^Title +Tides\n.*Contents\n {2}First\n$/s);
  const { format, metadata, spine, toc } = JSON.parse(octavo("info", file, "--json").stdout);
  assert.deepEqual([format, metadata.title, spine.length], ["epub", "Tides", 2]);
  assert.deepEqual(toc, [{ label: "First", href: "book/c0.xhtml", children: [] }]);
});

test("text prints paragraphs, or pages, and writes nothing beside the book", (t) => {
  const { folder, file } = setUp(t);
  assert.equal(
    octavo("text", file).stdout,
    `One\n\nSome text.\n\n${prose(20).replace(/<.*?>/g, "").trim().replaceAll("\n", "\n\n")}\n`,
  );
  assert.equal(octavo("text", file, "--paged").stdout, PAGES.map((page) => `${page}\n\f`).join(""));
  assert.deepEqual(readdirSync(folder), ["a book.epub"]);
});

test("an added hyphen is U+00AD on a page, and gone from the plain text", (t) => {
  const { file } = setUp(t, oneChapter("un&shy;char&shy;ac&shy;ter&shy;is&shy;ti&shy;cal&shy;ly ".repeat(9)));
  assert.match(octavo("text", file, "--paged").stdout, /[a-z]\u00ad\n[a-z]/);
  assert.equal(octavo("text", file).stdout, `${"uncharacteristically ".repeat(9).trim()}\n`);
});

test("text stops quietly when its reader does", (t) => {
  const { file } = setUp(t, oneChapter(prose(3000)));
  const { status, stderr } = spawnSync("bash", ["-o", "pipefail", "-c", '"$0" text "$1" | head -1', CLI, file], {
    encoding: "utf8",
  });
  assert.deepEqual([status, stderr], [0, ""]);
});

test("render saves the pages asked for, in four shades or two", (t) => {
  const { folder, file } = setUp(t);
  const render = (out, ...flags) => octavo("render", file, "--out", join(folder, out), ...flags);
  const shades = (out) =>
    [...new Set(PNG.sync.read(readFileSync(join(folder, out, "page-0002.png"))).data)].sort((a, b) => a - b);
  render("some", "--pages", "2-3");
  render("all", "--pages", "all", "--ink", "black");
  assert.deepEqual(readdirSync(join(folder, "some")), ["page-0002.png", "page-0003.png"]);
  assert.equal(readdirSync(join(folder, "all")).length, PAGES.length);
  assert.deepEqual(
    [shades("some"), shades("all")],
    [
      [0, 85, 170, 255],
      [0, 255],
    ],
  );
  assert.match(render("none", "--pages", "99").stderr, new RegExp(`has only ${PAGES.length} pages`));
});

test("run presses keys, and the next run resumes", (t) => {
  const { folder } = setUp(t);
  const run = (...flags) => JSON.parse(octavo("run", folder, "--json", ...flags).stdout);
  assert.equal(run().screen, "library");
  assert.deepEqual(run("--open", "a book.epub", "--keys", "hold-right down right left"), {
    screen: "reading",
    book: "a book.epub",
    text: PAGES[2],
    ramBytes: MEMORY_LIMIT_BYTES,
    steps: ["start", "hold-right", "down", "right", "left"].map((key) => ({ key, instructions: null })),
  });
  assert.equal(run("--screenshot", join(folder, "shot.png")).text, PAGES[2]);
  const { width, height } = PNG.sync.read(readFileSync(join(folder, "shot.png")));
  assert.deepEqual([width, height], [480, 800]);
  assert.ok(readFileSync(join(folder, "a book.epub")).equals(BOOK));
});

test("run reports a refusal both ways", (t) => {
  const { status, stdout, stderr } = octavo("run", setUp(t, "").folder, "--open", "a book.epub", "--json");
  assert.deepEqual([status, JSON.parse(stdout).screen], [1, "refused"]);
  assert.match(stderr, /^octavo: .*a book\.epub: The file is empty\.\n$/);
});

test("wasm3 without a compiler says how to get one", (t) => {
  const { folder, file } = setUp(t);
  const env = { ...process.env, CC: "no-such-cc", XDG_CACHE_HOME: folder };
  const { status, stderr } = spawnSync(process.execPath, [CLI, "text", file, "--engine", "wasm3"], {
    env,
    encoding: "utf8",
  });
  assert.equal(status, 1);
  assert.match(stderr, /^octavo: .*apt-get install gcc.*\n$/);
});
