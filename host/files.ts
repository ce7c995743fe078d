// Where the built files are, where Octavo keeps things on a desktop, and how it writes a file.
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { OctavoError, errorMessage } from "./errors.js";

export function builtFile(...path: string[]): string {
  return join(dirname(createRequire(import.meta.url).resolve("#dist/core.wasm")), ...path);
}

export function cacheFolder(): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "octavo");
}

export function dataFolder(): string {
  return join(process.env.XDG_DATA_HOME || join(homedir(), ".local", "share"), "octavo");
}

/**
 * For short work that has temporary files, which Ctrl-C would leave behind. That still stops any tool that the work is
 * running, and the work then fails and clears up.
 */
export function withoutInterruption<Result>(work: () => Result): Result {
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"];
  const ignore = (): void => {};
  for (const signal of signals) process.on(signal, ignore);
  try {
    return work();
  } finally {
    for (const signal of signals) process.off(signal, ignore);
  }
}

/** The folder is gone when this returns. */
export function inTemporaryFolder<Result>(work: (folder: string) => Result): Result {
  return withoutInterruption(() => {
    const folder = mkdtempSync(join(tmpdir(), "octavo-"));
    try {
      return work(folder);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
}

/** The file takes its name only when it is whole, so a failure leaves whatever was there. */
export function writeWhole(path: string, bytes: Uint8Array): void {
  withoutInterruption(() => writeThroughDraft(path, bytes));
}

function writeThroughDraft(path: string, bytes: Uint8Array): void {
  const draft = join(dirname(path), `.octavo-${crypto.randomUUID()}.tmp`);
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, bytes, { flag: "wx", flush: true });
    renameSync(draft, path);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw new OctavoError(
      `${path}: It cannot be written: ${errorMessage(error).replace(/^\w+: |, \w+( '.*)?$/g, "")}.`,
    );
  }
}
