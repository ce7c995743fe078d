// Unpacks one of a lossless WebP's pictures to File.Rows (RFC 9649, 3.6). A copy may reach a million pixels back, and there
// may be thousands of groups of codes, so memory has only the latest of each.
import { NONE, clear } from "../../base/record";
import { pollInput } from "../../imports";
import { PICTURE_WORK_END } from "../../memory";
import { readBytes } from "../../store/blocks";
import { File, writeDirect } from "../../store/card";
import { Progress } from "../picture";
import { Alphabet, LENGTH_SYMBOLS, areBitsSpent, codeOf, hasBits, takeBits, takeSymbol, topUpBits } from "./codes";
import {
  COLOR_CACHE,
  GROUP_ROW,
  GROUP_SLOTS,
  GROUP_SLOTS_BYTES,
  LOSSLESS_TABLE,
  PIXEL_RING,
  PIXEL_RING_BYTES,
  UNPACKER_STATE,
} from "./regions";

/** A picture in File.Rows, at four bytes a pixel. A transform's, or that of the groups, has a pixel for each tile. */
@unmanaged
export class Layer {
  offset: u32;
  width: u32;
  height: u32;
  /** A tile's side is 2 to this power. */
  tileBits: u32;
}


@unmanaged
export class Unpacker {
  layer: Layer;
  /** Says which group each tile uses, if there is more than one. */
  groups: Layer;
  /** In File.Rows: a table of where each group starts, and where the last ends. */
  groupTable: u32;
  groupCount: u32;
  /** The row of tiles that is in GROUP_ROW. */
  tileRow: u32;
  poolEnd: usize;
  cacheBits: u32;
  /** How many pixels there are so far, and how many of those are on the card. */
  count: u32;
  savedCount: u32;
  /** The copy that is being made. */
  copyLeft: u32;
  distance: u32;
  highestGroup: u32;
}

const RING_PIXELS: u32 = PIXEL_RING_BYTES / 4;
const HALF_RING: u32 = RING_PIXELS / 2;
const NEAR_CODES: u32 = 120;
const CACHE_MULTIPLIER: u32 = 0x1e35a7bd;

export const pixelUnpacker = changetype<Unpacker>(UNPACKER_STATE);

function poolStart(): usize {
  return COLOR_CACHE + (4 << pixelUnpacker.cacheBits);
}

function emptyPool(): void {
  memory.fill(GROUP_SLOTS, 0, GROUP_SLOTS_BYTES);
  pixelUnpacker.poolEnd = poolStart();
}

export function beginPixels(layer: Layer, groups: Layer, groupTable: u32, groupCount: u32, cacheBits: u32): void {
  const state = pixelUnpacker;
  clear(state);
  state.layer = layer;
  state.groups = groups;
  state.groupTable = groupTable;
  state.groupCount = groupCount;
  state.cacheBits = cacheBits;
  state.tileRow = NONE;
  memory.fill(COLOR_CACHE, 0, poolStart() - COLOR_CACHE);
  emptyPool();
}

/** A slot has a group's number, and above that its place after COLOR_CACHE. */
function findGroup(number: u32): usize {
  const slot = GROUP_SLOTS + ((number * 4) % GROUP_SLOTS_BYTES);
  if (load<u16>(slot, 2) != 0 && load<u16>(slot) == number) return COLOR_CACHE + load<u16>(slot, 2);
  const range = localBuffer(8);
  readBytes(File.Rows, pixelUnpacker.groupTable + number * 4, range, 8);
  const bytes = min<u32>(load<u32>(range, 4) - load<u32>(range), PICTURE_WORK_END - poolStart());
  if (pixelUnpacker.poolEnd + bytes > PICTURE_WORK_END) emptyPool();
  const group = pixelUnpacker.poolEnd;
  readBytes(File.Rows, load<u32>(range), group, bytes);
  pixelUnpacker.poolEnd += bytes;
  store<u32>(slot, number | ((group - COLOR_CACHE) << 16));
  return group;
}

function groupAt(x: u32, y: u32): usize {
  const groups = pixelUnpacker.groups;
  if (pixelUnpacker.groupCount == 1) return findGroup(0);
  if (pixelUnpacker.tileRow != y >> groups.tileBits)
    readTiles(groups, (pixelUnpacker.tileRow = y >> groups.tileBits), GROUP_ROW);
  return findGroup(min<u32>(load<u16>((x >> groups.tileBits) * 4, GROUP_ROW + 1), pixelUnpacker.groupCount - 1));
}

