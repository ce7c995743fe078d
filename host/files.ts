// Where the built files are, and where Octavo keeps things on a desktop.
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

export function builtFile(...path: string[]): string {
  return join(dirname(createRequire(import.meta.url).resolve("#dist/core.wasm")), ...path);
}

export function cacheFolder(): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "octavo");
}

export function dataFolder(): string {
  return join(process.env.XDG_DATA_HOME || join(homedir(), ".local", "share"), "octavo");
}
