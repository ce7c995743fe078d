// Lists the files of the open book, finds one by a reference, and hands over its bytes.
import { describeEntry, directory, entryAfter, isEntry } from "../archive/directory";
import { readChunk, stream } from "../archive/entry";
import { palm } from "../archive/palm/database";
import { readEntryPath } from "../archive/paths";
import { Fault } from "../base/messages";
import { NONE } from "../base/record";
import { abandonJob } from "../book/prepare";
import { book } from "../cache/header";
import { Trace } from "../device";
import { abandonPrint } from "../image/printing";
import { trace } from "../imports";
import { ARCHIVE_PATH, MAILBOX, MAILBOX_BYTES } from "../memory";
import { countFlows } from "../parts/kindle";
import { findResource, openEntry } from "../parts/resources";
import { claimForWork } from "../store/arena";

/** The reader starts again on whatever it was preparing. */
export function takeArena(): void {
  abandonPrint();
  abandonJob();
  claimForWork();
}

/** For an archive that the host makes up from loose files, whose CRCs it does not know. */
export function trustEntries(): void {
  directory.lacksCrcs = true;
}

/** NONE comes before the first and after the last. */
export function nextEntry(entry: u32): u32 {
  const next = entry == NONE ? directory.start : entryAfter(entry);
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
  return book.isPlainText;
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
  takeArena();
  openEntry(entry);
  for (let bytes: u32 = 0; !stream.isFinished && bytes < mostBytes; bytes += stream.end - stream.at) {
    readChunk();
    trace(Trace.Text, stream.at, stream.end, 0);
  }
  abandonJob();
  return stream.fault;
}
