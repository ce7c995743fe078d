// Decodes the pictures that a compiled drawing holds, one by one, to rows of grey in File.Pairs.
import { readChunk } from "../archive/stream";
import { Char, findByte, skipSpace, trimEnd } from "../base/ascii";
import { NO_BASE64_BITS, decodeBase64 } from "../base/base64";
import { Fault } from "../base/faults";
import { hashName } from "../base/hash";
import { Real, narrowed, over, realOf, times } from "../base/real";
import { NONE, copy } from "../base/record";
import { Matrix, rescale } from "../drawing/matrix";
import { Compiled, Inset, fitBox } from "../drawing/records";
import { findResource, openEntry } from "../formats/formats";
import { Scaling, chooseManner, cropBy, hasWindowEnded, resumeScaling, scaling } from "../image/across";
import { ERRORS } from "../image/dither";
import { GREY_ROW, addToGreyRow, beginDown, hasSourceRow } from "../image/down";
import { measureRaster } from "../image/headers";
import { input, notePictureFault, stream, useInput } from "../image/input";
import { beginPeeking, peekNumber } from "../image/peek";
import { Picture, PictureFormat, Progress } from "../image/picture";
import { pollInput } from "../imports";
import { MAX_ARCHIVE_PATH_BYTES, MAX_PICTURE_BYTES, MAX_PICTURE_PX } from "../limits";
import { PICTURE_WORK } from "../memory";
import { Phase } from "../store/arena";
import {
  dropBlocks,
  flushBlocks,
  readInBulk,
  readRecord,
  wholeSectors,
  writeBytes,
  writeRecord,
} from "../store/blocks";
import { File, writeDirect } from "../store/card";
import { beginRaster, stepRaster } from "./rasters";

const enum Stage {
  Finding,
  Extracting,
  /** From a `data:` URL. */
  Converting,
  Decoding,
  /** All is decoded, and the rows wait in File.Rows. */
  Scaling,
}


@unmanaged
class Insets {
  stage: Stage;
  /** The drawing's source, and the entry that its links start from. */
  sourceFile: File;
  sourceStart: u32;
  base: u32;
  /** Where the Inset in hand is in File.Pairs, or 0; and where that file is free. */
  offset: u32;
  free: u32;
  /** What there is so far of the picture's file, and then of its rows. */
  count: u32;
  spareBits: u32;
}

const CHUNK: usize = PICTURE_WORK;
const PIECE_BYTES: u32 = 4096;

/** The decoders leave this memory alone, and nothing is dithered yet. */
const inset = changetype<Inset>(ERRORS);
const insets = changetype<Insets>(ERRORS + offsetof<Inset>());
const picture = changetype<Picture>(changetype<usize>(insets) + offsetof<Insets>());
/** How the drawing itself is to be scaled. */
const outer = changetype<Scaling>(changetype<usize>(picture) + offsetof<Picture>());

export function beginInsets(compiled: Compiled, base: u32): void {
  insets.stage = Stage.Finding;
  insets.sourceFile = input.file;
  insets.sourceStart = input.start;
  insets.base = base;
  insets.offset = compiled.lastInset;
  insets.free = wholeSectors(compiled.end);
  copy(outer, scaling);
}

/** One that is not shown has no offset. */
function finishInset(isShown: bool): void {
  if (!isShown || input.isDamaged) notePictureFault(Fault.DrawingLacksPicture);
  if (!isShown) inset.offset = 0;
  else insets.free = wholeSectors(inset.offset + inset.rows * inset.columns);
  writeRecord(File.Pairs, insets.offset, inset);
  flushBlocks();
  dropBlocks(File.Pairs);
  insets.offset = inset.previous < insets.offset ? inset.previous : 0;
  insets.stage = Stage.Finding;
  resumeScaling(outer);
  beginDown();
}

/** Gives the matrix the picture's own pixels to place. */
function fitPicture(matrix: Matrix): void {
  const ownWidth = realOf(picture.widthPx);
  const ownHeight = realOf(picture.heightPx);
  const width =
    inset.width != 0 ? inset.width : inset.height != 0 ? times(inset.height, over(ownWidth, ownHeight)) : ownWidth;
  const height = inset.height != 0 ? inset.height : times(width, over(ownHeight, ownWidth));
  copy<Matrix>(matrix, inset);
  fitBox(matrix, inset.fitting, ownWidth, ownHeight, width, height);
  rescale(matrix, ownWidth, ownHeight);
}

function roundedPx(length: Real): i32 {
  return narrowed(length, 0, 2 * MAX_PICTURE_PX);
}

/** Crops it to the drawing's window, and begins to decode it. It may be flipped, but not turned. */
function beginWindow(matrix: Matrix): bool {
  const left = roundedPx(matrix.e + min<Real>(matrix.a, 0));
  const top = roundedPx(matrix.f + min<Real>(matrix.d, 0));
  const right = max(roundedPx(matrix.e + max<Real>(matrix.a, 0)), left + 1);
  const bottom = max(roundedPx(matrix.f + max<Real>(matrix.d, 0)), top + 1);
  inset.columns = max(min<i32>(right, outer.columns) - (inset.leftPx = max(left, 0)), 0);
  inset.rows = max(min<i32>(bottom, outer.rows) - (inset.topPx = max(top, 0)), 0);
  const isTurned = abs(matrix.b) + abs(matrix.c) > (abs(matrix.a) + abs(matrix.d)) / 32;
  if (isTurned || inset.columns * inset.rows == 0 || max<u32>(right - left, bottom - top) > MAX_PICTURE_PX)
    return false;
  const before = matrix.a < 0 ? right - inset.leftPx - inset.columns : inset.leftPx - left;
  const above = matrix.d < 0 ? bottom - inset.topPx - inset.rows : inset.topPx - top;
  cropBy(before, above, right - left - before - inset.columns, bottom - top - above - inset.rows);
  chooseManner(false, false);
  return beginRaster(picture, right - left, bottom - top);
}

