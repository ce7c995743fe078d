// Writes what a command makes. It never writes over an input, or over a file of another kind, and says what it replaces.
import { closeSync, existsSync, openSync, readSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import { FONT_MAGIC } from "#contract";
import { OctavoError } from "../errors.js";
import { writeWhole } from "../files.js";
import { warn } from "./output.js";

export interface FileKind {
  name: string;
  /** For a file's first bytes, read as Latin-1. */
  start: RegExp;
}

const fontMagic = Buffer.from(Uint32Array.of(FONT_MAGIC).buffer).toString("latin1");

export const KINDS = {
  png: { name: "a PNG picture", start: /^\x89PNG/ },
  fontPack: { name: "a font pack", start: new RegExp(`^${fontMagic}`) },
  firmware: { name: "a firmware image", start: /^\xe9.{31}2T\xcd\xab/s },
  zip: { name: "a book of that format", start: /^PK/ },
  kindle: { name: "a Kindle book", start: /^.{60}BOOKMOBI/s },
  json: { name: "JSON", start: /^\s*[{[]/ },
} satisfies Record<string, FileKind>;

function startOf(path: string): string {
  const bytes = Buffer.alloc(128);
  const descriptor = openSync(path, "r");
  try {
    return bytes.toString("latin1", 0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}

/** With its links followed, as far as it exists. */
function realPath(path: string): string {
  return existsSync(path)
    ? realpathSync(path)
    : realPath(dirname(path)) + sep + path.slice(dirname(path).length).replace(sep, "");
}

/** An input may be a folder. */
function wouldChange(input: string, output: string): boolean {
  const [from, to] = [input, output].map((path) => (existsSync(path) ? statSync(path) : undefined));
  const isSame = from !== undefined && from.ino === to?.ino && from.dev === to.dev;
  return isSame || realPath(resolve(output)).startsWith(realPath(resolve(input)) + sep);
}

/** Comes before the work, so that none is wasted. Returns whether an earlier output is there. */
export function checkOutput(path: string, kind: FileKind, inputs: string[] = []): boolean {
  if (inputs.some((input) => wouldChange(input, path)))
    throw new OctavoError(`${path}: Writing there would change a file that is being read.`);
  const stats = existsSync(path) ? statSync(path) : undefined;
  if (stats?.isDirectory()) throw new OctavoError(`${path}: Something that is not a file has that name.`);
  if (!stats?.isFile() || stats.size === 0) return false;
  if (!kind.start.test(startOf(path)))
    throw new OctavoError(`${path}: A file that is not ${kind.name} has that name. It is left as it is.`);
  return true;
}

export function writeOutput(path: string, kind: FileKind, bytes: Uint8Array): void {
  const isReplaced = checkOutput(path, kind);
  // A device or a pipe, such as /dev/stdout, is written to and not replaced.
  if (existsSync(path) && !statSync(path).isFile()) writeFileSync(path, bytes);
  else writeWhole(existsSync(path) ? realpathSync(path) : path, bytes);
  if (isReplaced) warn(`${path}: The earlier file has been replaced.`);
}
