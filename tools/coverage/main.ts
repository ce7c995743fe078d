// `npm run coverage [-- TEST_FILE...]`: which functions and branches of the core the tests run under V8.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "../compile.js";
import { type Block, instrument } from "./instrument.js";

const FOLDER = "build/coverage";
/** The other suites spend their time on the board, in a browser, or on a build of their own. */
const SUITES = ["tests/host", "tests/limits", "tests/books", "tests/released"];

function filesIn(folder: string, ending: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.filter((name) => name.endsWith(ending)).map((name) => join(folder, name));
}

async function buildInstrumented(): Promise<Block[]> {
  const blocks: Block[] = [];
  const replacements: Record<string, string> = {};
  for (const file of filesIn("assembly", ".ts").sort()) {
    const changed = instrument(file, readFileSync(file, "utf8"), blocks.length);
    replacements[file] = changed.text;
    blocks.push(...changed.blocks);
  }
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, "core.wasm"), await compile("assembly/desktop.ts", { replacements }));
  return blocks;
}

/** Gives the numbers of the blocks that ran. */
function runTests(files: string[]): Set<number> {
  writeFileSync(join(FOLDER, "reached"), "");
  const env = {
    ...process.env,
    OCTAVO_COVERAGE: "1",
    NODE_OPTIONS: `--import ${new URL("preload.js", import.meta.url).href}`,
  };
  const flags = ["--import", "tsx", "--test", "--test-concurrency=2", "--test-reporter=dot"];
  process.exitCode = spawnSync(process.execPath, [...flags, ...files], { env, stdio: "inherit" }).status ?? 1;
  return new Set(readFileSync(join(FOLDER, "reached"), "utf8").match(/\d+/g)?.map(Number));
}

function share(name: string, all: Block[], missed: Block[], isFunction: boolean): string {
  const count = (blocks: Block[]): number => blocks.filter((block) => block.isFunction === isFunction).length;
  const run = count(all) - count(missed);
  return `${name}: ${run} of ${count(all)} (${((100 * run) / count(all)).toFixed(1)}%)`;
}

const blocks = await buildInstrumented();
const given = process.argv.slice(2);
const reached = runTests(given.length > 0 ? given : SUITES.flatMap((suite) => filesIn(suite, ".test.ts")));
const missed = blocks.filter((_, index) => !reached.has(index));
for (const { file, line, owner, isFunction } of missed) {
  console.log(`${file}:${line}  ${isFunction ? "all of" : "a branch of"} ${owner}`);
}
console.log(`\n${share("Functions", blocks, missed, true)}\n${share("Branches", blocks, missed, false)}`);
