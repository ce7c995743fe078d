// No command destroys a user's files.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { CLI, folderWith, octavo } from "../support/cli.js";
import { oneChapter, prose } from "../support/epub.js";
import { needsBoard } from "../support/needs.js";

const BOOK = oneChapter(prose(40));
const FONT = readFileSync("node_modules/@expo-google-fonts/jetbrains-mono/400Regular/JetBrainsMono_400Regular.ttf");

async function simulate(t, folder, ...flags) {
  const env = { ...process.env, TMPDIR: folderWith(t) };
  const server = spawn(process.execPath, [CLI, "simulate", folder, "--no-open", "--port", "0", ...flags], { env });
  t.after(() => server.kill("SIGKILL"));
  const [address] = /http\S+/.exec(await once(server.stdout, "data"));
  const kill = () => (server.kill("SIGKILL"), once(server, "exit"));
  return { address, kill, pid: server.pid, temporary: env.TMPDIR };
}

/** Sends a request, and waits for a screen that is settled and has those words. */
async function ask(address, request, words) {
  await fetch(`${address}request`, { method: "POST", body: JSON.stringify(request) });
  for (;;) {
    const events = (await fetch(`${address}events`)).body.pipeThrough(new TextDecoderStream());
    let received = "";
    for await (const piece of events) if (/event: snapshot\n.*\n\n/.test((received += piece))) break;
    const snapshot = JSON.parse(/event: snapshot\ndata: (.*)/.exec(received)[1]);
    assert.equal(snapshot.failure, "");
    if (snapshot.activity !== "busy" && words.test(snapshot.text)) return snapshot;
    await setTimeout(100);
  }
}

test("a folder in use is refused by naming its holder, and is free once that has been killed", async (t) => {
  const folder = folderWith(t, { "a.epub": BOOK });
  const { kill, pid } = await simulate(t, folder);
  for (const command of ["run", "simulate"]) {
    const { status, stderr } = octavo(command, folder);
    assert.equal(status, 1);
    assert.match(stderr, new RegExp(`in use by octavo simulate \\(process ${pid} `));
  }
  await kill();
  assert.equal(octavo("run", folder).status, 0);
  assert.ok(!readdirSync(join(folder, ".octavo")).includes("lock"));
});

test(
  "a board reads a file whose name FAT cannot hold, and a killed simulator has saved its place",
  needsBoard(),
  async (t) => {
    const path = 'Sea: "one"/What? A|B.epub';
    const folder = folderWith(t, { [path]: BOOK, 'Sea: "one"/What_ A_B.epub': oneChapter("other") });
    const { address, kill, temporary } = await simulate(t, folder, "--engine", "board");
    assert.equal((await ask(address, { action: "open", path }, /^The w0x0/)).book, path);
    const { text } = await ask(address, { action: "key", key: "right" }, /^(?!The w0x0)/);
    await kill();
    assert.deepEqual(readdirSync(temporary), []);
    assert.equal(octavo("run", folder).stdout.trim(), text);
  },
);

describe("an output", () => {
  const FILES = { "a.epub": BOOK, "a.ttf": FONT, "list.json": "milk", "b.epub": "a diary", "page-0001.png": "a diary" };
  for (const args of [
    ["run", ".", "--open", "a.epub", "--screenshot", "a.epub"],
    ["font", "a.ttf", "--out", "a.ttf"],
    ["font", "a.ttf", "--out", "a.epub"],
    ["firmware", "--out", "a.epub"],
    ["convert", "a.epub", "a.epub"],
    ["convert", "a.epub", "b.epub"],
    ["convert", "a.epub", "list.json"],
    ["render", "a.epub", "--out", "."],
  ]) {
    test(`is refused by ${args.join(" ")}`, (t) => {
      const cwd = folderWith(t, FILES);
      const { status, stderr } = spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: "utf8" });
      assert.equal(status, 1);
      assert.match(stderr, /being read|left as it is/);
      assert.deepEqual(readdirSync(cwd).sort(), Object.keys(FILES).sort());
      for (const [name, bytes] of Object.entries(FILES))
        assert.ok(readFileSync(join(cwd, name)).equals(Buffer.from(bytes)), name);
    });
  }

  test("that replaces an earlier one says so", (t) => {
    const cwd = folderWith(t, { "a.epub": BOOK });
    for (const args of [
      ["convert", "a.epub", "b.azw3"],
      ["run", ".", "--screenshot", "a.png"],
      ["render", "a.epub", "--out", "pages"],
    ]) {
      const [first, second] = [0, 1].map(() => spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: "utf8" }));
      assert.deepEqual(
        [first.status, second.status, /replaced/.test(first.stderr), /replaced/.test(second.stderr)],
        [0, 0, false, true],
      );
    }
  });
});

test("a chapter that would not fit in the heap is refused at once, and one that just fits is converted", (t) => {
  const chapterOf = (count) => oneChapter(Array.from({ length: count }, (_, n) => `<p>a ${n} <i>b</i></p>`).join(""));
  const cwd = folderWith(t, { "large.epub": chapterOf(600_000), "fits.epub": chapterOf(36_000) });
  const run = (heap, ...args) =>
    spawnSync(process.execPath, [`--max-old-space-size=${heap}`, CLI, ...args], { cwd, encoding: "utf8" });
  for (const args of [
    ["check", "large.epub"],
    ["convert", "large.epub", "b.epub"],
  ]) {
    const { status, stderr } = run(512, ...args);
    assert.deepEqual([status, /14\.\d MB needs more memory.*max-old-space-size=\d+/.test(stderr)], [1, true]);
  }
  assert.equal(run(128, "convert", "fits.epub", "b.epub").status, 0);
});
