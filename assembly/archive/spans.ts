// Text that is put together from spans. A span's address is an offset in the book's file, or in a copy that the cache has.
import { book } from "../cache/header";
import { appendRawBytes } from "../cache/strings";
import { readInBulk, readRecord, writeRecord } from "../store/blocks";
import { File } from "../store/card";

/** An address with this bit is in File.Strings. */
export const IN_CACHE: u32 = 0x8000_0000;


@unmanaged
export class Span {
  address: u32;
  bytes: u32;

  get end(): u32 {
    return this.address + this.bytes;
  }
}

const span = changetype<Span>(memory.data(offsetof<Span>()));

export function fileOfAddress(address: u32): File {
  return address & IN_CACHE ? File.Strings : File.Book;
}

export function readAtAddress(address: u32, into: usize, bytes: u32): void {
  readInBulk(fileOfAddress(address), address & ~IN_CACHE, into, bytes);
}

/** The address of the next bytes that are added to File.Strings. */
export function nextCachedAddress(): u32 {
  return book.stringsEnd | IN_CACHE;
}

export function fillSpan(filled: Span, address: u32, end: u32): Span {
  filled.address = address;
  filled.bytes = end - address;
  return filled;
}

/** Writes over one that is listed already. */
export function storeSpan(offset: u32, address: u32, end: u32): void {
  writeRecord(File.Strings, offset, fillSpan(span, address, end));
}

/** Lists a span in File.Strings, straight after the last. */
export function addSpan(address: u32, end: u32): void {
  fillSpan(span, address, end);
  appendRawBytes(changetype<usize>(span), changetype<usize>(span) + offsetof<Span>());
}

/** Good until another is loaded or added. */
export function loadSpan(offset: u32): Span {
  return readRecord(File.Strings, offset, span);
}
