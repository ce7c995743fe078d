// Makes one scaled picture, in steps: extracts as much of the picture's file as need be, decodes it, scales it and dithers it.
import { CHUNK_BYTES, readChunk } from "../archive/stream";
import { Fault } from "../base/messages";
import { NONE, copy } from "../base/record";
import { ScaledPicture, addScaledPicture, scaledPicturesEnd } from "../cache/scaled-pictures";
import { openEntry } from "../formats/formats";
import { pollInput } from "../imports";
import { MAX_PICTURE_BYTES } from "../limits";
import { Phase, beginPhase, endPhase, isUnderWay, resumePhase } from "../store/arena";
import { writeBytes } from "../store/blocks";
import { File, cardFault } from "../store/card";
import { beginDecoding, stepDecoding } from "./decoder";
import { DITHERED_ROW, beginDither, ditherRow, planeBytes } from "../image/dither";
import { addToGreyRow, beginDown, hasSourceRow } from "../image/down";
import { addChunkToInput, input, stream, useInput } from "../image/input";
import { Picture, PictureFormat, Progress } from "../image/picture";

const enum Stage {
  Extracting,
  Decoding,
  /** All is decoded. */
  Dithering,
  /** All is dithered, but the end of the stream has yet to say that it was sound. */
  Checking,
}


@unmanaged
class Job {
  stage: Stage;
  y: u32;
  /** Once so much has been extracted, a JPEG's decoder is tried on that and the stream. */
  trialBytes: u32;
  /** Where its rows go in File.Pictures, or 0 before the first. */
  offset: u32;
}

const EXTRACTED_CHUNK_BYTES: u32 = 4 * CHUNK_BYTES;

/** One piece may be as little as a row. */
const PIECES_PER_STEP: u32 = 4;

const job = changetype<Job>(memory.data(offsetof<Job>()));
const picture = changetype<Picture>(memory.data(offsetof<Picture>()));
const scaled = changetype<ScaledPicture>(memory.data(offsetof<ScaledPicture>()));

export function isScaling(): bool {
  return isUnderWay(Phase.Picture);
}

export function abandonScaling(): void {
  endPhase(Phase.Picture);
}

/** A failure is kept too, so that it is not tried at every view. */
function finish(): void {
  addScaledPicture(scaled);
  abandonScaling();
}

function decode(): void {
  job.stage = Stage.Decoding;
  job.y = job.offset = 0;
  beginDown();
  if (!beginDecoding(picture, scaled.widthPx, scaled.heightPx)) finish();
}

function openPictureEntry(): void {
  openEntry(stream, picture.source);
  if (stream.plainLeft > MAX_PICTURE_BYTES) return finish();
  const isInPlace = stream.isStored && !stream.isFinished;
  useInput(isInPlace ? stream.file : File.Pairs, isInPlace ? stream.nextOffset : 0, isInPlace ? stream.packedLeft : 0);
  if (isInPlace) decode();
}

/** `wanted` gives the key and the size. */
export function beginScaling(source: Picture, wanted: ScaledPicture): void {
  copy(picture, source);
  copy(scaled, wanted);
  scaled.offset = 0;
  job.stage = Stage.Extracting;
  job.trialBytes = picture.format == PictureFormat.Jpeg ? EXTRACTED_CHUNK_BYTES : NONE;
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
  const progress = stepDecoding(picture);
  if (progress == Progress.Done) job.stage = Stage.Dithering;
  if (progress != Progress.Failed) return;
  if (!input.isPartial || input.hasUsedStream) return finish();
  job.trialBytes *= 2;
  job.stage = Stage.Extracting;
}

function checkMore(): void {
  if (input.isPartial) readChunk(stream, Phase.Picture, EXTRACTED_CHUNK_BYTES);
  if (input.isPartial && !stream.isFinished) return;
  if (!input.isPartial || stream.fault == Fault.None) scaled.offset = job.offset;
  finish();
}

function ditherGreyRow(): void {
  const rowBytes = planeBytes(scaled.widthPx, scaled.shift) * scaled.planes;
  if (job.y == 0) {
    beginDither();
    job.offset = scaledPicturesEnd();
  }
  ditherRow(scaled.widthPx, scaled.shift, scaled.planes);
  writeBytes(File.Pictures, job.offset + job.y * rowBytes, DITHERED_ROW, rowBytes);
  if (++job.y == scaled.heightPx) job.stage = Stage.Checking;
}

function scaleMore(): void {
  if (cardFault() != Fault.None) return abandonScaling();
  if (job.stage == Stage.Extracting) return extractMore();
  if (job.stage == Stage.Checking) return checkMore();
  const hasRow = hasSourceRow(job.stage == Stage.Dithering);
  if (hasRow && addToGreyRow()) ditherGreyRow();
  else if (!hasRow && job.stage == Stage.Decoding) decodeMore();
  else if (!hasRow) finish();
}

export function stepScaling(): void {
  resumePhase(Phase.Picture);
  for (let left = PIECES_PER_STEP; left > 0 && isScaling(); left--, pollInput()) scaleMore();
}
