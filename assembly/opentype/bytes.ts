// Reads the numbers of a font in place. A font's tables are read a few bytes at a time and all over, which would flush the
// sector cache, so short lines of them are kept here. What lies outside the font reads as zeros.
import { assetRead } from "../imports";
import { FONT_LINES, FONT_LINES_BYTES, SECTOR_BYTES } from "../memory";
import { readBytes } from "../store/blocks";
import { File, readDirect } from "../store/card";
import {
  OWNER_SHIFT,
  findSpareSector,
  forgetSpareSectors,
  hasSpareSectors,
  takeSpareSector,
} from "../store/spare-sectors";

/** Where a font's bytes are. */
@unmanaged
export class Source {
  start: u32;
  bytes: u32;
  /** A File, or IN_FLASH. */
  file: u8;
  /** Tells it from the others whose lines may be cached. From 1 to 15. */
  number: u8;
  padding: u16;
}

export const IN_FLASH: u8 = 0xff;
export const MOST_FONT_BYTES: u32 = 1 << 28;
/** A line's bytes follow its tag. The three after them are kept too, so that no number is split. */
const LINE_BITS: u32 = 5;
const LINE_BYTES: u32 = 4 + (1 << LINE_BITS) + 4;
const LINE_COUNT: u32 = FONT_LINES_BYTES / LINE_BYTES;

let source = changetype<Source>(0);
let sourceTag: u32 = 0;

export function useSource(used: Source): void {
  source = used;
  sourceTag = (used.number as u32) << OWNER_SHIFT;
}

/** For when a Source's number is given to another font. */
export function forgetLines(number: u32): void {
  for (let line = FONT_LINES; line < FONT_LINES + LINE_COUNT * LINE_BYTES; line += LINE_BYTES)
    if (load<u32>(line) >> OWNER_SHIFT == number) store<u32>(line, 0);
  forgetSpareSectors(number);
}

/** A file of its own is read past the sector cache, which then keeps what it has. */
function readFromCard(offset: u32, into: usize, bytes: u32): void {
  if (source.file == File.Fonts || !hasSpareSectors())
    return readBytes(source.file as File, source.start + offset, into, bytes);
  while (bytes > 0) {
    const skip = offset % SECTOR_BYTES;
    const spanBytes = min(bytes, SECTOR_BYTES - skip);
    const tag = sourceTag | (offset / SECTOR_BYTES);
    let sector = findSpareSector(tag);
    if (sector == 0)
      readDirect(source.file as File, source.start + offset - skip, (sector = takeSpareSector(tag)), SECTOR_BYTES);
    memory.copy(into, sector + skip, spanBytes);
    offset += spanBytes;
    into += spanBytes;
    bytes -= spanBytes;
  }
}

function fillLine(line: usize, start: u32): void {
  const bytes = min(LINE_BYTES - 4, source.bytes - min(start, source.bytes));
  memory.fill(line + 4 + bytes, 0, LINE_BYTES - 4 - bytes);
  if (source.file == IN_FLASH) assetRead(source.start + min(start, source.bytes), line + 4, bytes);
  else readFromCard(start, line + 4, bytes);
}


@inline
function addressOf(offset: u32): usize {
  const index = offset >> LINE_BITS;
  const line = FONT_LINES + (index % LINE_COUNT) * LINE_BYTES;
  if (load<u32>(line) != (index | sourceTag)) {
    fillLine(line, index << LINE_BITS);
    store<u32>(line, index | sourceTag);
  }
  return line + 4 + (offset & ((1 << LINE_BITS) - 1));
}

export function u8At(offset: u32): u32 {
  return load<u8>(addressOf(offset));
}

export function u16At(offset: u32): u32 {
  const at = addressOf(offset);
  return ((load<u8>(at) as u32) << 8) | load<u8>(at, 1);
}


@inline
export function i16At(offset: u32): i32 {
  return u16At(offset) as i16 as i32;
}

export function u32At(offset: u32): u32 {
  return bswap(load<u32>(addressOf(offset)));
}

/** Follows the 16-bit offset that is `field` bytes into a table. Returns 0 if it leads nowhere. */
export function follow(table: u32, field: u32): u32 {
  const offset = table != 0 ? u16At(table + field) : 0;
  return offset != 0 ? table + offset : 0;
}

/** Of `count` records in order of their first 16 bits, the index of the first in which those are at least `key`. */
export function firstAtLeast(records: u32, count: u32, recordBytes: u32, key: u32): u32 {
  let low: u32 = 0;
  while (low < count) {
    const middle = (low + count) >> 1;
    if (u16At(records + middle * recordBytes) < key) low = middle + 1;
    else count = middle;
  }
  return low;
}
