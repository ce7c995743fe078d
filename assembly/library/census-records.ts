// File.Census lists every folder and book on the card, with their paths. A new census is written after the last.
import { MAX_CARD_PATH_BYTES } from "../limits";
import { readBytes, readRecord } from "../store/blocks";
import { File } from "../store/card";

/** Followed by its path. A folder's has its last slash. */
@unmanaged
export class CensusRecord {
  /** A book's card, by its key and by its place once it is described. */
  key: u64;
  cardOffset: u32;
  /** The hash of its whole path. */
  name: u32;
  /** The low half of a book's fingerprint, with its lowest bit set. For a folder, a sum over its files. */
  stamp: u32;
  writtenTime: u32;
  /** Listing its folder from here finds it at once. */
  cursor: i32;
  pathBytes: u16;
  depth: u8;
  /** As in Table.BookEndings. */
  formatRank: u8;
  isFolder: bool;
  /** It is the same book as another file, which is listed in its place. */
  isTwin: bool;

  get bytes(): u32 {
    return offsetof<CensusRecord>() + this.pathBytes;
  }
}

/** The words that were last looked for come before the first census: a length, and their text. */
export const FOUND_WORDS_BYTES: u32 = 128;

export function loadCensusRecord(offset: u32, record: CensusRecord): CensusRecord {
  readRecord(File.Census, offset, record);
  record.pathBytes = min<u32>(record.pathBytes, MAX_CARD_PATH_BYTES) as u16;
  return record;
}

/** Returns its length. */
export function copyCensusPath(offset: u32, into: usize): u32 {
  const bytes: u32 = loadCensusRecord(offset, localRecord<CensusRecord>()).pathBytes;
  readBytes(File.Census, offset + offsetof<CensusRecord>(), into, bytes);
  return bytes;
}

export function stampOfBook(fingerprint: u64): u32 {
  return (fingerprint as u32) | 1;
}
