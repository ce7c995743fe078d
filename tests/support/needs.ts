// What a suite needs from outside the project. A suite that lacks it is skipped, and says how to get it.
import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { machine } from "node:os";
import { basename, delimiter, join, resolve } from "node:path";
import { test } from "node:test";

export const SHARED = resolve("../shared");

export function findProgram(name) {
  return [...process.env.PATH.split(delimiter), "/usr/sbin"].map((folder) => join(folder, name)).find(existsSync);
}

const isInstalled = (file) => file.startsWith("/") && existsSync(file);

/** The options for a test that needs these programs or files, given as `{ program: "debian-package" }`. */
export function needs(programs) {
  const missing = Object.entries(programs).filter(([program]) => !findProgram(program) && !isInstalled(program));
  if (missing.length === 0) return {};
  const reason = `missing; run: sudo apt-get install ${[...new Set(missing.map(([, name]) => name))].join(" ")}`;
  if (process.env.OCTAVO_REQUIRE_PACKAGES) throw new Error(`A package is ${reason}`);
  return { skip: reason };
}

export const needsCompiler = () => needs({ cc: "gcc libc6-dev" });

export const needsBoard = () =>
  needs({
    cc: "gcc libc6-dev",
    "riscv64-unknown-elf-gcc": "gcc-riscv64-unknown-elf",
    "/usr/lib/picolibc/riscv64-unknown-elf": "picolibc-riscv64-unknown-elf",
    [`/usr/lib/${machine()}-linux-gnu/libunicorn.so.2`]: "libunicorn2",
    "mkfs.fat": "dosfstools",
    mcopy: "mtools",
  });

export const needsEpubcheck = () => needs({ java: "epubcheck", "/usr/share/java/epubcheck.jar": "epubcheck" });

/** `npm run test:long` tries every case, where `npm test` tries a sample. */
export const IS_LONG = Boolean(process.env.OCTAVO_LONG);

export const onlyIfLong = () => (IS_LONG ? {} : { skip: "run: npm run test:long" });

export const needsShared = () => (existsSync(SHARED) ? {} : { skip: "the sample books are not at ../shared" });

export function sampleBooks(kind) {
  const folder = join(SHARED, "books", kind);
  return existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
}

/** For making a test of each. Without the books there would be no tests to skip, so one stands for them. */
export function samplesToTest(kind, names = /./) {
  const files = sampleBooks(kind).filter((file) => names.test(basename(file)));
  if (files.length === 0) test(`the samples in books/${kind}`, needsShared(), () => assert.fail(`none is ${names}`));
  return files;
}
