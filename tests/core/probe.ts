// Lays open some stages of the core, for property tests that feed them from Node.
import { addInput, beginInflate, inflate, inflater, makeInputRoom } from "../../assembly/archive/inflate";
import { OpenMode } from "../../assembly/device";
import { beginDecoding, stepDecoding } from "../../assembly/scaling/decoder";
import { addToGreyRow, beginDown, hasSourceRow } from "../../assembly/image/down";
import { input, notePictureFault, useInput } from "../../assembly/image/input";
import { measurePicture } from "../../assembly/image/measure";
import { Picture, Progress } from "../../assembly/image/picture";
import { Dialect, beginEvents, current, nextEvent } from "../../assembly/markup/events";
import { addSource, beginSource, beginSourceAgain, source } from "../../assembly/markup/source";
import { attributeAt, tag } from "../../assembly/markup/tag";
import { text } from "../../assembly/markup/tokenizer";
import { MAILBOX } from "../../assembly/memory";
import { Phase, beginPhase } from "../../assembly/store/arena";
import { dropBlocks, dropBlocks, writeBytes } from "../../assembly/store/blocks";
import { Fault } from "../../assembly/base/faults";
import { Fault } from "../../assembly/base/faults";
import { File, openFile, readDirect, sizeOf } from "../../assembly/store/card";

export { GREY_ROW } from "../../assembly/image/down";
export { BREAK_PAIRS as LAYOUT_START, MEMORY_USED_BYTES, PICTURE_START } from "../../assembly/memory";
export { addInput, addSource, beginInflate, inflate, makeInputRoom, nextEvent };
export { InflateStatus } from "../../assembly/archive/inflate";
export { Event } from "../../assembly/markup/events";

export function inputEnd(): usize {
  return inflater.inputEnd;
}

export function outputAt(): usize {
  return inflater.outputAt;
}

export function outputEnd(): usize {
  return inflater.outputEnd;
}

export function beginHtml(encoding: i32): void {
  beginPhase(Phase.Parse);
  beginSource(encoding);
  beginEvents(Dialect.Html);
}

export function elementName(): u32 {
  return current().name;
}

export function attributeCount(): u32 {
  return tag.attributeCount;
}

export function valueAt(index: u32): usize {
  return attributeAt(index).at;
}

export function valueEnd(index: u32): usize {
  return attributeAt(index).end;
}

export function textAt(): usize {
  return text.at;
}

export function textEnd(): usize {
  return text.end;
}

const picture = changetype<Picture>(memory.data(offsetof<Picture>()));

function openNamed(file: File, letter: u8, mode: OpenMode): void {
  store<u8>(MAILBOX, letter);
  dropBlocks(file);
  openFile(file, MAILBOX, MAILBOX + 1, mode);
}

/** Decodes the card's file "p", as far as `nextGreyRow` needs. Returns whether it could. */
let progress = Progress.Failed;

export function beginPicture(widthPx: u32, heightPx: u32): bool {
  openNamed(File.Book, 0x70, OpenMode.Read);
  openNamed(File.Strings, 0x73, OpenMode.Replace);
  for (let offset: u32 = 0; offset < sizeOf(File.Book); offset += 512) {
    readDirect(File.Book, offset, MAILBOX, 512);
    writeBytes(File.Strings, offset, MAILBOX, 512);
  }
  openNamed(File.Rows, 0x72, OpenMode.Replace);
  openNamed(File.Pairs, 0x71, OpenMode.Replace);
  notePictureFault(Fault.None);
  useInput(File.Strings, 0, (picture.embeddedBytes = sizeOf(File.Book)));
  beginDown();
  const isSound = measurePicture(picture) && beginDecoding(picture, widthPx, heightPx);
  progress = isSound ? Progress.Working : Progress.Failed;
  return isSound;
}

export function isDamaged(): bool {
  return input.isDamaged;
}

export function pictureFault(): u32 {
  return input.fault;
}

export function measuredWidth(): u32 {
  return picture.widthPx;
}

export function measuredHeight(): u32 {
  return picture.heightPx;
}

export function measuredOrientation(): u32 {
  return picture.orientation;
}

/** Returns false if the picture has failed. */
export function nextGreyRow(): bool {
  while (progress != Progress.Failed) {
    if (!hasSourceRow(progress == Progress.Done))
      progress = progress == Progress.Done ? Progress.Failed : stepDecoding(picture);
    else if (addToGreyRow()) return true;
  }
  return false;
}

/** Returns whether the document is to be given again from its start. */
export function restartIfRewound(): bool {
  if (!source.needsRereading) return false;
  beginSourceAgain(source.encoding);
  return true;
}
