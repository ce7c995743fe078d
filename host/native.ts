// Runs the system's tools, and keeps what they build so that it is built only once.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, readdirSync, renameSync, rmSync } from "node:fs";
import { delimiter, join, parse } from "node:path";
import { OctavoError } from "./errors.js";
import { builtFile, cacheFolder, withoutInterruption } from "./files.js";

export interface Tool {
  program: string;
  /** The Debian packages that provide it. */
  packages: string;
}

export const HOST_COMPILER: Tool = { program: process.env.CC || "cc", packages: "gcc libc6-dev" };

export function missing(what: string, packages: string): OctavoError {
  return new OctavoError(`${what} is missing. Install it with: sudo apt-get install ${packages}`);
}

/** Returns what it printed. It can open `descriptor` as /dev/fd/3. */
export function runTool({ program, packages }: Tool, args: string[], cwd?: string, descriptor?: number): string {
  // Debian keeps the tools for file systems where an ordinary user's PATH does not look.
  const env = { ...process.env, PATH: [process.env.PATH, "/usr/sbin"].join(delimiter), LC_ALL: "C.UTF-8" };
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 26,
    stdio: ["pipe", "pipe", "pipe", descriptor ?? "ignore"],
  });
  if (error) throw missing(program, packages);
  if (status === 0) return stdout;
  const lines = stderr.trim().split("\n");
  throw new OctavoError(`${program} failed: ${lines.find((line) => /error|undefined/.test(line)) ?? lines.at(-1)}`);
}

export function builtFilesIn(...folder: string[]): string[] {
  return readdirSync(builtFile(...folder)).map((name) => builtFile(...folder, name));
}

/** The path of a file in the cache, which `make` writes unless these settings and files have made it before. */
export function cached(name: string, settings: unknown, files: string[], make: (path: string) => void): string {
  const hash = createHash("sha256").update(JSON.stringify([process.platform, process.arch, settings]));
  for (const file of files) hash.update(readFileSync(file));
  const path = join(cacheFolder(), `${parse(name).name}-${hash.digest("hex").slice(0, 16)}${parse(name).ext}`);
  if (existsSync(path)) return path;
  // Another process may be at it too, so the file only takes its name when it is whole.
  const draft = `${path}.${process.pid}`;
  mkdirSync(cacheFolder(), { recursive: true });
  withoutInterruption(() => {
    try {
      make(draft);
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  });
  return path;
}
