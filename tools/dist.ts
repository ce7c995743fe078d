// The files that Octavo runs from.
import { copyFileSync, cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { BOARDS, type BoardName } from "../boards/index.js";
import { builtInFonts } from "./assets/fonts.js";
import { buildAssetPack } from "./assets/pack.js";
import { compileForBoard } from "./board-module.js";
import { boardHeader } from "./board-source.js";
import { bundle } from "./bundles.js";
import { compile } from "./compile.js";
import { buildGuide } from "./guide.js";
import { unpackWasm3 } from "./wasm3-sources.js";

/** `octavo firmware` goes on from these. */
async function buildBoards(): Promise<void> {
  for (const folder of ["esp32c3", "runtimes"]) cpSync(`boards/${folder}`, `dist/${folder}`, { recursive: true });
  for (const [name, board] of Object.entries(BOARDS)) {
    mkdirSync(`dist/boards/${name}`, { recursive: true });
    writeFileSync(`dist/boards/${name}/board.h`, boardHeader(board));
    writeFileSync(`dist/boards/${name}/module.wasm`, await compileForBoard(name as BoardName));
  }
}

export async function buildDist(): Promise<void> {
  const core = await compile("assembly/desktop.ts");
  const assets = await buildAssetPack(core, builtInFonts());
  rmSync("dist", { recursive: true, force: true });
  mkdirSync("dist");
  writeFileSync("dist/core.wasm", core);
  writeFileSync("dist/assets.bin", assets);
  writeFileSync("build/debug-core.wasm", await compile("assembly/desktop.ts", { flags: ["--target", "debug"] }));
  writeFileSync("dist/Octavo guide.epub", await buildGuide("docs/guide.md"));
  unpackWasm3("dist/wasm3");
  copyFileSync("host/engines/wasm3-binding.c", "dist/wasm3-binding.c");
  cpSync("host/cpu/hooks", "dist/hooks", { recursive: true });
  await buildBoards();
  await bundle();
  console.log(`Built dist/: a core of ${core.length} bytes and ${assets.length} bytes of assets.`);
}
