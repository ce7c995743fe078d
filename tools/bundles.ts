// The scripts in dist/: the command, the library for Node and for browsers, their types, and the simulator's page.
import { chmodSync, copyFileSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { build } from "esbuild";
import ts from "typescript";

export const PAGE = "host/simulator/page";
/** All that the public types are made of. Each can be declared without reading another. */
const PUBLIC_MODULES = [
  "entries/node",
  "entries/reader",
  "entries/types",
  "errors",
  "library/api",
  "model",
  "view/api",
];

/** Split, so that what is imported on demand brings in its packages only then. */
const COMMON = {
  bundle: true,
  splitting: true,
  format: "esm",
  logLevel: "warning",
  alias: { "#contract": "./build/contract.ts" },
} as const;

export const FOR_BROWSERS = {
  ...COMMON,
  metafile: true,
  target: "es2022",
  minify: true,
  inject: ["tools/buffer-shim.ts"] as string[],
  loader: { ".html": "copy", ".svg": "copy" },
} as const;

async function bundleForNode(): Promise<void> {
  const options = { ...COMMON, platform: "node", packages: "external", target: "node20" } as const;
  await build({
    ...options,
    entryPoints: { cli: "host/cli/main.ts" },
    outdir: "dist",
    banner: { js: "#!/usr/bin/env node" },
  });
  await build({ ...options, entryPoints: { index: "host/entries/node.ts" }, outdir: "dist/node" });
  chmodSync("dist/cli.js", 0o755);
}

/** Octavo's own, and the licence of each package that these bundled files come from. */
export function noticesFor(inputs: string[]): string {
  const packages = new Set(
    inputs.flatMap((file) => /^node_modules\/(.*node_modules\/)?(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
  );
  const licences = [...packages].flatMap((folder) =>
    readdirSync(folder).flatMap((name) => (/^licen[cs]e/i.test(name) ? `${folder}/${name}` : [])),
  );
  return ["LICENSE", "NOTICES.md", "fonts/OFL.txt", "fonts/PATTERNS.md", ...licences]
    .map((file) => `==== ${file.replace(/.*node_modules\//, "")}\n\n${readFileSync(file, "utf8")}`)
    .join("\n");
}

/** The folder stands by itself, so that it can be copied to any web server. */
async function bundleForBrowsers(): Promise<void> {
  const worker = "dist/web/octavo-worker.js";
  await build({
    ...FOR_BROWSERS,
    entryPoints: ["host/worker/main.ts"],
    outfile: worker,
    format: "iife",
    splitting: false,
  });
  writeFileSync("build/worker-script.txt", readFileSync(worker));
  const { metafile } = await build({
    ...FOR_BROWSERS,
    entryPoints: { octavo: "host/entries/browser.ts", "octavo-reader": "host/entries/reader.ts" },
    outdir: "dist/web",
    chunkNames: "octavo-chunk-[hash]",
    alias: { ...COMMON.alias, "#worker-script": "./build/worker-script.txt" },
  });
  for (const name of ["core.wasm", "assets.bin"]) copyFileSync(`dist/${name}`, `dist/web/${name}`);
  writeFileSync("dist/web/NOTICES.txt", noticesFor(Object.keys(metafile.inputs)));
}

function writeTypes(): void {
  for (const name of PUBLIC_MODULES) {
    const { outputText, diagnostics = [] } = ts.transpileDeclaration(readFileSync(`host/${name}.ts`, "utf8"), {});
    if (diagnostics[0]) throw new Error(`${name}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, " ")}`);
    mkdirSync(dirname(`dist/types/${name}`), { recursive: true });
    writeFileSync(`dist/types/${name}.d.ts`, outputText.replace(/^import "\..*\n/gm, ""));
  }
}

export async function bundle(): Promise<void> {
  const entryPoints = ["main.ts", "style.css", "index.html", "icon.svg"].map((name) => `${PAGE}/${name}`);
  await build({ ...FOR_BROWSERS, entryPoints, outdir: "dist/simulator" });
  await bundleForNode();
  await bundleForBrowsers();
  writeTypes();
}
