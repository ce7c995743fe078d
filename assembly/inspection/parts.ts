// Lists the files of the open book, finds one by a reference, and hands over its bytes.
import { describeEntry, entryAfter, firstEntry, isEntry } from "../archive/directory";
import { palm } from "../archive/palm/database";
import { readEntryPath } from "../archive/paths";
import { Stream, readChunk } from "../archive/stream";
import { Fault } from "../base/faults";
import { NONE } from "../base/record";
import { abandonJob } from "../book/prepare";
import { book } from "../cache/header";
import { Trace } from "../device";
import { findResource, openEntry } from "../formats/formats";
import { countFlows } from "../formats/kindle/references";
import { trace } from "../imports";
import { Convention } from "../markup/conventions";
import { ARCHIVE_PATH, MAILBOX, MAILBOX_BYTES } from "../memory";
import { Phase, endAllWork, endPhase } from "../store/arena";

/** The reader starts again on whatever it was preparing. */
export function interruptWork(): void {
  abandonJob();
  endAllWork();
}

/** NONE comes before the first and after the last. */
export function nextEntry(entry: u32): u32 {
  const next = entry == NONE ? firstEntry() : entryAfter(entry);
  return isEntry(next) ? next : NONE;
}

export function entryRecord(entry: u32): usize {
  return changetype<usize>(describeEntry(entry));
}

export function traceEntryPath(entry: u32): void {
  trace(Trace.Text, ARCHIVE_PATH, readEntryPath(entry), 0);
}

export function rootBytes(): u32 {
  return book.rootBytes;
}

export function coverEntry(): u32 {
  return book.cover;
}

export function isPlainText(): bool {
  return (book.conventions & Convention.PlainText) != 0;
}

export function hasHeadingContents(): bool {
  return book.hasHeadingContents;
}

export function packageEntry(): u32 {
  return book.package;
}

export function firstResourceRecord(): u32 {
  return palm.firstResource;
}

export function palmRecordCount(): u32 {
  return palm.recordCount;
}

export function flowCount(): u32 {
  return countFlows();
}

/** The entry that the href in the mailbox means when the entry `base` says it, or NONE. */
export function findPart(base: u32, bytes: u32): u32 {
  return findResource(base, MAILBOX, MAILBOX + min<u32>(bytes, MAILBOX_BYTES));
}

/** It stops soon after `mostBytes`. */
export function tracePart(entry: u32, mostBytes: u32): Fault {
  const stream = localRecord<Stream>();
  interruptWork();
  openEntry(stream, entry);
  for (let bytes: u32 = 0; !stream.isFinished && bytes < mostBytes; bytes += stream.end - stream.at) {
    readChunk(stream, Phase.Fetch);
    trace(Trace.Text, stream.at, stream.end, 0);
  }
  endPhase(Phase.Fetch);
  return stream.fault;
}
