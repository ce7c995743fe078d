// Writes a drawing's records to the card, and keeps the index of which rows each sector reaches.
import { clear, elementAt } from "../base/record";
import { pollInput } from "../imports";
import { MAX_DRAWING_LAYERS, MAX_DRAWING_PICTURES, MAX_DRAWING_SECTORS, MAX_DRAWING_WORK } from "../limits";
import { SECTOR_BYTES } from "../memory";
import { dropBlocks, wholeSectors } from "../store/blocks";
import { File, writeDirect } from "../store/card";
import { Action, Command, Compiled, EdgeRecord, INDEX_SHIFT, Inset, LAYERS_SHIFT, detailBytes } from "./records";
import {
  HELD_RECORDS,
  HELD_RECORDS_BYTES,
  RECORDER_STATE,
  RECORDER_STATE_BYTES,
  ROW_INDEX,
  ROW_INDEX_BYTES,
} from "./regions";

/** In a record's units. It is empty while `right` is below `left`. */
@unmanaged
export class Bounds {
  left: i32;
  top: i32;
  right: i32;
  bottom: i32;

  get isEmpty(): bool {
    return this.right < this.left;
  }

  empty(): void {
    this.left = this.top = i32.MAX_VALUE;
    this.right = this.bottom = i32.MIN_VALUE;
  }

  add(x: i32, y: i32): void {
    this.left = min(this.left, x);
    this.right = max(this.right, x);
    this.top = min(this.top, y);
    this.bottom = max(this.bottom, y);
  }
}

/** Followed by the Bounds of the edges that have yet to be painted, and then those of each open layer's content. */
@unmanaged
class Recorder {
  compiled: Compiled;
  heldBytes: u32;
  layerCount: u32;
  /** Counts every element, segment and dash, to bound the time that a drawing takes. */
  work: u32;
  insetCount: u32;
}

if (offsetof<Recorder>() + (MAX_DRAWING_LAYERS + 1) * offsetof<Bounds>() > RECORDER_STATE_BYTES)
  ERROR("The recorder does not fit");

/** The rest of the buffer is for what one line of a stroke can add before `makeRoomForRecords` is next called. */
const BATCH_BYTES: u32 = HELD_RECORDS_BYTES / 2;

const recorder = changetype<Recorder>(RECORDER_STATE);
const unpainted = changetype<Bounds>(RECORDER_STATE + offsetof<Recorder>());

export function boundsOfLayer(layer: u32): Bounds {
  return elementAt<Bounds>(changetype<usize>(unpainted), layer + 1);
}

export function beginRecording(compiled: Compiled, start: u32): void {
  clear(recorder);
  clear(compiled);
  recorder.compiled = compiled;
  compiled.start = start;
  unpainted.empty();
  memory.fill(ROW_INDEX, 0, ROW_INDEX_BYTES);
  memory.fill(HELD_RECORDS, 0, HELD_RECORDS_BYTES);
}

export function countWork(amount: u32): void {
  recorder.work += amount;
}

export function workDone(): u32 {
  return recorder.work;
}

export function isOverLimits(): bool {
  if (recorder.work > MAX_DRAWING_WORK || recorder.insetCount > MAX_DRAWING_PICTURES) return true;
  return (recorder.compiled.sectorCount as u32) >= MAX_DRAWING_SECTORS;
}

function writeHeld(bytes: u32): void {
  const compiled = recorder.compiled;
  if (!isOverLimits()) {
    writeDirect(File.Pairs, compiled.indexStart, HELD_RECORDS, bytes);
    compiled.sectorCount += (bytes / SECTOR_BYTES) as u16;
  }
  recorder.heldBytes -= min(bytes, recorder.heldBytes);
  memory.copy(HELD_RECORDS, HELD_RECORDS + bytes, recorder.heldBytes);
  memory.fill(HELD_RECORDS + recorder.heldBytes, 0, HELD_RECORDS_BYTES - recorder.heldBytes);
  pollInput();
}


@inline
export function hasRoomForRecords(): bool {
  return recorder.heldBytes < BATCH_BYTES;
}


