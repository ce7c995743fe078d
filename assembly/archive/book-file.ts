// Where the open book is on the card. It is a file, or a folder that holds an unpacked EPUB.
import { Char, afterLast, putByte } from "../base/ascii";
import { hashName } from "../base/hash";
import { copyText } from "../base/messages";
import { NONE } from "../base/record";
import { Text } from "../base/texts";
import { OpenMode } from "../device";
import { MAX_CARD_PATH_BYTES } from "../limits";
import { dropBlocks } from "../store/blocks";
import { File, closeFile, openFile } from "../store/card";


@unmanaged
export class BookFile {
  /** Whoever opened the book keeps its path there until it is closed. */
  path: usize;
  pathEnd: usize;
  /** The side file that File.Part is open on, or NONE. */
  openPart: u32;
  /** File.Book is then its container.xml. */
  isFolder: bool;

  get name(): usize {
    return afterLast(this.path, this.pathEnd, Char.Slash);
  }

  /** As a name, to compare with `nameOf`. */
  get ending(): u32 {
    return endingOf(this.name, this.pathEnd);
  }
}

export const bookFile = changetype<BookFile>(memory.data(offsetof<BookFile>()));

const MOST_CONTAINER_BYTES: u32 = 24;

/** For a file's name. It is 0 if that has no dot. */
export function endingOf(name: usize, end: usize): u32 {
  const ending = afterLast(name, end, Char.Dot);
  return ending == name ? 0 : hashName(ending, end);
}

/** The folder's path comes in two pieces, which are joined as they are. */
export function openContainer(file: File, start: usize, startEnd: usize, rest: usize, restEnd: usize): bool {
  const path = localBuffer(MAX_CARD_PATH_BYTES + MOST_CONTAINER_BYTES);
  const middle = path + (startEnd - start);
  const end = middle + (restEnd - rest);
  if (end - path > MAX_CARD_PATH_BYTES || endingOf(afterLast(rest, restEnd, Char.Slash), restEnd) != nameOf("epub"))
    return false;
  memory.copy(path, start, startEnd - start);
  memory.copy(middle, rest, restEnd - rest);
  return openFile(file, path, copyText(Text.ContainerFile, end), OpenMode.Read);
}

/** Whether there is a book's file, or its folder, at a path. */
export function isOnCard(path: usize, pathEnd: usize): bool {
  const isThere = openFile(File.Saved, path, pathEnd, OpenMode.Read) || openContainer(File.Saved, 0, 0, path, pathEnd);
  closeFile(File.Saved);
  return isThere;
}

export function openBookFile(path: usize, pathEnd: usize): bool {
  bookFile.path = path;
  bookFile.pathEnd = pathEnd;
  bookFile.openPart = NONE;
  bookFile.isFolder = !openFile(File.Book, path, pathEnd, OpenMode.Read);
  return !bookFile.isFolder || openContainer(File.Book, 0, 0, path, pathEnd);
}

/** Writes the path of the folder that the book's side files are named from, with its last slash. Returns where that ends. */
export function putSideFolder(into: usize): usize {
  const bytes = (bookFile.isFolder ? bookFile.pathEnd : bookFile.name) - bookFile.path;
  memory.copy(into, bookFile.path, bytes);
  return bookFile.isFolder ? putByte(into + bytes, Char.Slash) : into + bytes;
}

/** The entry of a picture that is no part of the book, such as a cover beside it. */
export const OUTSIDE_PICTURE: u32 = NONE - 1;

/** Opens File.Part on a file that is no part of the book. It lasts until a part is next read. */
export function openOutsideFile(path: usize, pathEnd: usize): bool {
  bookFile.openPart = NONE;
  dropBlocks(File.Part);
  return openFile(File.Part, path, pathEnd, OpenMode.Read);
}
