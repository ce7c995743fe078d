// Makes one print, in steps: unpacks the picture's file if need be, decodes it, scales it and dithers it.
import { Stream, readChunk } from "../archive/stream";
import { Fault } from "../base/messages";
import { copy } from "../base/record";
import { Print, addPrint, printsEnd } from "../cache/prints";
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
  Unpacking,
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
const print = changetype<Print>(memory.data(offsetof<Print>()));

const stream = changetype<Stream>(memory.data(offsetof<Stream>()));

export function isPrinting(): bool {
  return isUnderWay(Phase.Picture);
}

export function abandonPrint(): void {
  endPhase(Phase.Picture);
}

/** A failure is kept too, so that it is not tried at every view. */
function finish(): void {
  addPrint(print);
  abandonPrint();
}

function decode(): void {
  job.stage = Stage.Decoding;
  if (!beginDecoding(picture, print.widthPx, print.heightPx)) finish();
}

function openPictureEntry(): void {
  openEntry(stream, picture.source);
  if (stream.plainLeft > MAX_PICTURE_BYTES) return finish();
  const isInPlace = stream.isStored && !stream.isFinished;
  useInput(isInPlace ? File.Book : File.Pairs, isInPlace ? stream.nextOffset : 0, isInPlace ? stream.packedLeft : 0);
  if (isInPlace) decode();
}

/** `wanted` gives the key and the size. */
export function beginPrint(source: Picture, wanted: Print): void {
  copy(picture, source);
  copy(print, wanted);
  print.offset = 0;
  job.stage = Stage.Unpacking;
  beginPhase(Phase.Picture);
  if (picture.isEntry) return openPictureEntry();
  useInput(File.Strings, picture.source, picture.embeddedBytes);
  decode();
}

function unpackMore(): void {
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
  print.offset = printsEnd();
  job.y = 0;
  job.stage = Stage.Dithering;
}

function ditherMore(): void {
  const rowBytes = planeBytes(print.widthPx, print.shift) * print.planes;
  nextGreyRow();
  ditherRow(print.widthPx, print.shift, print.planes);
  writeBytes(File.Pictures, print.offset + job.y * rowBytes, DITHERED_ROW, rowBytes);
  if (++job.y == print.heightPx) finish();
}

export function stepPrint(): void {
  resumePhase(Phase.Picture);
  if (cardFault() != Fault.None) return abandonPrint();
  if (job.stage == Stage.Unpacking) unpackMore();
  else if (job.stage == Stage.Decoding) decodeMore();
  else ditherMore();
}
