// The board engine, as the commands use it.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, test } from "node:test";
import { MEMORY_LIMIT_BYTES } from "#contract";
import { firmwareFile } from "../support/board.js";
import { CLI, folderWith, octavo } from "../support/cli.js";
import { epub, item, oneChapter, prose, tocNav, xhtml } from "../support/epub.js";
import { IS_LONG, needsBoard, needsShared, sampleBooks, samplesToTest } from "../support/needs.js";
import { frameHash, open, walk } from "../support/reading.js";

const BOOK = epub([xhtml(`<h1>Ἰλιάς 漢</h1><hr/>${prose(12)}`), xhtml("<p>end</p>")]);
const PAGES = walk(open(BOOK));

function assertSameFrames(book, settings, keys) {
  const frames = (engine) => {
    const reader = open(book, { ...settings, engine, drawsPixels: true });
    const seen = [frameHash(reader), ...keys.map((key) => (reader.turn(key), frameHash(reader)))];
    reader.close();
    return seen;
  };
  assert.deepEqual(frames("board"), frames("v8"));
}

for (const board of ["x4", "x3", "devkit"]) {
  describe(`the ${board}'s panel shows V8's frames`, needsBoard(), () => {
    for (const ink of ["grey", "black"]) {
      test(`in ${ink} ink`, () => assertSameFrames(BOOK, { board, ink }, ["right", "right", "left", "back", "power"]));
    }
    for (const turn of [90, 180, 270]) {
      test(`turned by ${turn} degrees`, () =>
        assertSameFrames(BOOK, { board, turn, ink: "grey", paper: turn === 90 ? "dark" : "light" }, ["right"]));
    }
    // The compiled firmware is quicker to emulate, so it takes the large books.
    const names = IS_LONG ? /moby|lgpsi|epictetus|intro-ru/ : board === "x4" ? /lgpsi/ : /intro-ru/;
    for (const [index, file] of samplesToTest("epub", names).entries()) {
      const settings = { board, ink: index % 2 ? "black" : "grey" };
      test(`of ${basename(file)}`, needsShared(), () =>
        assertSameFrames(readFileSync(file), settings, ["hold-right", "right"]),
      );
    }
  });
}

describe("compiled ahead of time, it shows V8's frames", needsBoard(), () => {
  const compiled = (settings) => ({ ...settings, image: firmwareFile("x4", "--aot") });
  test("of pages and menus", () =>
    assertSameFrames(BOOK, compiled({ ink: "grey" }), ["right", "right", "left", "confirm", "right", "back", "back"]));
  for (const file of ["epub", "kindle"].flatMap((kind) =>
    samplesToTest(kind, /(moby|rabbit|epictetus|intro-ru).*\.(epub|azw3|mobi)$/),
  )) {
    test(`of ${basename(file)}`, () => assertSameFrames(readFileSync(file), compiled(), ["hold-right", "right"]));
  }
});

