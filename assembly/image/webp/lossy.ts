// Decodes a lossy WebP's luma, a row of macroblocks at a time. A wide one's rows are kept at a half or a quarter of its size.
import { elementAt } from "../../base/record";
import { PICTURE_WORK_END } from "../../memory";
import { wholeSectors } from "../../store/blocks";
import { addPixels, addWhite, endRow, passRowsOn, scaling, setSourceSize, startRowsAt } from "../across";
import { input, notePictureDamaged } from "../input";
import { Progress } from "../picture";
import { readBool, releaseBools, topUpBools } from "./bools";
import { filterMacroblock } from "./loop-filter";
import { LossyFrame, modeReader, readLossyHeader, tokenReader } from "./lossy-header";
import { BlockMode, Foot, readCoefficients, readModes, readSegment } from "./macroblock";
import { applyOpacity } from "./opacity";
import { BLOCK_STRIDE, reconstruct, toByte } from "./reconstruct";
import {
  COEFFICIENTS,
  LOSSY_ROWS,
  LOSSY_STATE,
  MACROBLOCK,
  MODE_INPUT,
  MODE_INPUT_BYTES,
  TOKEN_INPUT,
  TOKEN_INPUT_BYTES,
} from "./regions";
import { Webp } from "./webp";

/** The loop filter changes the last rows again when it has those below them. */
const FILTER_ROWS: i32 = 4;
const MACROBLOCKS_PER_STEP: u32 = 8;
/** An encoder may leave off the last bytes of a partition. */
const MOST_LACKING_BYTES: u32 = 2;

const frame = changetype<LossyFrame>(LOSSY_STATE);

function footAt(column: u32): Foot {
  return elementAt<Foot>(LOSSY_ROWS, column);
}

function heldRows(): i32 {
  return frame.isFiltered ? FILTER_ROWS : 0;
}

/** The filter makes no difference that can be seen in a picture that is much reduced. */
function chooseReduction(webp: Webp): void {
  const wantedPx = scaling.widthPx * (scaling.isCoarse ? 1 : 2);
  const start = changetype<usize>(footAt(frame.columns));
  const roomBytes = PICTURE_WORK_END - start;
  while (
    frame.shift < 4 &&
    (webp.width >> (frame.shift + 1) >= wantedPx || (frame.columns * 256) >> (2 * frame.shift) > roomBytes)
  )
    frame.shift++;
  frame.rowBytes = (frame.columns * 16) >> frame.shift;
  const fits = frame.rowBytes * (16 + FILTER_ROWS) <= roomBytes;
  frame.isFiltered = frame.isFiltered && frame.shift == 0 && fits && scaling.widthPx * 3 > webp.width * 2;
  frame.rows = start + heldRows() * frame.rowBytes;
}

export function beginLossy(webp: Webp): bool {
  if (!readLossyHeader(frame, webp.start, webp.end)) return false;
  frame.columns = (webp.width + 15) >> 4;
  memory.fill(COEFFICIENTS, 0, changetype<usize>(footAt(frame.columns)) - COEFFICIENTS);
  chooseReduction(webp);
  webp.y = 0;
  passRowsOn();
  setSourceSize(webp.width, webp.height, 1 << frame.shift, 1 << frame.shift);
  if (webp.opacityStart != 0) startRowsAt(wholeSectors(webp.opacityRows + webp.width * webp.height));
  return true;
}

function keepMacroblock(into: usize): void {
  const shift = frame.shift;
  const side: u32 = 1 << shift;
  for (let row = MACROBLOCK; row < MACROBLOCK + 16 * BLOCK_STRIDE; row += side * BLOCK_STRIDE, into += frame.rowBytes) {
    for (let x: u32 = 0; x < 16; x += side) {
      let sum = (side * side) / 2;
      for (let line = row + x; line < row + side * BLOCK_STRIDE; line += BLOCK_STRIDE)
        for (let at = line; at < line + side; at++) sum += load<u8>(at);
      store<u8>(into + (x >> shift), sum >> (2 * shift));
    }
  }
}

function decodeMacroblock(): void {
  const foot = footAt(frame.column);
  const corner = frame.rows + ((frame.column * 16) >> frame.shift);
  const segment = readSegment(frame);
  const isSkipped = frame.hasSkips && readBool(modeReader, frame.skipOdds) != 0;
  const mode = readModes(frame, foot);
  const isSplit = mode == BlockMode.Split;
  readCoefficients(frame, foot, segment, isSplit, isSkipped);
  reconstruct(frame, foot, mode);
  keepMacroblock(corner);
  const level = (segment.filterLevel as i32) + (isSplit ? frame.splitDelta : 0);
  if (frame.isFiltered) filterMacroblock(frame, corner, level, isSplit || frame.codedBlocks != 0);
}

function endMacroblockRow(webp: Webp): void {
  releaseBools(tokenReader(frame));
  frame.nextRow = frame.row == 0 ? 0 : -heldRows();
  frame.endRow = (16 >> frame.shift) - (++frame.row * 16 < webp.height ? heldRows() : 0);
  frame.column = frame.leftModes = frame.leftFlags = 0;
}

function decodeMore(webp: Webp): void {
  const heldBytes = heldRows() * frame.rowBytes;
  if (frame.column == 0 && frame.isFiltered)
    memory.copy(frame.rows - heldBytes, frame.rows + 16 * frame.rowBytes - heldBytes, heldBytes);
  for (let left = MACROBLOCKS_PER_STEP; left > 0 && frame.column < frame.columns; left--, frame.column++) {
    topUpBools(modeReader, MODE_INPUT, MODE_INPUT_BYTES);
    topUpBools(tokenReader(frame), TOKEN_INPUT, TOKEN_INPUT_BYTES);
    decodeMacroblock();
  }
  if (max(modeReader.lackCount, tokenReader(frame).lackCount) > MOST_LACKING_BYTES) notePictureDamaged();
  if (frame.column == frame.columns) endMacroblockRow(webp);
}

/** Luma runs from 16 to 235. */
function widenLuma(at: usize, end: usize): void {
  for (; at < end; at++) store<u8>(at, toByte((((load<u8>(at) as i32) - 16) * 298 + 128) >> 8));
}

function addRow(webp: Webp, row: usize): void {
  const count = ((webp.width - 1) >> frame.shift) + 1;
  widenLuma(row, row + count);
  if (webp.opacityStart != 0) applyOpacity(webp, row, frame.shift);
  addPixels(row, row + count);
}

/** The rows of a picture that is cut short are white from there on. */
export function stepLossy(webp: Webp): Progress {
  if (input.isDamaged) {
    if (webp.y == 0) return Progress.Failed;
    addWhite(((webp.width - 1) >> frame.shift) + 1);
  } else if (frame.nextRow < frame.endRow) {
    addRow(webp, frame.rows + frame.nextRow++ * frame.rowBytes);
  } else {
    decodeMore(webp);
    return Progress.Working;
  }
  endRow(webp.y++);
  return webp.y << frame.shift >= webp.height ? Progress.Done : Progress.Working;
}
