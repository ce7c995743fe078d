// Makes one print, in steps: unpacks the picture's file if need be, decodes it, scales it and dithers it.
import { readChunk, stream } from "../archive/entry";
import { Fault } from "../base/messages";
import { copy } from "../base/record";
import { Print, addPrint, printsEnd } from "../cache/prints";
import { MAX_PICTURE_BYTES } from "../limits";
import { entryBytes, openEntry } from "../parts/resources";
import { borrowArena, isArenaLent, resumeWork, returnArena } from "../store/arena";
import { writeBytes } from "../store/blocks";
import { File } from "../store/card";
import { beginDecoding, stepDecoding } from "./decoder";
import { DITHERED_ROW, beginDither, ditherRow, planeBytes } from "./dither";
import { beginDown, nextGreyRow } from "./down";
import { input } from "./input";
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

/** A print lives in the arena, so it is lost when other work takes that back. */
export function isPrinting(): bool {
  return isArenaLent();
}

export function abandonPrint(): void {
  returnArena();
}

/** A failure is kept too, so that it is not tried at every view. */
function finish(): void {
  addPrint(print);
  abandonPrint();
}

function takeInput(file: File, start: u32, bytes: u32): void {
  input.file = file;
  input.start = start;
  input.bytes = bytes;
}

function decode(): void {
  job.stage = Stage.Decoding;
  if (!beginDecoding(picture, print.widthPx, print.heightPx)) finish();
}

function openPictureEntry(): void {
  if (entryBytes(picture.source) > MAX_PICTURE_BYTES) return finish();
  openEntry(picture.source);
  const isInPlace = stream.isStored && !stream.isFinished;
  takeInput(isInPlace ? File.Book : File.Pairs, isInPlace ? stream.nextOffset : 0, isInPlace ? stream.packedLeft : 0);
  if (isInPlace) decode();
}

/** `wanted` gives the key and the size. */
export function beginPrint(source: Picture, wanted: Print): void {
  copy(picture, source);
  copy(print, wanted);
  print.offset = 0;
  job.stage = Stage.Unpacking;
  borrowArena();
  if (picture.isEntry) return openPictureEntry();
  takeInput(File.Strings, picture.source, picture.embeddedBytes);
  decode();
}

function unpackMore(): void {
  readChunk();
  writeBytes(File.Pairs, input.bytes, stream.at, stream.end - stream.at);
  input.bytes += stream.end - stream.at;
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
  resumeWork();
  if (job.stage == Stage.Unpacking) unpackMore();
  else if (job.stage == Stage.Decoding) decodeMore();
  else ditherMore();
}
