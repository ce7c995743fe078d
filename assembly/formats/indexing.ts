// Indexes a book of any format into its cache, a bounded step at a time.
import { Fault } from "../base/messages";
import { book } from "../cache/header";
import { Format, container } from "../parts/format";
import { File, sizeOf } from "../store/card";
import { beginEpub, epubPercent, isEpubDescribed, stepEpub } from "./epub/indexer";
import { beginKindle, isKindleDescribed, kindlePercent, stepKindle } from "./kindle/indexer";

function isEpub(): bool {
  return container.format == Format.Epub;
}

/** A book with no title of its own takes that of its file. */
export function beginIndexing(path: usize, pathEnd: usize): void {
  book.fileBytes = sizeOf(File.Book);
  book.format = container.format;
  if (isEpub()) beginEpub();
  else beginKindle(path, pathEnd);
}

/** Returns the reason to refuse the book, if one has turned up. */
export function stepIndexing(): Fault {
  return isEpub() ? stepEpub() : stepKindle();
}

/** It is 100 only when the book is indexed. */
export function indexingPercent(): u32 {
  return isEpub() ? epubPercent() : kindlePercent();
}

/** Whether the metadata and the cover are known. */
export function isDescribed(): bool {
  return isEpub() ? isEpubDescribed() : isKindleDescribed();
}
