// Reads one macroblock's modes and coefficients (RFC 6386, 11 and 13). Its chroma is read only to get past it.
import { BoolReader, readBool } from "./bools";
import { BLOCK_MODES, LossyFrame, Segment, modeReader, tokenReader } from "./lossy-header";
import {
  BAND_OFFSETS,
  COEFFICIENTS,
  COEFFICIENT_ORDER,
  EXTRA_BIT_ODDS,
  MODE_ODDS,
  MODE_TREE,
  TOKEN_ODDS,
  TOKEN_ODDS_BYTES,
} from "./regions";

export const enum BlockMode {
  Mean,
  TrueMotion,
  Down,
  Across,
  /** In the place of a macroblock's mode: each of its blocks has its own. */
  Split = 0xff,
}

/** What a macroblock leaves for the one below it. */
@unmanaged
export class Foot {
  pixels: u64;
  morePixels: u64;
  /** As a frame's `leftModes` and `leftFlags`. */
  modes: u32;
  flags: u32;
}

/** The order of the tables of odds. */
const enum Plane {
  LumaAfterDc,
  SecondOrder,
  Chroma,
  Luma,
}

/** Among a macroblock's flags, four are for luma, two for each chroma, and this for the block of DCs. */
const SECOND_ORDER_FLAG: u32 = 8;
export const SECOND_ORDER_BLOCK: u32 = 16;
const CHROMA_BLOCK: u32 = 17;
const ODDS_PER_CONTEXT: u32 = 11;

export function readSegment(frame: LossyFrame): Segment {
  if (!frame.hasSegmentMap) return frame.segment(0);
  const high = readBool(modeReader, frame.segmentOdds & 0xff);
  return frame.segment(2 * high + readBool(modeReader, (frame.segmentOdds >> (8 + 8 * high)) & 0xff));
}

function readBlockModes(frame: LossyFrame, foot: Foot): void {
  const above = changetype<usize>(foot) + offsetof<Foot>("modes");
  const left = changetype<usize>(frame) + offsetof<LossyFrame>("leftModes");
  for (let block: u32 = 0; block < 16; block++) {
    const odds = MODE_ODDS + ((load<u8>(above + (block & 3)) as u32) * 10 + load<u8>(left + (block >> 2))) * 9;
    let node = 0;
    do node = load<i8>(2 * node + readBool(modeReader, load<u8>(odds + node)), MODE_TREE);
    while (node > 0);
    store<u8>(block, -node, BLOCK_MODES);
    store<u8>(above + (block & 3), -node);
    store<u8>(left + (block >> 2), -node);
  }
}

export function readModes(frame: LossyFrame, foot: Foot): BlockMode {
  let mode = BlockMode.Split;
  if (!readBool(modeReader, 145)) readBlockModes(frame, foot);
  else if (readBool(modeReader, 156)) mode = readBool(modeReader, 128) ? BlockMode.TrueMotion : BlockMode.Across;
  else mode = readBool(modeReader, 163) ? BlockMode.Down : BlockMode.Mean;
  if (mode != BlockMode.Split) foot.modes = frame.leftModes = mode * 0x01010101;
  if (readBool(modeReader, 142) && readBool(modeReader, 114)) readBool(modeReader, 183);
  return mode;
}

/** For a coefficient that is known to be more than 1. */
function readLargeSize(reader: BoolReader, odds: usize): i32 {
  if (!readBool(reader, load<u8>(odds, 3)))
    return readBool(reader, load<u8>(odds, 4)) ? 3 + readBool(reader, load<u8>(odds, 5)) : 2;
  if (!readBool(reader, load<u8>(odds, 6))) {
    if (!readBool(reader, load<u8>(odds, 7))) return 5 + readBool(reader, 159);
    return 7 + 2 * readBool(reader, 165) + readBool(reader, 145);
  }
  const high = readBool(reader, load<u8>(odds, 8));
  const category = 2 * high + readBool(reader, load<u8>(odds + high, 9));
  let extra: u32 = 0;
  for (let at = EXTRA_BIT_ODDS + category * 12; load<u8>(at) != 0; at++)
    extra = 2 * extra + readBool(reader, load<u8>(at));
  return extra + 3 + (8 << category);
}

/** `steps` has the quantizer's step for the first coefficient, and above that for the rest. Returns whether there were any. */
function readTokens(reader: BoolReader, plane: Plane, context: u32, steps: u32, block: u32): u32 {
  const table = TOKEN_ODDS + plane * (TOKEN_ODDS_BYTES / 4);
  const first = u32(plane == Plane.LumaAfterDc);
  let index = first;
  for (let mayEnd = true; index < 16; index++) {
    const odds = table + load<u8>(index, BAND_OFFSETS) + context * ODDS_PER_CONTEXT;
    if (mayEnd && !readBool(reader, load<u8>(odds))) break;
    context = readBool(reader, load<u8>(odds, 1));
    if (!(mayEnd = context != 0)) continue;
    context += readBool(reader, load<u8>(odds, 2));
    const size = (context == 1 ? 1 : readLargeSize(reader, odds)) * (index == 0 ? steps & 0xffff : steps >> 16);
    store<i16>(block * 32 + load<u8>(index, COEFFICIENT_ORDER), readBool(reader, 128) ? -size : size, COEFFICIENTS);
  }
  return u32(index > first);
}

/** A block's odds depend on whether those above it and to its left had coefficients. */
function readInContext(
  frame: LossyFrame,
  foot: Foot,
  plane: Plane,
  across: u32,
  down: u32,
  steps: u32,
  block: u32,
): void {
  const context = ((foot.flags >> across) & 1) + ((frame.leftFlags >> down) & 1);
  const isCoded = readTokens(tokenReader(frame), plane, context, steps, block);
  foot.flags = (foot.flags & ~(1 << across)) | (isCoded << across);
  frame.leftFlags = (frame.leftFlags & ~(1 << down)) | (isCoded << down);
  frame.codedBlocks |= isCoded << block;
}

export function readCoefficients(
  frame: LossyFrame,
  foot: Foot,
  segment: Segment,
  isSplit: bool,
  isSkipped: bool,
): void {
  const steps = changetype<usize>(segment);
  frame.codedBlocks = 0;
  if (isSkipped) {
    foot.flags &= u32(isSplit) << SECOND_ORDER_FLAG;
    frame.leftFlags &= u32(isSplit) << SECOND_ORDER_FLAG;
    return;
  }
  if (!isSplit)
    readInContext(
      frame,
      foot,
      Plane.SecondOrder,
      SECOND_ORDER_FLAG,
      SECOND_ORDER_FLAG,
      load<u32>(steps, 4),
      SECOND_ORDER_BLOCK,
    );
  for (let block: u32 = 0; block < 16; block++)
    readInContext(
      frame,
      foot,
      isSplit ? Plane.Luma : Plane.LumaAfterDc,
      block & 3,
      block >> 2,
      load<u32>(steps),
      block,
    );
  for (let block: u32 = 0; block < 8; block++) {
    const first = 4 + 2 * (block >> 2);
    readInContext(frame, foot, Plane.Chroma, first + (block & 1), first + ((block >> 1) & 1), 0, CHROMA_BLOCK);
  }
}