describe("commands", needsBoard(), () => {
  for (const flags of [[], ["--aot"]]) {
    test(`firmware ${flags} reports an image that is under the budget`, flags.length ? needsBoard() : {}, (t) => {
      const out = join(folderWith(t), "new", "octavo.bin");
      const { imageBytes, ramBytes, ...free } = JSON.parse(octavo("firmware", "--out", out, "--json", ...flags).stdout);
      assert.equal(imageBytes, readFileSync(out).length);
      assert.ok(ramBytes > MEMORY_LIMIT_BYTES);
      assert.ok(free.freeRamBytes >= 2000 && free.freeFlashBytes >= 800 * 1024, JSON.stringify(free));
      assert.deepEqual(free, { freeRamBytes: 120_000 - ramBytes, freeFlashBytes: 0x640000 - imageBytes });
    });
  }

  test("firmware without its compiler says how to get it", (t) => {
    const folder = folderWith(t);
    const env = { PATH: folder, XDG_CACHE_HOME: folder };
    const { status, stderr } = spawnSync(process.execPath, [CLI, "firmware", "--out", join(folder, "a.bin")], {
      env,
      encoding: "utf8",
    });
    assert.equal(status, 1);
    assert.match(stderr, /^octavo: .*apt-get install gcc-riscv64-unknown-elf picolibc.*\n$/);
  });

  test("text, info and render give what they give on V8", (t) => {
    const folder = folderWith(t, { "déjà vu.epub": BOOK });
    const file = join(folder, "déjà vu.epub");
    for (const command of [
      ["text", "--paged"],
      ["info", "--json"],
    ]) {
      assert.equal(octavo(...command, file, "--engine", "board").stdout, octavo(...command, file).stdout);
    }
    assert.deepEqual(readdirSync(folder), ["déjà vu.epub"]);
    const [ours, theirs] = ["board", "v8"].map((engine) => {
      octavo("render", file, "--engine", engine, "--pages", "2", "--out", join(folder, engine));
      return readFileSync(join(folder, engine, "page-0002.png"));
    });
    assert.ok(ours.equals(theirs));
  });

  test("run gives modelled times and charge, which the slower flash raises", (t) => {
    const folder = folderWith(t, { "a.epub": BOOK });
    octavo("run", folder, "--open", "a.epub", "--keys", "right left");
    const run = (...flags) => JSON.parse(octavo("run", folder, "--json", "--keys", "right left left", ...flags).stdout);
    const [quick, slow] = [run("--engine", "board"), run("--engine", "board", "--flash-mhz", "40")];
    const [start, turn, , nothing] = quick.steps;
    const bootMs = 65 + firmwareFile().length * 0.16e-3;
    assert.ok(Math.abs(start.shownMs - (bootMs + start.ms + 1550)) < 0.2, JSON.stringify(start));
    assert.ok(Math.abs(turn.shownMs - (turn.ms + 505)) < 0.2 && turn.ms > 0, JSON.stringify(turn));
    assert.deepEqual(nothing, { key: "left", instructions: null, ms: null, shownMs: null });
    assert.ok(slow.steps[0].ms > start.ms * 1.02 && slow.microampHours > quick.microampHours);
    // It is on for about 12 seconds, at between 12 and 60 mA.
    assert.ok(quick.microampHours > 40 && quick.microampHours < 200, `${quick.microampHours}`);
    assert.deepEqual([run().microampHours, run().steps[0]], [undefined, { key: "start", instructions: null }]);
    assert.equal(octavo("run", folder, "--flash-mhz", "60").status, 2);
  });

  test("run counts instructions, and its card goes back to the folder for any engine to resume", (t) => {
    const folder = folderWith(t, { "a.epub": BOOK });
    const run = (...flags) => JSON.parse(octavo("run", folder, "--json", ...flags).stdout);
    const { text, steps, ramBytes, busBytes } = run(
      "--engine",
      "board",
      "--open",
      "a.epub",
      "--keys",
      "right hold-up hold-up right power power",
    );
    assert.equal(text, PAGES[1]);
    assert.deepEqual(
      steps.map(({ instructions }) => instructions && instructions > 1e4),
      [true, true, true, null, true, true, true],
    );
    assert.ok(ramBytes > MEMORY_LIMIT_BYTES && busBytes.panel > 96_000 && busBytes.card > 0);
    assert.equal(run("--keys", "right").text, PAGES[2]);
    assert.equal(run("--engine", "board", "--board", "devkit", "--keys", "power power").text, PAGES[2]);
  });
});

function assertSpareStacks(t, image) {
  const css = `@import "b.css"; ${Array.from({ length: 200 }, (_, n) => `div > .a${n} b[c~=d] + i { margin: 1em 2em; font: bold 9pt a }`).join("")}`;
  const body = `${"<div><b class='a1' c='d' style='margin: 1em'>".repeat(120)}<ol type="I"><li id="x">&notin; ${"w".repeat(400)}</ol>${prose(30)}`;
  const nav = tocNav(Array.from({ length: 300 }, (_, n) => [`c0.xhtml#${n ? n : "x"}`, `é ${n}`]));
  const files = { "book/a.css": css, "book/b.css": css };
  const items = Array.from({ length: 300 }, (_, n) => item(`i${n}`, `é%20${n}.xhtml`)).join("");
  const books = [
    oneChapter(body, '<link rel="stylesheet" href="a.css"/>', { nav, files, items }),
    epub([null]),
    Buffer.from("no book"),
  ];
  const most = { nativeBytes: 0, valueBytes: 0 };
  for (const book of [
    ...books,
    ...sampleBooks("epub")
      .filter((name) => IS_LONG && /pepys|ulysses/.test(name))
      .map((file) => readFileSync(file)),
  ]) {
    const reader = open(book, { engine: "board", image, drawsPixels: true });
    for (const key of ["hold-right", "left", "confirm", "back", "back"]) reader.turn(key);
    assert.equal(reader.screen, "library");
    const { stackMarks, landmarks } = reader.engine.machine;
    for (const name of Object.keys(most)) most[name] = Math.max(most[name], stackMarks[name]);
    assert.ok(
      most.nativeBytes < landmarks.nativeStackBytes * 0.75 && most.valueBytes <= landmarks.valueStackBytes,
      JSON.stringify(most),
    );
    reader.close();
  }
  t.diagnostic(JSON.stringify(most));
}

describe("the stacks keep a quarter spare on the books that go deepest", needsBoard(), () => {
  test("under wasm3", (t) => assertSpareStacks(t, firmwareFile()));
  test("compiled", needsBoard(), (t) => assertSpareStacks(t, firmwareFile("x4", "--aot")));
});
