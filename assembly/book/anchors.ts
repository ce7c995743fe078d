// Where each id of a chapter stands, so that a link to it can be followed. They are listed as the chapter is unpacked.
import { NONE } from "../base/record";
import { readRecord, writeRecord } from "../store/blocks";
import { File } from "../store/card";


@unmanaged
class Anchor {
  /** The low half of the id's key. */
  id: u32;
  offset: u32;
}

const anchor = changetype<Anchor>(memory.data(offsetof<Anchor>()));

export function writeAnchor(index: u32, id: u64, offset: u32): void {
  anchor.id = id as u32;
  anchor.offset = offset;
  writeRecord(File.Anchors, index * offsetof<Anchor>(), anchor);
}

/** The source offset of the first anchor with that id from `index` up to `end`, or NONE. */
export function findAnchor(id: u32, index: u32, end: u32): u32 {
  for (; index < end; index++)
    if (readRecord(File.Anchors, index * offsetof<Anchor>(), anchor).id == id) return anchor.offset;
  return NONE;
}
