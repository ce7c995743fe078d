// Keeps two readers from using one folder as their card, since each would write over the other's notes.
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { OctavoError, errorCode } from "../errors.js";
import { OWN_FOLDER } from "./card.js";
import type { FolderCard } from "./folder-card.js";

interface Holder {
  command: string;
  pid: number;
  host: string;
  /** Tells the process from a later one with its number. It is empty where the system does not say. */
  started: string;
}

/** A lock with nothing readable in it may still be being written. */
const WRITING_MS = 2000;

function startOf(pid: number): string {
  const path = `/proc/${pid}/stat`;
  const fields = existsSync(path) ? readFileSync(path, "utf8").replace(/.*\) /s, "").split(" ") : [];
  // A process that has been killed stays listed until its parent asks after it.
  return fields[0] === "Z" ? "ended" : (fields[19] ?? "");
}

/** Of one on another computer, there is no telling. */
function isRunning({ pid, host, started }: Holder): boolean {
  try {
    return host !== hostname() || (process.kill(pid, 0) && startOf(pid) === started);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

function readHolder(path: string): Holder | undefined {
  try {
    const holder = JSON.parse(readFileSync(path, "utf8")) as Holder;
    return holder.pid > 0 ? holder : undefined;
  } catch {
    return undefined;
  }
}

function tryLock(path: string, holder: Holder): boolean {
  try {
    writeFileSync(path, JSON.stringify(holder), { flag: "wx" });
    return true;
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
    return false;
  }
}

/** Of two that find a lock stale, only one can move it aside. */
function breakLock(path: string): void {
  const aside = `${path}.${process.pid}`;
  try {
    renameSync(path, aside);
    rmSync(aside);
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw error;
  }
}

export const isLockFile = (path: string): boolean => path.startsWith(`${OWN_FOLDER}/lock`);

/** Holds the card until the process ends. `part` names a share of it that others need not wait for. */
export function lockCard(card: FolderCard, command: string, what = card.folder, part = ""): void {
  if (card.isWriteProtected) return;
  const path = join(card.folder, OWN_FOLDER, `lock${part}`);
  mkdirSync(join(card.folder, OWN_FOLDER), { recursive: true });
  while (!tryLock(path, { command, pid: process.pid, host: hostname(), started: startOf(process.pid) })) {
    const holder = readHolder(path);
    if (holder && isRunning(holder)) {
      const who = `octavo ${holder.command} (process ${holder.pid} on ${holder.host})`;
      throw new OctavoError(`${what}: It is in use by ${who}. Stop that first or, if it has stopped, delete ${path}.`);
    }
    const ageMs = Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
    if (holder || Math.abs(ageMs) > WRITING_MS) breakLock(path);
  }
  process.once("exit", () => rmSync(path, { force: true }));
}
