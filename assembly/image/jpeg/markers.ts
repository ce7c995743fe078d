// Reads a JPEG's segments, and lists its scans.
import { clear } from "../../base/record";
import { input, inputByte, inputHalfWord, inputWord, notePictureDamaged, readInput } from "../input";
import { Progress } from "../picture";
import { PictureTable, readPictureTable } from "../tables";
import {
  Colors,
  DEFINITION,
  DEFINITION_BYTES,
  FRAME_END,
  MAX_COMPONENTS,
  MIXED,
  MIXED_PX,
  QUANTIZERS,
  componentAt,
  divideUp,
  frame,
  freeBytes,
  take,
} from "./frame";
import { SCAN_BYTES, Scan, TABLE_BYTES, buildTable, takeBuffer } from "./scan";

const enum Marker {
  Baseline = 0xc0,
  Progressive = 0xc2,
  Huffman = 0xc4,
  FirstRestart = 0xd0,
  End = 0xd9,
  Scan = 0xda,
  Quantizers = 0xdb,
  RestartInterval = 0xdd,
  Adobe = 0xee,
}


@unmanaged
class Reader {
  offset: u32;
  lastScan: usize;
  restartInterval: u32;
  /** Adobe's word on the colours, plus 1; or 0. */
  transform: u32;
}

const ADOBE: u32 = 0x41646f62;
const STEP_BYTES: u32 = 8192;
/** The planes need this much. Scans that would take it are left out, which only makes the picture less sharp. */
const KEPT_BYTES: u32 = 16_384;

const reader = changetype<Reader>(memory.data(offsetof<Reader>()));
/** For the four DC tables and the four AC ones: where each is defined, and where it is built or 0. */
const definitions = memory.data(8 * 4);
const tables = memory.data(8 * 4);

export function beginMarkers(): void {
  clear(reader);
  clear(frame);
  memory.fill(definitions, 0, 32);
  memory.fill(tables, 0, 32);
  frame.free = FRAME_END;
  reader.offset = 2;
}

function chooseColors(): void {
  const isNamedRgb = componentAt(0).id == 0x52 && reader.transform == 0;
  if (frame.componentCount == 4) frame.colors = reader.transform == 3 ? Colors.Ycck : Colors.Cmyk;
  else if (frame.componentCount == 3 && (reader.transform == 1 || isNamedRgb)) frame.colors = Colors.Rgb;
  for (let index: u32 = 0; index < frame.componentCount; index++) {
    componentAt(index).isWanted = index == 0 || frame.colors == Colors.Rgb || frame.colors == Colors.Cmyk || index == 3;
  }
}

function readFrame(at: u32, isProgressive: bool): bool {
  if (frame.componentCount != 0 || inputByte(at) != 8 || inputByte(at + 5) - 1 >= MAX_COMPONENTS) return false;
  frame.isProgressive = isProgressive;
  frame.heightPx = inputHalfWord(at + 1);
  frame.widthPx = inputHalfWord(at + 3);
  frame.componentCount = inputByte(at + 5);
  for (let index: u32 = 0; index < frame.componentCount; index++) {
    const component = componentAt(index);
    const fields = inputWord(at + 6 + index * 3);
    clear(component);
    component.id = fields >> 24;
    // A lone component has one block to an MCU, whatever it says.
    component.across = frame.componentCount == 1 ? 1 : (fields >> 20) & 15;
    component.down = frame.componentCount == 1 ? 1 : (fields >> 16) & 15;
    component.quantizer = QUANTIZERS + ((fields >> 8) & 3) * 128;
    if (component.across - 1 > 3 || component.down - 1 > 3) return false;
    frame.across = max(frame.across, component.across);
    frame.down = max(frame.down, component.down);
  }
  frame.mcusAcross = divideUp(frame.widthPx, 8 * frame.across);
  return true;
}

function readQuantizers(at: u32, end: u32): void {
  while (at < end) {
    const kind = inputByte(at++);
    for (let index: u32 = 0; index < 64; index++, at += kind > 15 ? 2 : 1) {
      store<u16>(QUANTIZERS + (kind & 3) * 128 + index * 2, kind > 15 ? inputHalfWord(at) : inputByte(at));
    }
  }
}

function readHuffman(at: u32, end: u32): void {
  while (at < end) {
    const kind = inputByte(at++);
    const slot = ((kind & 3) + (kind > 15 ? 4 : 0)) * 4;
    store<u32>(definitions + slot, at);
    store<u32>(tables + slot, 0);
    const counts = at;
    for (let length: u32 = 0; length < 16; length++) at += 1 + inputByte(counts + length);
  }
}

/** A frame of Motion JPEG defines no tables, and means the usual ones. Returns 0 if there is none. */
function tableFor(slot: u32): usize {
  const definition = load<u32>(definitions + slot * 4);
  if (load<u32>(tables + slot * 4) != 0) return load<u32>(tables + slot * 4);
  if (definition != 0) readInput(definition, DEFINITION, DEFINITION_BYTES);
  else if (slot % 4 > 1) return 0;
  else readPictureTable((slot < 4 ? PictureTable.LumaDc : PictureTable.LumaAc) + (slot % 4), DEFINITION);
  store<u32>(tables + slot * 4, buildTable());
  return load<u32>(tables + slot * 4);
}

