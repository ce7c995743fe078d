// Reads the metadata that Calibre keeps in an .opf file beside a book, in any format. It comes before the book's own.
import { OUTSIDE_PICTURE } from "../archive/book-file";
import { Method, Stream, openStream } from "../archive/stream";
import { NONE } from "../base/record";
import { book } from "../cache/header";
import { findField } from "../cache/package-records";
import { MAX_PACKAGE_BYTES } from "../limits";
import { Convention } from "../markup/conventions";
import { Feed, beginDocument, closeDocument, feedSource } from "../markup/document";
import { Event, nextEvent } from "../markup/events";
import { attribute, tag } from "../markup/tag";
import { File, sizeOf } from "../store/card";
import { beginPackage, readPackageEvent } from "./epub/package";

/** For File.Part. */
export function beginSidecar(): void {
  const stream = localRecord<Stream>();
  openStream(stream, File.Part, Method.Stored, 0, min(sizeOf(File.Part), MAX_PACKAGE_BYTES));
  beginDocument(stream, NONE, Convention.Xml);
  beginPackage();
  book.spareFieldsStart = book.fieldsStart;
  book.spareFieldsEnd = book.fieldsEnd;
  book.fieldsStart = book.fieldsEnd = book.title = book.creator = 0;
}

/** What names the package's own files does not apply, and the book's own language is the one that it is set in. */
function isIgnored(): bool {
  const name = tag.name;
  if (name == nameOf("language")) return book.language != 0;
  if (name == nameOf("meta")) return attribute(nameOf("name")).keyword == nameOf("cover");
  return name == nameOf("item") || name == nameOf("itemref") || name == nameOf("reference") || name == nameOf("spine");
}

/** Returns whether it is finished. */
export function stepSidecar(): bool {
  let event: Event;
  if (feedSource() == Feed.Staging) return false;
  while ((event = nextEvent()) != Event.NeedsInput && event != Event.End)
    if (event != Event.Open || !isIgnored()) readPackageEvent(event);
  if (event != Event.End) return false;
  closeDocument();
  if (book.title == 0) book.title = findField(nameOf("title"));
  if (book.creator == 0) book.creator = findField(nameOf("creator"));
  return true;
}

/** For the picture that File.Part is open on. */
export function useOutsideCover(): void {
  book.cover = OUTSIDE_PICTURE;
}
