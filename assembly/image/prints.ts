// A print is a picture at one size, dithered and ready for the panel. File.Pictures is a hash table of them, then their rows.
import { clear } from "../base/record";
import { MAX_PRINTS_BYTES } from "../limits";
import { SECTOR_BYTES } from "../memory";
import { flushBlocks, readRecord, writeRecord } from "../store/blocks";
import { File, sizeOf, syncFile } from "../store/card";


@unmanaged
export class Print {
  /** Never 0. */
  key: u32;
  /** Where its rows are; 0 if the picture could not be decoded. */
  offset: u32;
  widthPx: u16;
  heightPx: u16;
  /** Its pixels start this far into a byte, as they will in the band. */
  shift: u16;
  planes: u16;
}

const SLOT_COUNT: u32 = 1024;
const MOST_PROBES: u32 = 8;
const TABLE_BYTES: u32 = SLOT_COUNT * offsetof<Print>();

const found = changetype<Print>(memory.data(offsetof<Print>()));

/** The slot that has the key, or an empty one, or else the last one tried. It is left in `found`. */
function slotFor(key: u32): u32 {
  let slot = (key * 0x9e3779b1) >> 16;
  for (let left = MOST_PROBES; left > 0; left--) {
    readRecord(File.Pictures, (++slot % SLOT_COUNT) * offsetof<Print>(), found);
    if (found.key == key || found.key == 0) break;
  }
  return (slot % SLOT_COUNT) * offsetof<Print>();
}

/** Its key is 0 if there is none. Good until the next call. */
export function findPrint(key: u32): Print {
  slotFor(key);
  if (found.key != key) clear(found);
  return found;
}

/** Where the rows of a new print go. */
export function printsEnd(): u32 {
  flushBlocks();
  return max((sizeOf(File.Pictures) + SECTOR_BYTES - 1) & ~(SECTOR_BYTES - 1), TABLE_BYTES);
}

export function hasTooManyPrints(): bool {
  return sizeOf(File.Pictures) > MAX_PRINTS_BYTES;
}

/** The rows reach the card before the slot that names them. */
export function addPrint(print: Print): void {
  flushBlocks();
  syncFile(File.Pictures);
  writeRecord(File.Pictures, slotFor(print.key), print);
  flushBlocks();
  syncFile(File.Pictures);
}