function componentNumbered(id: u32): u32 {
  let index: u32 = 0;
  while (index < frame.componentCount && componentAt(index).id != id) index++;
  return index;
}

function readMembers(scan: Scan, at: u32): bool {
  const hasDc = scan.first == 0 && !scan.isRefinement;
  for (let index: u32 = 0; index < scan.memberCount; index++, at += 2) {
    const member = scan.member(index);
    member.component = componentNumbered(inputByte(at));
    member.dcTable = hasDc ? tableFor((inputByte(at + 1) >> 4) & 3) : 0;
    member.acTable = scan.last > 0 ? tableFor(4 + (inputByte(at + 1) & 3)) : 0;
    if (
      member.component == frame.componentCount ||
      (hasDc && member.dcTable == 0) ||
      (scan.last > 0 && member.acTable == 0)
    )
      return false;
    if (scan.memberCount > 1 && !frame.isProgressive) componentAt(member.component).isInterleaved = true;
  }
  return true;
}

function blocksInUnit(at: u32, memberCount: u32): u32 {
  let count: u32 = 0;
  for (let index: u32 = 0; index < memberCount; index++) {
    const component = componentAt(min(componentNumbered(inputByte(at + index * 2)), frame.componentCount - 1));
    count += component.across * component.down;
  }
  return memberCount == 1 ? 1 : count;
}

/** A scan of colour alone is not listed, so its data is never decoded. */
function readScan(at: u32, end: u32): Progress {
  const memberCount = inputByte(at);
  if (frame.componentCount == 0 || memberCount - 1 >= frame.componentCount) return Progress.Failed;
  if (reader.lastScan == 0) chooseColors();
  if (memberCount == 1 && !componentAt(min(componentNumbered(inputByte(at + 1)), frame.componentCount - 1)).isWanted)
    return Progress.Working;
  // Only a scan that has the whole picture can be decoded as the file comes.
  if (input.isPartial && (frame.isProgressive || memberCount < frame.componentCount || end > input.bytes))
    return Progress.Failed;
  const keptBytes: u32 = 2 * memberCount * TABLE_BYTES + (input.isPartial ? 0 : KEPT_BYTES);
  if (freeBytes() < keptBytes + SCAN_BYTES) return Progress.Done;
  const scan = changetype<Scan>(take(SCAN_BYTES));
  const range = frame.isProgressive ? inputWord(at + 1 + memberCount * 2) : 63 << 16;
  scan.memberCount = memberCount;
  scan.first = range >> 24;
  scan.last = (range >> 16) & 0xff;
  scan.isRefinement = (range & 0xf000) != 0;
  scan.lowBit = (range >> 8) & 15;
  scan.untilRestart = scan.restartInterval = reader.restartInterval;
  scan.offset = end;
  const isSound =
    scan.first <= scan.last &&
    scan.last < 64 &&
    (!frame.isProgressive || (scan.first == 0 ? scan.last == 0 : memberCount == 1));
  if (!isSound) return Progress.Failed;
  if (!takeBuffer(scan, blocksInUnit(at + 1, memberCount), keptBytes)) return Progress.Done;
  if (!readMembers(scan, at + 1)) return Progress.Failed;
  if (reader.lastScan == 0) frame.firstScan = changetype<usize>(scan);
  else changetype<Scan>(reader.lastScan).next = changetype<usize>(scan);
  reader.lastScan = changetype<usize>(scan);
  return !frame.isProgressive && memberCount == frame.componentCount ? Progress.Done : Progress.Working;
}

function readSegment(marker: Marker): Progress {
  const at = reader.offset + 4;
  const end = (reader.offset += 2 + max<u32>(inputHalfWord(reader.offset + 2), 2));
  if (marker == Marker.Scan) return readScan(at, end);
  if (marker <= Marker.Progressive && !readFrame(at, marker == Marker.Progressive)) return Progress.Failed;
  if (marker == Marker.Huffman) readHuffman(at, end);
  if (marker == Marker.Quantizers) readQuantizers(at, end);
  if (marker == Marker.RestartInterval) reader.restartInterval = inputHalfWord(at);
  if (marker == Marker.Adobe && inputWord(at) == ADOBE) reader.transform = inputByte(at + 11) + 1;
  return Progress.Working;
}

/** Reads the next segment, or passes over some of the data before it. */
export function stepMarkers(): Progress {
  for (const stop = reader.offset + STEP_BYTES; reader.offset < stop; reader.offset += MIXED_PX - 1) {
    if (reader.offset >= input.bytes) return Progress.Done;
    readInput(reader.offset, MIXED, MIXED_PX);
    for (let at = MIXED; at < MIXED + MIXED_PX - 1; at++) {
      if (load<u8>(at) != 0xff) continue;
      const marker: Marker = load<u8>(at, 1);
      if (marker < Marker.Baseline || marker == 0xff || (marker >= Marker.FirstRestart && marker < Marker.End))
        continue;
      reader.offset += at - MIXED;
      const progress = marker == Marker.End ? Progress.Done : readSegment(marker);
      if (progress != Progress.Failed || reader.lastScan == 0) return progress;
      // The scans before the damage still make a picture.
      notePictureDamaged();
      return Progress.Done;
    }
  }
  return Progress.Working;
}