function decodeInset(file: File, start: u32, bytes: u32): void {
  const matrix = localRecord<Matrix>();
  dropBlocks(File.Pairs);
  useInput(file, start, bytes);
  picture.format = PictureFormat.None;
  picture.source = start;
  picture.embeddedBytes = bytes;
  beginPeeking(picture, file);
  measureRaster(picture, peekNumber(2));
  inset.offset = wholeSectors(insets.free + insets.count);
  insets.count = 0;
  insets.stage = Stage.Decoding;
  fitPicture(matrix);
  beginDown();
  if (picture.format == PictureFormat.None || !beginWindow(matrix)) finishInset(false);
}

function findInset(): void {
  readRecord(File.Pairs, insets.offset, inset);
  const bytes = min(inset.hrefEnd - inset.hrefStart, MAX_ARCHIVE_PATH_BYTES);
  readInBulk(insets.sourceFile, insets.sourceStart + inset.hrefStart, CHUNK, bytes);
  const at = skipSpace(CHUNK, CHUNK + bytes);
  insets.count = 0;
  if (hashName(at, at + 5) == nameOf("data:")) {
    inset.hrefStart += findByte(at, CHUNK + bytes, Char.Comma) - CHUNK;
    insets.spareBits = NO_BASE64_BITS;
    insets.stage = Stage.Converting;
    return;
  }
  const entry = insets.base != NONE ? findResource(insets.base, at, trimEnd(at, CHUNK + bytes)) : NONE;
  if (entry != NONE) openEntry(stream, entry);
  insets.stage = Stage.Extracting;
  if (entry == NONE || stream.plainLeft > MAX_PICTURE_BYTES) finishInset(false);
  else if (stream.isStored && !stream.isFinished) decodeInset(stream.file, stream.nextOffset, stream.packedLeft);
}

function addToFile(at: usize, end: usize, isLast: bool): void {
  if (end > at) writeDirect(File.Pairs, insets.free + insets.count, at, end - at);
  insets.count += end - at;
  if (isLast) decodeInset(File.Pairs, insets.free, insets.count);
}

/** Some programs break the lines of base64 with character references. A piece does not end inside one. */
function convertMore(): void {
  const bytes = min(inset.hrefEnd - inset.hrefStart, PIECE_BYTES);
  const end = CHUNK + bytes;
  let into = CHUNK;
  let at = CHUNK;
  readInBulk(insets.sourceFile, insets.sourceStart + inset.hrefStart, CHUNK, bytes);
  while (at < end) {
    const stop = findByte(at, end, Char.Ampersand);
    into = decodeBase64(changetype<usize>(insets) + offsetof<Insets>("spareBits"), at, stop, into);
    at = findByte(stop, end, Char.Semicolon);
    if (at < end || stop == CHUNK) continue;
    at = stop;
    break;
  }
  inset.hrefStart += at - CHUNK;
  addToFile(CHUNK, into, inset.hrefStart == inset.hrefEnd);
}

function keepRow(): void {
  for (let left = GREY_ROW, right = GREY_ROW + inset.columns - 1; inset.a < 0 && left < right; left++, right--) {
    const grey = load<u8>(left);
    store<u8>(left, load<u8>(right));
    store<u8>(right, grey);
  }
  writeBytes(File.Pairs, inset.offset + insets.count++ * inset.columns, GREY_ROW, inset.columns);
}

/** No source row is left over, which the job would take for one of the drawing's. */
function decodeMore(): void {
  const progress = insets.stage == Stage.Decoding ? stepRaster(picture) : Progress.Working;
  if (progress == Progress.Failed) return finishInset(false);
  for (let mayFetch = insets.stage == Stage.Scaling; insets.count < (inset.rows as u32); mayFetch = false) {
    if (!hasSourceRow(mayFetch)) break;
    if (addToGreyRow()) keepRow();
    pollInput();
  }
  if (insets.count == inset.rows) finishInset(true);
  else if (insets.stage == Stage.Scaling && scaling.isDirect) finishInset(false);
  else if (progress == Progress.Done || hasWindowEnded()) insets.stage = Stage.Scaling;
}

export function stepInsets(): Progress {
  if (insets.offset == 0) return Progress.Done;
  if (insets.stage == Stage.Extracting) readChunk(stream, Phase.Picture, PIECE_BYTES);
  if (insets.stage == Stage.Extracting) addToFile(stream.at, stream.end, stream.isFinished);
  else if (insets.stage == Stage.Finding) findInset();
  else if (insets.stage == Stage.Converting) convertMore();
  else decodeMore();
  return Progress.Working;
}