@inline
export function makeRoomForRecords(): void {
  if (!hasRoomForRecords()) writeHeld(BATCH_BYTES);
}

/** The index has the first group of rows with its bits turned over, so that zeros mean no rows at all. */
function takeRoom(bytes: u32, top: i32, bottom: i32): usize {
  const entry = ROW_INDEX + ((recorder.compiled.sectorCount as u32) + recorder.heldBytes / SECTOR_BYTES) * 2;
  store<u8>(entry, max<i32>(load<u8>(entry), 255 - (top >> INDEX_SHIFT)));
  store<u8>(entry, max<i32>(load<u8>(entry, 1), bottom >> INDEX_SHIFT), 1);
  recorder.heldBytes += bytes;
  return HELD_RECORDS + recorder.heldBytes - bytes;
}

export function recordEdge(x: i32, y: i32, endX: i32, endY: i32): void {
  if (y == endY) return;
  assert(recorder.heldBytes < HELD_RECORDS_BYTES);
  const edge = changetype<EdgeRecord>(takeRoom(offsetof<EdgeRecord>(), min(y, endY), max(y, endY)));
  edge.x = x as u16;
  edge.y = y as u16;
  edge.endX = endX as u16;
  edge.endY = endY as u16;
  unpainted.add(x, y);
  unpainted.add(endX, endY);
}

/** The zeros that are left at the end of a sector read as edges of no height. */
function recordCommand(action: u32, bounds: Bounds, grey: u32, opacity: u32): Command {
  const bytes = offsetof<Command>() + detailBytes(action & Action.Kind);
  const roomBytes = SECTOR_BYTES - (recorder.heldBytes % SECTOR_BYTES);
  if (bytes > roomBytes) recorder.heldBytes += roomBytes;
  makeRoomForRecords();
  const command = changetype<Command>(takeRoom(bytes, bounds.top, bounds.bottom));
  command.action = (action | (recorder.layerCount << LAYERS_SHIFT)) as u16;
  command.top = bounds.top as u16;
  command.bottom = bounds.bottom as u16;
  command.grey = grey as u8;
  command.opacity = opacity as u8;
  return command;
}

export function hasUnpaintedEdges(): bool {
  return !unpainted.isEmpty;
}

/** Paints the edges since the last paint, of which there must be some. The caller fills in any details at once. */
export function recordPaint(action: u32, grey: u32, opacity: u32): Command {
  const command = recordCommand(action, unpainted, grey, opacity);
  for (let layer: u32 = 0; layer < recorder.layerCount; layer++) {
    boundsOfLayer(layer).add(unpainted.left, unpainted.top);
    boundsOfLayer(layer).add(unpainted.right, unpainted.bottom);
  }
  unpainted.empty();
  return command;
}

export function recordInset(): Inset {
  const inset = changetype<Inset>(recordPaint(Action.Inset, 0, 255).details);
  recorder.insetCount++;
  inset.previous = recorder.compiled.lastInset;
  recorder.compiled.lastInset = recorder.compiled.indexStart + changetype<usize>(inset) - HELD_RECORDS;
  return inset;
}

/** Returns false if there are too many. It needs no record, since each paint says how many layers lie under it. */
export function openLayer(): bool {
  if (recorder.layerCount == MAX_DRAWING_LAYERS) return false;
  boundsOfLayer(recorder.layerCount++).empty();
  recorder.compiled.layerCount = max(recorder.compiled.layerCount, recorder.layerCount as u16);
  return true;
}

export function topLayer(): u32 {
  return recorder.layerCount - 1;
}

export function recordLayerAction(action: Action, opacity: u32): void {
  if (!boundsOfLayer(topLayer()).isEmpty) recordCommand(action, boundsOfLayer(topLayer()), 0, opacity);
  if (action != Action.Swap) recorder.layerCount--;
}

export function endRecording(): void {
  const compiled = recorder.compiled;
  if (recorder.heldBytes > 0) writeHeld(wholeSectors(recorder.heldBytes));
  if (compiled.sectorCount > 0)
    writeDirect(File.Pairs, compiled.indexStart, ROW_INDEX, compiled.end - compiled.indexStart);
  dropBlocks(File.Pairs);
}
