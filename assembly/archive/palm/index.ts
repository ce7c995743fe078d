// Reads an INDX: a sorted list of labels, each with tagged numbers. A header record gives the tags' layout (TAGX), and is
// followed by the records of entries, each with a table of them (IDXT), and then by those of their strings (CNCX).
import { byteAt } from "../../base/ascii";
import { NONE, elementAt } from "../../base/record";
import { ARCHIVE_PATH, ARCHIVE_PATH_BYTES } from "../../memory";
import { readBytes } from "../../store/blocks";
import { Header, Magic, headerRecord, palm, palmNumber, recordStart } from "./database";

/** Where each field lies in either kind of record. */
export const enum IndexField {
  Length = 4,
  Table = 20,
  Count = 24,
  Encoding = 28,
  Total = 36,
  ByteWeights = 40,
  LigatureCount = 48,
  UnitType = 164,
  UnitCount = 168,
  UnitWeights = 172,
  UnitCharacters = 176,
}


@unmanaged
class TagLayout {
  tag: u8;
  valueCount: u8;
  mask: u8;
  endsControlByte: u8;
}


@unmanaged
export class Index {
  record: u32;
  header: u32;
  count: u32;
  recordCount: u32;
  tagCount: u32;
  controlBytes: u32;
  /** The record of entries in hand: where it is, and which entries it has. */
  dataStart: u32;
  dataFirst: u32;
  dataCount: u32;
  /** The entry in hand. */
  labelEnd: usize;
  entryEnd: usize;
  /** For reading its numbers. */
  at: usize;
}

const MOST_TAGS: u32 = 24;
const ENTRY: usize = ARCHIVE_PATH;
export const LABEL: usize = ENTRY + 1;

export const index = changetype<Index>(memory.data(offsetof<Index>()));
const layouts = memory.data(MOST_TAGS * offsetof<TagLayout>());

/** 0 if the header is too old to have that field. */
export function indexField(field: IndexField): u32 {
  return (field as u32) + 4 <= palmNumber(index.header + IndexField.Length) ? palmNumber(index.header + field) : 0;
}

/** Returns its number of entries, which is 0 if the book has no such index. */
export function openIndex(field: Header): u32 {
  index.record = headerRecord(field);
  index.header = recordStart(index.record);
  const tags = index.header + palmNumber(index.header + IndexField.Length);
  index.recordCount = min(indexField(IndexField.Count), palm.recordCount);
  // Each entry takes at least four bytes of its records.
  const room = max(recordStart(index.record + 1 + index.recordCount), index.header) - index.header;
  index.count = palmNumber(index.header) == Magic.Index ? min(indexField(IndexField.Total), room / 4) : 0;
  index.tagCount = min((palmNumber(tags + 4) - 12) / offsetof<TagLayout>(), MOST_TAGS);
  index.controlBytes = min<u32>(palmNumber(tags + 8), 8);
  index.dataCount = 0;
  readBytes(palm.file, tags + 12, layouts, index.tagCount * offsetof<TagLayout>());
  return index.count;
}

function entryStart(record: u32, place: u32): u32 {
  return record + palmNumber(record + palmNumber(record + IndexField.Table) + 4 + place * 2, 2);
}

/** The header has an entry for each record: its last label, and how many it holds. */
function findRecord(number: u32): void {
  let place: u32 = 0;
  for (index.dataFirst = 0; place + 1 < index.recordCount; place++) {
    const entry = entryStart(index.header, place);
    const count = palmNumber(entry + 1 + palmNumber(entry, 1), 2);
    if (number - index.dataFirst < count) break;
    index.dataFirst += count;
  }
  index.dataStart = recordStart(index.record + 1 + place);
  index.dataCount = palmNumber(index.dataStart + IndexField.Count);
}

/** An entry that is not there has no label and no tags. */
export function loadIndexEntry(number: u32): void {
  if (number - index.dataFirst >= index.dataCount) findRecord(number);
  const place = number - index.dataFirst;
  const start = entryStart(index.dataStart, place);
  const end =
    place + 1 < index.dataCount
      ? entryStart(index.dataStart, place + 1)
      : index.dataStart + palmNumber(index.dataStart + IndexField.Table);
  const bytes = place < index.dataCount && end > start ? min<u32>(end - start, ARCHIVE_PATH_BYTES) : 0;
  readBytes(palm.file, start, ENTRY, bytes);
  index.entryEnd = ENTRY + max<u32>(bytes, 1);
  index.labelEnd = min(LABEL + byteAt(ENTRY), index.entryEnd);
}

/** Seven bits a byte, with the top bit set in the last. NONE past the entry's end. */
function takeNumber(): u32 {
  for (let number: u32 = 0; index.at < index.entryEnd;) {
    const byte = byteAt(index.at++);
    number = (number << 7) | (byte & 0x7f);
    if (byte & 0x80) return number;
  }
  return NONE;
}

/** A mask of several bits that are all set means that the length of the tag's values is given in bytes. */
function isMeasured(layout: TagLayout, control: u32): bool {
  return (control & layout.mask) == layout.mask && popcnt<u32>(layout.mask) > 1;
}

/** The lengths of the measured tags come before all the values. */
function valuesStart(): usize {
  index.at = index.labelEnd + index.controlBytes;
  for (let place: u32 = 0, control = index.labelEnd; place < index.tagCount; place++) {
    const layout = elementAt<TagLayout>(layouts, place);
    if (layout.endsControlByte) control++;
    else if (isMeasured(layout, byteAt(control))) takeNumber();
  }
  return index.at;
}

/** One of the values of a tag of the entry in hand, or NONE. */
export function tagValue(tag: u32, wanted: u32 = 0): u32 {
  let values = valuesStart();
  for (
    let place: u32 = 0, control = index.labelEnd, lengths = control + index.controlBytes;
    place < index.tagCount;
    place++
  ) {
    const layout = elementAt<TagLayout>(layouts, place);
    if (layout.endsControlByte) control++;
    if (layout.endsControlByte || layout.mask == 0) continue;
    let count = (((byteAt(control) & layout.mask) as u32) >> ctz<u32>(layout.mask)) * layout.valueCount;
    let end = index.entryEnd;
    if (isMeasured(layout, byteAt(control))) {
      index.at = lengths;
      end = min<usize>(values + min<u32>(takeNumber(), ARCHIVE_PATH_BYTES), end);
      lengths = index.at;
      count = NONE;
    }
    index.at = values;
    for (let taken: u32 = 0; taken < count && index.at < end; taken++) {
      const value = takeNumber();
      if (layout.tag == tag && taken == wanted) return value;
    }
    values = index.at;
  }
  return NONE;
}

/** Where a string of the index is: its length in the high half, and its offset in the file in the low. */
export function findIndexString(reference: u32): u64 {
  let offset = recordStart(index.record + 1 + index.recordCount + (reference >> 16)) + (reference & 0xffff);
  let bytes: u32 = 0;
  for (let byte: u32 = 0, left = 3; byte < 0x80 && left > 0; left--)
    bytes = (bytes << 7) | ((byte = palmNumber(offset++, 1)) & 0x7f);
  return reference == NONE ? 0 : ((min<u32>(bytes, 0xffff) as u64) << 32) | offset;
}
