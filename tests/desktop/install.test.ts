// The package, installed outside the checkout.
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { buildSync } from "esbuild";
import { folderWith } from "../support/cli.js";
import { oneChapter } from "../support/epub.js";
import { needsBoard, onlyIfLong } from "../support/needs.js";

const MANIFEST = JSON.parse(readFileSync("package.json", "utf8"));

test("what is built imports only the packages that are installed with it, and uses them all", () => {
  const scripts = ["dist", "dist/node"].flatMap((folder) =>
    readdirSync(folder).flatMap((name) => (name.endsWith(".js") ? join(folder, name) : [])),
  );
  const imports =
    /(?:^import |^(?:import|export|}).* from |\bimport\(|\brequire\w*\(|url\)(?:\.resolve)?\()"((?:@[\w-]+\/)?[a-z][\w.:-]*)/gm;
  const used = scripts.flatMap((file) => Array.from(readFileSync(file, "utf8").matchAll(imports), ([, name]) => name));
  // postcss is a peer of its safe parser.
  assert.deepEqual(
    [...new Set([...used, "postcss"])].filter((name) => !isBuiltin(name)).sort(),
    Object.keys({ ...MANIFEST.dependencies, ...MANIFEST.optionalDependencies }).sort(),
  );
  assert.doesNotMatch(readFileSync("package-lock.json", "utf8"), /node_modules\/react/);
});

const SOURCES = {
  "npm pack": (cwd) =>
    join(cwd, execFileSync("npm", ["pack", "--silent", "--pack-destination", cwd], { encoding: "utf8" }).trim()),
  "a git URL": () => `git+file://${resolve(".")}`,
};

for (const [name, sourceFor] of Object.entries(SOURCES)) {
  const options = { ...needsBoard(), ...(name === "a git URL" && onlyIfLong()) };
  test(`from ${name}, the commands and the library work`, options, async (t) => {
    const cwd = folderWith(t, { "package.json": "{}", "a.epub": oneChapter("Low water") });
    const env = { ...process.env, XDG_CACHE_HOME: folderWith(t), XDG_DATA_HOME: folderWith(t) };
    const run = (program, ...args) => execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
    const command = join(cwd, "node_modules/.bin/octavo");
    run("npm", "install", sourceFor(cwd));
    assert.deepEqual(
      readdirSync(join(cwd, "node_modules"), { recursive: true }).filter((path) =>
        /(^|node_modules\/)react(-native)?[^/]*$/.test(path),
      ),
      [],
    );

    assert.equal(run(command, "text", "a.epub", "--engine", "wasm3"), "Low water\n");
    run(command, "render", "a.epub", "--out", "pages");
    assert.ok(existsSync(join(cwd, "pages/page-0001.png")));
    assert.ok(JSON.parse(run(command, "firmware", "--out", "a.bin", "--json")).ramBytes < 120_000);
    run(command, "convert", "a.epub", "a.azw3", "--shrink");
    const script = 'console.log(await (await (await import("octavo")).openBook("a.azw3")).text())';
    assert.equal(run(process.execPath, "--input-type=module", "--eval", script), "Low water\n");

    const server = spawn(command, ["simulate", "--no-open", "--port", "0"], { cwd, env });
    t.after(() => server.kill());
    const [address] = /http\S+/.exec(await once(server.stdout, "data"));
    for (const path of ["", "main.js", "screen.png"]) assert.equal((await fetch(address + path)).status, 200);
  });
}

const APP = `import { buildBook, openBook } from "octavo";
import "octavo/reader";

const bytes = await buildBook({ metadata: { title: "Tides" }, sections: [{ title: "Low water" }] });
const cover = await (await openBook(new Blob([bytes]))).cover();
const reader = document.createElement("octavo-reader");
reader.addEventListener("navigate", ({ detail }) => console.log(detail.position.offset, cover && new Blob([cover.bytes])));
await reader.open(bytes, { from: { chapter: 0, offset: 0 } });`;

test("without its optional packages it is small, reads books, suits a typed app, and names what a command lacks", (t) => {
  const cwd = folderWith(t, { "package.json": '{"type": "module"}', "a.epub": oneChapter("Low water") });
  const octavo = (...args) => spawnSync(join(cwd, "node_modules/.bin/octavo"), args, { cwd, encoding: "utf8" });
  execFileSync("npm", ["install", "--omit=optional", SOURCES["npm pack"](cwd)], { cwd, stdio: "pipe" });
  const files = readdirSync(cwd, { recursive: true }).filter((path) => path.startsWith("node_modules"));
  const bytes = files.reduce((sum, path) => sum + statSync(join(cwd, path)).size, 0);
  t.diagnostic(`${bytes} bytes`);
  assert.ok(bytes < 25e6, `${bytes}`);
  assert.deepEqual([octavo("text", "a.epub").stdout, octavo("--help").status], ["Low water\n", 0]);
  assert.match(octavo("send", "--list").stderr, /needs the optional package serialport/);
  assert.match(octavo("font", "a.epub", "--out", "a.octfont").stderr, /needs the optional package/);

  writeFileSync(join(cwd, "app.ts"), APP);
  const strictly = "--strict --noEmit --target es2022 --module nodenext app.ts".split(" ");
  assert.equal(spawnSync(resolve("node_modules/.bin/tsc"), strictly, { cwd, encoding: "utf8" }).stdout, "");
  assert.deepEqual(
    buildSync({ entryPoints: [join(cwd, "app.ts")], bundle: true, format: "esm", write: false }).warnings,
    [],
  );
});
