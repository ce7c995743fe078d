// What a suite needs from outside the project. A suite that lacks it is skipped, and says how to get it.
import { existsSync, readdirSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

export const SHARED = resolve("../shared");

export function findProgram(name) {
  return process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/** The options for a test that runs these programs, given as `{ program: "debian-package" }`. */
export function needs(programs) {
  const missing = Object.entries(programs).filter(([program]) => !findProgram(program));
  if (missing.length === 0) return {};
  const reason = `missing; run: sudo apt-get install ${[...new Set(missing.map(([, name]) => name))].join(" ")}`;
  if (process.env.OCTAVO_REQUIRE_PACKAGES) throw new Error(`A package is ${reason}`);
  return { skip: reason };
}

export const needsCompiler = () => needs({ cc: "gcc libc6-dev" });

export const needsShared = () => (existsSync(SHARED) ? {} : { skip: "the sample books are not at ../shared" });

export function sampleBooks(kind) {
  const folder = join(SHARED, "books", kind);
  return existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
}
