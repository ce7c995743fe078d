// Wall-clock times on this computer, beside mutool's and zlib's. Each command is a new process with nothing cached.
import { execFileSync } from "node:child_process";
import { devNull } from "node:os";
import { join } from "node:path";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { build } from "esbuild";
import { unzipSync } from "fflate";
import { builtFile } from "../../host/files.js";
import { runTool } from "../../host/native.js";
import { MOBY_DICK, SAMPLES, sample } from "./books.js";
import { loadInflate } from "./inflate.js";
import { type Cell, table } from "./table.js";

const RUNS = 7;
const DRAW_PAGES = "build/draw-pages.js";
const BOOK = join(SAMPLES, MOBY_DICK);

function timed(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** They take turns, so that a busy spell slows both. */
function sideBySide(label: string, ours: () => void, theirs: () => void): Cell[] {
  const runs = Array.from({ length: RUNS }, () => [timed(ours), timed(theirs)]);
  const median = (side: number): number => runs.map((run) => run[side] ?? 0).sort((a, b) => a - b)[RUNS >> 1] ?? 0;
  return [label, `${median(0).toFixed(0)} ms`, `${median(1).toFixed(0)} ms`, (median(0) / median(1)).toFixed(2)];
}

/** With no environment, since a variable such as NODE_EXTRA_CA_CERTS slows the start of Node. */
function node(...args: string[]): () => void {
  return () => execFileSync(process.execPath, args, { stdio: "ignore", env: {} });
}

function mutool(format: string): () => void {
  const args = ["draw", "-q", "-F", format, "-W", "480", "-H", "800", "-S", "24", "-o", devNull, BOOK];
  return () => runTool({ program: "mutool", packages: "mupdf-tools" }, args, ".");
}

async function inflateRow(): Promise<Cell[]> {
  const files = unzipSync(sample(MOBY_DICK), { filter: ({ name }) => /html$/.test(name) });
  const plain = Buffer.concat(Object.values(files));
  const packed = deflateRawSync(plain);
  const inflate = await loadInflate();
  if (!inflate(packed, plain.length).equals(plain)) throw new Error("The core's inflate gave other bytes");
  return sideBySide(
    `Inflate ${(plain.length / 1e6).toFixed(1)} MB of its XHTML, beside zlib`,
    () => inflate(packed, plain.length),
    () => inflateRawSync(packed, { chunkSize: plain.length + 1 }),
  );
}

export async function desktopReport(): Promise<string> {
  const bundle = { bundle: true, platform: "node", format: "esm", packages: "external" } as const;
  const alias = { "#contract": "./build/contract.ts" };
  await build({ ...bundle, alias, entryPoints: ["tools/bench/draw-pages.ts"], outfile: DRAW_PAGES });
  return table(
    ["Moby-Dick", "Octavo", "The other", "Ratio"],
    [
      sideBySide(
        "`text --paged`, beside `mutool draw -F txt`",
        node(builtFile("cli.js"), "text", "--paged", BOOK),
        mutool("txt"),
      ),
      sideBySide("Draw every page, beside `mutool draw -F pgm`", node(DRAW_PAGES, BOOK), mutool("pgm")),
      await inflateRow(),
    ],
  );
}
