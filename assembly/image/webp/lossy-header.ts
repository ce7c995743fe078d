// The header of a lossy WebP's frame (RFC 6386, 9), and the state of its decoder.
import { elementAt } from "../../base/record";
import { assetRead } from "../../imports";
import { inputLowFirst } from "../input";
import { PictureTable, pictureTableStart, readPictureTable } from "../tables";
import { BoolReader, beginBools, readBool, readLiteral, readOptional, topUpBools } from "./bools";
import {
  BOOL_READERS,
  LOSSY_STATE,
  LOSSY_STATE_BYTES,
  MODE_INPUT,
  MODE_INPUT_BYTES,
  PREDICTION_TAPS,
  TOKEN_INPUT,
  TOKEN_ODDS,
  TOKEN_ODDS_BYTES,
} from "./regions";

/** The quantizer's steps, for the first coefficient and for the rest, and the strength of the loop filter. */
@unmanaged
export class Segment {
  lumaDc: u16;
  lumaAc: u16;
  secondDc: u16;
  secondAc: u16;
  quantizer: i16;
  filterLevel: i16;
}

/** Followed by its four Segments. */
@unmanaged
export class LossyFrame {
  /** In macroblocks. */
  columns: u32;
  column: u32;
  row: u32;
  /** The rows are kept at one pixel for every 2 to this power, across and down. */
  shift: u32;
  rows: usize;
  rowBytes: u32;
  /** The next of those rows to hand on, and where they end for now. */
  nextRow: i32;
  endRow: i32;
  partitionMask: u32;
  /** A byte for each of three. 0 if all macroblocks are in the first segment. */
  segmentOdds: u32;
  /** The modes of the four blocks to the left, a byte each, and which of the blocks there had coefficients. */
  leftModes: u32;
  leftFlags: u32;
  /** A bit for each block of this macroblock that has coefficients. */
  codedBlocks: u32;
  /** Added to the filter's level where blocks are predicted one by one. */
  splitDelta: i32;
  sharpness: u32;
  skipOdds: u32;
  hasSegmentMap: bool;
  hasSkips: bool;
  isFiltered: bool;
  isSimple: bool;

  segment(index: u32): Segment {
    return elementAt<Segment>(changetype<usize>(this) + offsetof<LossyFrame>(), index);
  }
}

/** Then come the macroblock's sixteen modes. */
export const BLOCK_MODES: usize = LOSSY_STATE + offsetof<LossyFrame>() + 4 * offsetof<Segment>();
if (BLOCK_MODES + 16 > LOSSY_STATE + LOSSY_STATE_BYTES) ERROR("A lossy frame does not fit");

const START_CODE: u32 = 0x2a019d;
const FRAME_TAG_BYTES: u32 = 10;

export const modeReader = changetype<BoolReader>(BOOL_READERS);

export function tokenReader(frame: LossyFrame): BoolReader {
  return elementAt<BoolReader>(BOOL_READERS, 1 + (frame.row & frame.partitionMask));
}

function readFlag(): bool {
  return readLiteral(modeReader, 1) != 0;
}

/** Returns whether their numbers take the place of the frame's, and are not added to them. */
function readSegments(frame: LossyFrame): bool {
  if (!readFlag()) return false;
  frame.hasSegmentMap = readFlag();
  const hasNumbers = readFlag();
  const isAbsolute = hasNumbers && readFlag();
  for (let index = 0; hasNumbers && index < 4; index++)
    frame.segment(index).quantizer = readOptional(modeReader, 7) as i16;
  for (let index = 0; hasNumbers && index < 4; index++)
    frame.segment(index).filterLevel = readOptional(modeReader, 6) as i16;
  for (let shift = 0; frame.hasSegmentMap && shift < 24; shift += 8)
    frame.segmentOdds |= (readFlag() ? readLiteral(modeReader, 8) : 255) << shift;
  return isAbsolute;
}

