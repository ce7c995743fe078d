// A scaled picture is a picture at one size, dithered and ready for the panel.
// File.Pictures says where it ends, and has a hash table of them, then their rows.
import { clear } from "../base/record";
import { checkedSize, flushBlocks, readBytes, readRecord, writeBytes, writeRecord } from "../store/blocks";
import { File, syncFile } from "../store/card";


@unmanaged
export class ScaledPicture {
  /** Never 0. */
  key: u32;
  /** Where its rows are; 0 if the picture could not be decoded. */
  offset: u32;
  widthPx: u16;
  heightPx: u16;
  /** Its pixels start this far into a byte, as they will in the band. */
  shift: u16;
  /** If it has no rows: the Fault that says why, or 0. */
  planes: u16;
}

const SLOT_COUNT: u32 = 1024;
const MOST_PROBES: u32 = 8;
const TABLE_START: u32 = 4;
const TABLE_END: u32 = TABLE_START + SLOT_COUNT * offsetof<ScaledPicture>();

const knownEnd = memory.data(4);
const found = changetype<ScaledPicture>(memory.data(offsetof<ScaledPicture>()));

/** The slot that has the key, or an empty one, or else the last one tried. It is left in `found`. */
function slotFor(key: u32): u32 {
  let slot = (key * 0x9e3779b1) >> 16;
  for (let left = MOST_PROBES; left > 0; left--) {
    readRecord(File.Pictures, TABLE_START + (++slot % SLOT_COUNT) * offsetof<ScaledPicture>(), found);
    if (found.key == key || found.key == 0) break;
  }
  return TABLE_START + (slot % SLOT_COUNT) * offsetof<ScaledPicture>();
}

/** The result's key is 0 if there is no such picture. Good until the next call. */
export function findScaledPicture(key: u32): ScaledPicture {
  slotFor(key);
  if (found.key != key) clear(found);
  return found;
}

/** Where the rows of a new scaled picture go. */
export function scaledPicturesEnd(): u32 {
  flushBlocks();
  return max(checkedSize(File.Pictures), TABLE_END);
}

/** False if the file has been cut short, or has grown too large. */
export function areScaledPicturesUsable(mostBytes: u32): bool {
  readBytes(File.Pictures, 0, knownEnd, 4);
  return load<u32>(knownEnd) <= checkedSize(File.Pictures) && checkedSize(File.Pictures) <= mostBytes;
}

/** The rows reach the card before the slot that names them. */
export function addScaledPicture(scaled: ScaledPicture): void {
  flushBlocks();
  syncFile(File.Pictures);
  store<u32>(knownEnd, checkedSize(File.Pictures));
  writeBytes(File.Pictures, 0, knownEnd, 4);
  writeRecord(File.Pictures, slotFor(scaled.key), scaled);
  flushBlocks();
  syncFile(File.Pictures);
}
