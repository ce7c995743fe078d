// A book on disk: a file, or an unpacked folder.
import { readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { OpenMode } from "#contract";
import { openDiskFile, openFileInside } from "../card/disk-file.js";
import { checkReadable } from "../card/with-book.js";
import { startBuiltOnV8 } from "../engines/built.js";
import { BookError } from "../errors.js";
import { checkHeapSuffices } from "./heap.js";
import { looseSource } from "./loose-files.js";
import { OpenBook } from "./open-book.js";
import { openDevice } from "./session.js";
import type { Source } from "./source.js";

/** It is open only during a read, since a folder may have more files than a program may hold open. */
function looseFile(path: string, name: string): Source {
  function read(offset: number, into: Buffer): number {
    const file = openDiskFile(path, OpenMode.Read);
    try {
      return file.read(offset, into);
    } finally {
      file.close();
    }
  }
  return { name, size: statSync(path).size, read };
}

/** Links are not followed, or a folder from elsewhere could draw any file on the disk into a book. */
function filesUnder(folder: string, prefix: string): Source[] {
  return readdirSync(folder, { withFileTypes: true })
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const [path, name] = [join(folder, entry.name), prefix + entry.name];
      if (entry.isDirectory()) return entry.name === ".git" ? [] : filesUnder(path, `${name}/`);
      return entry.isFile() ? [looseFile(path, name)] : [];
    });
}

function folderSource(path: string, name: string): Source {
  const files = filesUnder(path, "");
  if (files.some((file) => /(\.opf|META-INF\/container\.xml)$/i.test(file.name))) return looseSource(name, files);
  throw new BookError(name, "The folder has no EPUB book in it.", "not-a-book");
}

export function diskSource(path: string, name = path): Source {
  if (checkReadable(path, true).isDirectory()) return folderSource(path, name);
  const { size, read, close } = openDiskFile(path, OpenMode.Read);
  return { name, size: size(), read, close, openBeside: (beside) => openFileInside(dirname(path), beside) };
}

export async function withDiskBook<Result>(
  path: string,
  work: (book: OpenBook) => Result | Promise<Result>,
  fontPacks?: Uint8Array[],
): Promise<Result> {
  const source = diskSource(path);
  try {
    const book = new OpenBook(openDevice({ source, startEngine: startBuiltOnV8, fontPacks }), path);
    checkHeapSuffices(book);
    return await work(book);
  } finally {
    source.close?.();
  }
}