/** Of the eight adjustments, only the first of each four applies to a still picture. */
function readFilter(frame: LossyFrame, isAbsolute: bool): void {
  frame.isSimple = readFlag();
  const level: i32 = readLiteral(modeReader, 6);
  let added = isAbsolute ? 0 : level;
  frame.isFiltered = level != 0;
  frame.sharpness = readLiteral(modeReader, 3);
  const hasDeltas = readFlag() && readFlag();
  for (let index = 0; hasDeltas && index < 8; index++) {
    const delta = readOptional(modeReader, 6);
    if (index == 0) added += delta;
    if (index == 4) frame.splitDelta = delta;
  }
  for (let index = 0; index < 4; index++) frame.segment(index).filterLevel += added as i16;
}

function findPartitions(frame: LossyFrame, sizes: u32, end: u32): void {
  frame.partitionMask = (1 << readLiteral(modeReader, 2)) - 1;
  for (let index: u32 = 0, start = sizes + 3 * frame.partitionMask; index <= frame.partitionMask; index++) {
    const stop = index < frame.partitionMask ? min(start + inputLowFirst(sizes + 3 * index, 3), end) : end;
    beginBools(elementAt<BoolReader>(BOOL_READERS, 1 + index), start, stop);
    start = stop;
  }
}

function stepOf(table: PictureTable, index: i32): u16 {
  const step = localBuffer(4);
  assetRead(pictureTableStart(table) + max(0, min(index, 127)) * 2, step, 2);
  return load<u16>(step);
}

function readQuantizers(frame: LossyFrame, isAbsolute: bool): void {
  const base: i32 = readLiteral(modeReader, 7);
  const lumaDc = readOptional(modeReader, 4);
  const secondDc = readOptional(modeReader, 4);
  const secondAc = readOptional(modeReader, 4);
  for (let chroma = 0; chroma < 2; chroma++) readOptional(modeReader, 4);
  for (let index = 0; index < 4; index++) {
    const segment = frame.segment(index);
    const quantizer = (isAbsolute ? 0 : base) + segment.quantizer;
    segment.lumaDc = stepOf(PictureTable.DcSteps, quantizer + lumaDc);
    segment.lumaAc = stepOf(PictureTable.AcSteps, quantizer);
    segment.secondDc = stepOf(PictureTable.DcSteps, quantizer + secondDc) * 2;
    segment.secondAc = max(((stepOf(PictureTable.AcSteps, quantizer + secondAc) as i32) * 155) / 100, 8) as u16;
  }
}

function readTokenOdds(): void {
  readPictureTable(PictureTable.TokenUpdates, TOKEN_INPUT);
  for (let index: u32 = 0; index < TOKEN_ODDS_BYTES; index++) {
    if (index % 32 == 0) topUpBools(modeReader, MODE_INPUT, MODE_INPUT_BYTES);
    if (readBool(modeReader, load<u8>(index, TOKEN_INPUT))) store<u8>(index, readLiteral(modeReader, 8), TOKEN_ODDS);
  }
}

/** Returns false if it is no key frame. */
export function readLossyHeader(frame: LossyFrame, start: u32, end: u32): bool {
  const tag = inputLowFirst(start, 3);
  const modesEnd = start + FRAME_TAG_BYTES + (tag >> 5);
  if (tag & 1 || inputLowFirst(start + 3, 3) != START_CODE || modesEnd > end) return false;
  memory.fill(LOSSY_STATE, 0, LOSSY_STATE_BYTES);
  readPictureTable(PictureTable.Lossy, PREDICTION_TAPS);
  beginBools(modeReader, start + FRAME_TAG_BYTES, modesEnd);
  topUpBools(modeReader, MODE_INPUT, MODE_INPUT_BYTES);
  readLiteral(modeReader, 2);
  const isAbsolute = readSegments(frame);
  readFilter(frame, isAbsolute);
  findPartitions(frame, modesEnd, end);
  readQuantizers(frame, isAbsolute);
  readFlag();
  readTokenOdds();
  frame.hasSkips = readFlag();
  if (frame.hasSkips) frame.skipOdds = readLiteral(modeReader, 8);
  return true;
}
