// Strings as the core's spans, and short documents as its source.
import { Stream, openMissing } from "../../assembly/archive/stream";
import { closeCache, openCache } from "../../assembly/cache/header";
import { beginDocument as beginStreamedDocument, feedSource } from "../../assembly/markup/document";
import { Dialect, beginEvents } from "../../assembly/markup/events";
import { Encoding, addSource } from "../../assembly/markup/source";

export class Span {
  at: usize;
  end: usize;

  constructor(text: string) {
    const bytes = String.UTF8.encode(text);
    this.at = heap.alloc(bytes.byteLength + 128);
    this.end = this.at + bytes.byteLength;
    memory.fill(this.end, 0, 128);
    memory.copy(this.at, changetype<usize>(bytes), bytes.byteLength);
  }
}

export function textOf(at: usize, end: usize): string {
  return String.UTF8.decodeUnsafe(at, end - at);
}

export function beginDocument(markup: string, dialect: Dialect = Dialect.Html): void {
  const span = new Span(markup);
  const stream = localRecord<Stream>();
  openMissing(stream);
  beginStreamedDocument(stream, Encoding.Utf8, 0);
  feedSource();
  addSource(span.at, span.end, true);
  beginEvents(dialect);
}

export function openEmptyCache(): void {
  closeCache();
  openCache(1);
}
