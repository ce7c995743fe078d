// The static site: the installer with its images, and the simulator.
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { BOARDS, type BoardName } from "../../boards/index.js";
import { buildFirmware } from "../../host/firmware/build.js";
import type { ListedImage } from "../../host/site/images.js";
import { FOR_BROWSERS, PAGE, noticesFor } from "../bundles.js";

export type Build = Pick<ListedImage, "board" | "aot">;

export const EVERY_BUILD: Build[] = (Object.keys(BOARDS) as BoardName[]).flatMap((board) => [
  { board, aot: false },
  { board, aot: true },
]);

const ENTRY_POINTS = {
  index: "host/site/install/index.html",
  main: "host/site/install/main.ts",
  style: "host/site/install/style.css",
  "try/index": `${PAGE}/index.html`,
  "try/style": `${PAGE}/style.css`,
  "try/icon": `${PAGE}/icon.svg`,
  "try/main": "host/site/try/main.ts",
  worker: "host/site/try/worker.ts",
};

function writeImages(folder: string, builds: Build[]): void {
  mkdirSync(folder, { recursive: true });
  const listed = builds.map(({ board, aot }): ListedImage => {
    const [file, image] = [`octavo-${board}${aot ? "-aot" : ""}.bin`, buildFirmware(board, aot)];
    writeFileSync(join(folder, file), image);
    const { title, caution } = BOARDS[board];
    return { board, title, caution, aot, file, sha256: createHash("sha256").update(image).digest("hex") };
  });
  writeFileSync(join(folder, "index.json"), JSON.stringify(listed));
  writeFileSync(join(folder, "SHA256SUMS"), listed.map(({ sha256, file }) => `${sha256}  ${file}\n`).join(""));
}

export async function buildSite(folder: string, builds: Build[]): Promise<void> {
  // Unsplit, so that the first page and the worker each find the core beside themselves.
  const { metafile } = await build({ ...FOR_BROWSERS, splitting: false, entryPoints: ENTRY_POINTS, outdir: folder });
  for (const name of ["core.wasm", "assets.bin"]) copyFileSync(`dist/${name}`, join(folder, name));
  copyFileSync("dist/Octavo guide.epub", join(folder, "guide.epub"));
  writeFileSync(join(folder, "NOTICES.txt"), noticesFor(Object.keys(metafile.inputs)));
  writeImages(join(folder, "images"), builds);
}