export function readTiles(layer: Layer, row: u32, into: usize): void {
  readBytes(File.Rows, layer.offset + row * layer.width * 4, into, layer.width * 4);
}


@inline
function ringAt(count: u32): usize {
  return PIXEL_RING + (count % RING_PIXELS) * 4;
}

function putPixel(state: Unpacker, pixel: u32): void {
  store<u32>(ringAt(state.count++), pixel);
  if (state.cacheBits != 0) store<u32>(((pixel * CACHE_MULTIPLIER) >> (32 - state.cacheBits)) * 4, pixel, COLOR_CACHE);
}

/** A length or a distance is a symbol and some bits more. */
function takeAmount(symbol: u32): u32 {
  if (symbol < 4) return symbol + 1;
  const extraBits = min<u32>((symbol - 2) >> 1, 18);
  return ((2 + (symbol & 1)) << extraBits) + takeBits(extraBits) + 1;
}

/** The first codes are for pixels nearby, by how far up and across they are. */
function beginCopy(state: Unpacker, group: usize, symbol: u32): void {
  state.copyLeft = takeAmount(symbol);
  const code = takeAmount(takeSymbol(codeOf(group, Alphabet.Distance)));
  const near: i32 = load<u8>(min(code, NEAR_CODES) - 1, LOSSLESS_TABLE + 20);
  state.distance =
    code > NEAR_CODES ? code - NEAR_CODES : max<i32>((near >> 4) * state.layer.width + 8 - (near & 15), 1);
}

/** Goes on to `end`, unless a copy comes or the bits in hand run out. */
function takePixels(state: Unpacker, group: usize, end: u32): void {
  while (state.count < end && hasBits()) {
    const green = takeSymbol(codeOf(group, Alphabet.Green));
    if (green < 256) {
      const colour =
        (takeSymbol(codeOf(group, Alphabet.Red)) << 16) | (green << 8) | takeSymbol(codeOf(group, Alphabet.Blue));
      putPixel(state, colour | (takeSymbol(codeOf(group, Alphabet.Alpha)) << 24));
    } else if (green < 256 + LENGTH_SYMBOLS) {
      return beginCopy(state, group, green - 256);
    } else {
      putPixel(state, load<u32>(((green - 256 - LENGTH_SYMBOLS) & 0x7ff) * 4, COLOR_CACHE));
    }
  }
}

function copyPixels(state: Unpacker, distance: u32, count: u32): void {
  for (; count > 0; count--) putPixel(state, load<u32>(ringAt(state.count - distance)));
}

/** What is further back than the ring is read from the card to where it is wanted. */
function copyMore(state: Unpacker, end: u32): void {
  const count = min(state.copyLeft, end - state.count);
  const isFar = state.distance > RING_PIXELS;
  if (isFar)
    readBytes(File.Rows, state.layer.offset + (state.count - state.distance) * 4, ringAt(state.count), count * 4);
  copyPixels(state, isFar ? 0 : state.distance, count);
  state.copyLeft -= count;
}

function takeTile(state: Unpacker, end: u32): void {
  const width = state.layer.width;
  const x = state.count % width;
  const tileEnd = state.groupCount == 1 ? width : min((x | ((1 << state.groups.tileBits) - 1)) + 1, width);
  topUpBits();
  takePixels(state, groupAt(x, state.count / width), min(state.count + tileEnd - x, end));
}

function savePixels(state: Unpacker, findsGroups: bool): void {
  const at = ringAt(state.savedCount);
  const bytes = (state.count - state.savedCount) * 4;
  for (let offset: u32 = 0; findsGroups && offset < bytes; offset += 4)
    state.highestGroup = max<u32>(state.highestGroup, load<u16>(at + offset, 1));
  if (bytes > 0) writeDirect(File.Rows, state.layer.offset + state.savedCount * 4, at, bytes);
  state.savedCount = state.count;
}

/** Unpacks half a ring. With `findsGroups`, the pixels are the numbers of groups. */
export function stepPixels(findsGroups: bool): Progress {
  const state = pixelUnpacker;
  const total = state.layer.width * state.layer.height;
  const end = min(state.savedCount + HALF_RING, total);
  for (; state.count < end && state.distance <= state.count; pollInput()) {
    if (state.copyLeft > 0) copyMore(state, end);
    else takeTile(state, end);
  }
  if (state.count < end || areBitsSpent()) return Progress.Failed;
  savePixels(state, findsGroups);
  return state.count == total ? Progress.Done : Progress.Working;
}
