// Makes one scaled picture, in steps: extracts as much of the picture's file as need be, decodes it, scales it, dithers it
// and turns it. If its margins or its tones have to be known, a draft of it is made first.
import { CHUNK_BYTES, readChunk } from "../archive/stream";
import { Fault } from "../base/faults";
import { NONE, copy } from "../base/record";
import { ScaledPicture, addScaledPicture, scaledPicturesEnd } from "../cache/scaled-pictures";
import { openEntry } from "../formats/formats";
import { chooseManner, cropBy, hasWindowEnded, rowOffset, scaling } from "../image/across";
import { DITHERED_ROW, beginDither, ditherRow, planeBytes } from "../image/dither";
import { addToGreyRow, beginDown, hasSourceRow } from "../image/down";
import { addChunkToInput, input, notePictureFault, stream, useInput } from "../image/input";
import { Picture, PictureFormat, Progress } from "../image/picture";
import { pollInput } from "../imports";
import { MAX_PICTURE_BYTES } from "../limits";
import { Phase, beginPhase, endPhase, isUnderWay, resumePhase } from "../store/arena";
import { writeBytes } from "../store/blocks";
import { File, cardFault } from "../store/card";
import { beginDecoding, isDecodingInset, stepDecoding } from "./decoder";
import { beginDraft, beginKeptRows, stepKeptRows } from "./draft";
import { cannotGrow, noteMargins, trimMargins } from "./margins";
import { Tones, chooseTones, noteTones, stretchRow } from "./tones";
import { beginTurning, stepTurning } from "./turning";
import { PictureView, transposeSize, undoTurn } from "./view";

const enum Stage {
  Extracting,
  Decoding,
  /** All is decoded. */
  Dithering,
  /** All is dithered, but the end of the stream has yet to say that it was sound. */
  Checking,
  Turning,
}


@unmanaged
class Job {
  stage: Stage;
  /** Once so much has been extracted, a JPEG's decoder is tried on that and the stream. */
  trialBytes: u32;
  /** Where the dithered rows go: in File.Pictures, or in File.Rows if they have yet to be turned. */
  offset: u32;
  /** Where the rows of a draft that was kept are in File.Rows, or NONE. */
  keptStart: u32;
  y: u16;
  isDraft: bool;
}

const EXTRACTED_CHUNK_BYTES: u32 = 4 * CHUNK_BYTES;

/** One piece may be as little as a row. */
const PIECES_PER_STEP: u32 = 4;

const job = changetype<Job>(memory.data(offsetof<Job>()));
const picture = changetype<Picture>(memory.data(offsetof<Picture>()));
/** Until the picture is dithered, these two are in the rows and columns that it is stored in. */
const scaled = changetype<ScaledPicture>(memory.data(offsetof<ScaledPicture>()));
const view = changetype<PictureView>(memory.data(offsetof<PictureView>()));
const tones = changetype<Tones>(memory.data(offsetof<Tones>()));

export function isScaling(): bool {
  return isUnderWay(Phase.Picture);
}

export function abandonScaling(): void {
  endPhase(Phase.Picture);
}

/** A failure, whose offset is 0, is kept too, so that it is not tried at every view. */
function finish(offset: u32 = 0): void {
  scaled.offset = offset;
  if (offset == 0) scaled.planes = input.fault;
  addScaledPicture(scaled);
  abandonScaling();
}

/** A comic's pages and the parts of an enlarged picture follow each other quickly, so there speed comes first. */
function beginWindow(): bool {
  const rightPx = view.wholeWidthPx - view.leftPx - scaled.widthPx;
  const bottomPx = view.wholeHeightPx - view.topPx - scaled.heightPx;
  const wasKept = scaling.keepsRows;
  cropBy(view.leftPx, view.topPx, rightPx, bottomPx);
  chooseManner(false, view.trimsMargins || (view.leftPx | view.topPx | rightPx | bottomPx) != 0);
  if (!wasKept) return beginDecoding(picture, view.wholeWidthPx, view.wholeHeightPx);
  job.keptStart = beginKeptRows(view.wholeWidthPx, view.wholeHeightPx);
  return true;
}

function decode(): void {
  job.stage = Stage.Decoding;
  job.y = 0;
  beginDown();
  if (!(job.isDraft ? beginDraft(picture, view) : beginWindow())) finish();
}

function openPictureEntry(): void {
  job.stage = Stage.Extracting;
  openEntry(stream, picture.source);
  if (stream.plainLeft > MAX_PICTURE_BYTES) return finish();
  const isInPlace = stream.isStored && !stream.isFinished;
  useInput(isInPlace ? stream.file : File.Pairs, isInPlace ? stream.nextOffset : 0, isInPlace ? stream.packedLeft : 0);
  if (isInPlace) decode();
}

