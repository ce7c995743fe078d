// Makes one scaled picture, in steps: extracts the picture's file if need be, decodes it, scales it and dithers it.
import { Stream, readChunk } from "../archive/stream";
import { Fault } from "../base/messages";
import { copy } from "../base/record";
import { ScaledPicture, addScaledPicture, scaledPicturesEnd } from "../cache/scaled-pictures";
import { openEntry } from "../formats/formats";
import { MAX_PICTURE_BYTES } from "../limits";
import { Phase, beginPhase, endPhase, isUnderWay, resumePhase } from "../store/arena";
import { writeBytes } from "../store/blocks";
import { File, cardFault } from "../store/card";
import { beginDecoding, stepDecoding } from "./decoder";
import { DITHERED_ROW, beginDither, ditherRow, planeBytes } from "./dither";
import { beginDown, nextGreyRow } from "./down";
import { input, useInput } from "./input";
import { Picture, Progress } from "./picture";

const enum Stage {
  Extracting,
  Decoding,
  Dithering,
}


@unmanaged
class Job {
  stage: Stage;
  y: u32;
}

const job = changetype<Job>(memory.data(offsetof<Job>()));
const picture = changetype<Picture>(memory.data(offsetof<Picture>()));
const scaled = changetype<ScaledPicture>(memory.data(offsetof<ScaledPicture>()));

const stream = changetype<Stream>(memory.data(offsetof<Stream>()));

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
  if (!beginDecoding(picture, scaled.widthPx, scaled.heightPx)) finish();
}

function openPictureEntry(): void {
  openEntry(stream, picture.source);
  if (stream.plainLeft > MAX_PICTURE_BYTES) return finish();
  const isInPlace = stream.isStored && !stream.isFinished;
  useInput(isInPlace ? File.Book : File.Pairs, isInPlace ? stream.nextOffset : 0, isInPlace ? stream.packedLeft : 0);
  if (isInPlace) decode();
}

/** `wanted` gives the key and the size. */
export function beginScaling(source: Picture, wanted: ScaledPicture): void {
  copy(picture, source);
  copy(scaled, wanted);
  scaled.offset = 0;
  job.stage = Stage.Extracting;
  beginPhase(Phase.Picture);
  if (picture.isEntry) return openPictureEntry();
  useInput(File.Strings, picture.source, picture.embeddedBytes);
  decode();
}

function extractMore(): void {
  readChunk(stream, Phase.Picture);
  writeBytes(File.Pairs, input.bytes, stream.at, stream.end - stream.at);
  useInput(File.Pairs, 0, input.bytes + stream.end - stream.at);
  if (stream.isFinished && stream.fault != Fault.None) finish();
  else if (stream.isFinished) decode();
}

function decodeMore(): void {
  const progress = stepDecoding(picture);
  if (progress == Progress.Failed) finish();
  if (progress != Progress.Done) return;
  beginDown();
  beginDither();
  scaled.offset = scaledPicturesEnd();
  job.y = 0;
  job.stage = Stage.Dithering;
}

function ditherMore(): void {
  const rowBytes = planeBytes(scaled.widthPx, scaled.shift) * scaled.planes;
  nextGreyRow();
  ditherRow(scaled.widthPx, scaled.shift, scaled.planes);
  writeBytes(File.Pictures, scaled.offset + job.y * rowBytes, DITHERED_ROW, rowBytes);
  if (++job.y == scaled.heightPx) finish();
}

export function stepScaling(): void {
  resumePhase(Phase.Picture);
  if (cardFault() != Fault.None) return abandonScaling();
  if (job.stage == Stage.Extracting) extractMore();
  else if (job.stage == Stage.Decoding) decodeMore();
  else ditherMore();
}
