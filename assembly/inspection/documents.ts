// Hands a document to the host as one of the core's stages sees it: as UTF-8, as SAX events, or as text.
import { Stream } from "../archive/stream";
import { byteAt, findBelow } from "../base/ascii";
import { Fault } from "../base/faults";
import { NONE } from "../base/record";
import { following, unpackChapter } from "../book/prepare";
import { Chapter, loadChapter } from "../cache/chapters";
import { book } from "../cache/header";
import { Trace } from "../device";
import { beginChapterDocument, openEntry, sourceEncoding } from "../formats/formats";
import { trace } from "../imports";
import { cursor, passOp, passTokens, peekToken, seekCursor, startCursor, windowEnd } from "../layout/cursor";
import { Feed, LONG_PIECE_BYTES, beginDocument, closeDocument, documentFault, feedSource } from "../markup/document";
import { Dialect, Event, beginEvents, current, isReopened, nextEvent } from "../markup/events";
import { advanceSource, source } from "../markup/source";
import { tag } from "../markup/tag";
import { text } from "../markup/tokenizer";
import { setTracing } from "../markup/tracing";
import { cardFault } from "../store/card";
import { FIRST_TEXT_BYTE, Op, gapLength } from "../style/tokens";
import { interruptWork } from "./parts";

export function unpackWhole(index: u32): Chapter {
  while (!loadChapter(index).isUnpacked && cardFault() == Fault.None) unpackChapter(index);
  return loadChapter(index);
}

function beginEntryDocument(entry: u32): void {
  const stream = localRecord<Stream>();
  openEntry(stream, entry);
  beginDocument(stream, sourceEncoding(), 0);
}

function waitForSource(): void {
  while (feedSource() == Feed.Staging);
}

function endTracing(): Fault {
  const fault = documentFault();
  setTracing(false);
  closeDocument();
  return fault;
}

export function traceSource(entry: u32): Fault {
  interruptWork();
  beginEntryDocument(entry);
  do {
    waitForSource();
    trace(Trace.Text, source.at, source.end, 0);
    advanceSource(source.end);
  } while (!source.isFinal);
  return endTracing();
}

/** Traces a chapter, or `entry` if the chapter is NONE. */
export function traceMarkup(chapter: u32, entry: u32, dialect: Dialect): Fault {
  interruptWork();
  if (chapter == NONE) beginEntryDocument(entry);
  else beginChapterDocument(loadChapter(chapter), LONG_PIECE_BYTES);
  waitForSource();
  beginEvents(dialect, chapter == NONE ? 0 : book.conventions);
  setTracing(true);
  for (let event: Event; (event = nextEvent()) != Event.End;) {
    if (event == Event.NeedsInput) waitForSource();
    else if (event == Event.Text) trace(Trace.Text, text.at, text.end, 0);
    else if (event == Event.Close) trace(Trace.Close, 0, 0, 0);
    else trace(isReopened() ? Trace.Reopen : Trace.Open, current().name, current().namespace, tag.storedOffset);
  }
  return endTracing();
}

function traceOp(at: usize): void {
  const op = byteAt(at);
  const paragraph = cursor.paragraph;
  if (op == Op.Break) trace(Trace.Break, 0, 0, 0);
  if (op == Op.Gap) trace(Trace.Gap, gapLength(at), 0, 0);
  passOp(at);
  if (op == Op.Paragraph) trace(Trace.Paragraph, paragraph.spaceBefore, paragraph.indent, paragraph.flags);
}

/** What the chapter's pages would show, before it is broken into lines. */
export function traceText(index: u32): Fault {
  const chapter = unpackWhole(index);
  startCursor(following.start, chapter.tokensStart, NONE);
  seekCursor(following.start);
  for (let at: usize; (at = peekToken()) != 0 && byteAt(at) != Op.End;) {
    const end = byteAt(at) < FIRST_TEXT_BYTE ? at : findBelow(at, windowEnd(), FIRST_TEXT_BYTE);
    if (end == at) traceOp(at);
    else trace(Trace.Text, at, end, 0);
    passTokens(end - at);
  }
  return chapter.fault;
}