/** `wanted` gives the key and the size. */
export function beginScaling(source: Picture, wanted: ScaledPicture, wantedView: PictureView): void {
  copy(picture, source);
  copy(scaled, wanted);
  copy(view, wantedView);
  undoTurn(view, scaled);
  job.isDraft = view.trimsMargins || view.stretchesTones;
  job.keptStart = NONE;
  notePictureFault(Fault.None);
  job.trialBytes = picture.format == PictureFormat.Jpeg ? EXTRACTED_CHUNK_BYTES : NONE;
  chooseManner(false, false);
  beginPhase(Phase.Picture);
  if (picture.isEntry) return openPictureEntry();
  useInput(File.Strings, picture.source, picture.embeddedBytes);
  decode();
}

function extractMore(): void {
  readChunk(stream, Phase.Picture, EXTRACTED_CHUNK_BYTES);
  addChunkToInput();
  if (stream.isFinished && stream.fault != Fault.None) finish();
  else if (stream.isFinished || input.bytes >= job.trialBytes) decode();
}

/** A trial may fail for lack of the rest of the headers, so there is another at twice the length. */
function decodeMore(): void {
  const progress = job.keptStart != NONE ? stepKeptRows(job.keptStart) : stepDecoding(picture);
  if (progress == Progress.Done || (!isDecodingInset(picture) && hasWindowEnded())) job.stage = Stage.Dithering;
  if (progress != Progress.Failed) return;
  if (!input.isPartial || input.hasUsedStream) return finish();
  job.trialBytes *= 2;
  job.stage = Stage.Extracting;
}

/** What lies below the window is not read just to be checked. */
function checkMore(): void {
  const isChecked = input.isPartial && scaling.bottomPx == 0;
  if (isChecked) readChunk(stream, Phase.Picture, EXTRACTED_CHUNK_BYTES);
  if (isChecked && !stream.isFinished) return;
  if (isChecked && stream.fault != Fault.None) return finish();
  if (view.turn == 0) return finish(job.offset);
  transposeSize(view, scaled);
  scaled.offset = scaledPicturesEnd();
  beginTurning();
  job.stage = Stage.Turning;
}

function turnMore(): void {
  if (stepTurning(job.offset, scaled, view.turn)) finish(scaled.offset);
}

function noteDraftRow(): void {
  if (view.trimsMargins) noteMargins(job.y);
  if (view.stretchesTones) noteTones(job.y);
  const isNeedless = view.trimsMargins && !scaling.keepsRows && cannotGrow(view, scaled);
  if (++job.y < scaling.heightPx && !isNeedless) return;
  if (view.trimsMargins && !isNeedless) trimMargins(view, scaled);
  if (view.stretchesTones) chooseTones(tones);
  job.isDraft = false;
  if (input.isPartial && !scaling.keepsRows) openPictureEntry();
  else decode();
}

function ditherGreyRow(): void {
  const shift = view.turn == 0 ? scaled.shift : 0;
  const rowBytes = planeBytes(scaled.widthPx, shift) * scaled.planes;
  if (job.y == 0) {
    beginDither();
    job.offset = view.turn == 0 ? scaledPicturesEnd() : rowOffset(scaling.endRow);
  }
  if (view.stretchesTones) stretchRow(tones, scaled.widthPx);
  ditherRow(scaled.widthPx, shift, scaled.planes);
  writeBytes(view.turn == 0 ? File.Pictures : File.Rows, job.offset + rowBytes * job.y, DITHERED_ROW, rowBytes);
  if (++job.y == scaled.heightPx) job.stage = Stage.Checking;
}

function scaleRow(): void {
  if (!addToGreyRow()) return;
  if (job.isDraft) noteDraftRow();
  else ditherGreyRow();
}

function scaleMore(): void {
  if (cardFault() != Fault.None) abandonScaling();
  else if (job.stage == Stage.Extracting) extractMore();
  else if (job.stage == Stage.Checking) checkMore();
  else if (job.stage == Stage.Turning) turnMore();
  else if (hasSourceRow(job.stage == Stage.Dithering)) scaleRow();
  else if (job.stage == Stage.Decoding) decodeMore();
  else finish();
}

export function stepScaling(): void {
  resumePhase(Phase.Picture);
  for (let left = PIECES_PER_STEP; left > 0 && isScaling(); left--, pollInput()) scaleMore();
}
