// Writes the HTML that Markdown is translated to. Text comes straight from the source, behind a mark that says where from.
import { nextCachedAddress } from "../../../archive/spans";
import { Char, isAsciiPunctuation, putByte, putDecimal } from "../../../base/ascii";
import { NONE } from "../../../base/record";
import { MOST_SNIPPET_BYTES, Snippet, copySnippet } from "../../../base/snippets";
import { putUtf8 } from "../../../base/utf8";
import { loadChapter, storeChapter } from "../../../cache/chapters";
import { book } from "../../../cache/header";
import { appendRawBytes } from "../../../cache/strings";
import { FileWindow, byteIn, findIn, reach } from "../../../store/window";
import { OUTPUT, OUTPUT_BYTES, RECORDS, RECORD_BYTES, Slot } from "./memory";


@unmanaged
class Output {
  end: usize;
  /** The address of the source. */
  start: u32;
  /** The chapter that is being written, and the offsets that it and the next start at. */
  chapter: u32;
  cut: u32;
  nextCut: u32;
  /** Nothing is written while the definitions are being gathered. */
  isMuted: bool;
}

export const window = changetype<FileWindow>(RECORDS + Slot.Window * RECORD_BYTES);
const output = changetype<Output>(RECORDS + Slot.Output * RECORD_BYTES);

export function beginOutput(start: u32, isMuted: bool): void {
  output.end = OUTPUT;
  output.start = start;
  output.chapter = NONE;
  output.isMuted = isMuted;
  if (!isMuted) passCut();
}

export function isMuted(): bool {
  return output.isMuted;
}

export function mute(isMuted: bool): void {
  output.isMuted = isMuted;
}

/** Returns the address of what comes next. */
export function flushOutput(): u32 {
  appendRawBytes(OUTPUT, output.end);
  output.end = OUTPUT;
  return nextCachedAddress();
}

/** Makes room for a snippet and a number. */
function room(): usize {
  if (output.end > OUTPUT + OUTPUT_BYTES - 2 * MOST_SNIPPET_BYTES) flushOutput();
  return output.end;
}

export function writeByte(byte: i32): void {
  if (!output.isMuted) output.end = putByte(room(), byte);
}

export function writeCharacter(character: u32): void {
  if (!output.isMuted) output.end = putUtf8(room(), character);
}

export function writeSnippet(snippet: Snippet): void {
  if (!output.isMuted) output.end = copySnippet(snippet, room());
}

export function writeNumber(number: u32): void {
  if (!output.isMuted) output.end = putDecimal(room(), number);
}

/** The next chapter's entry changes from its address in the source to its address in the HTML. */
function passCut(): void {
  const chapter = loadChapter(++output.chapter);
  output.cut = chapter.entry - output.start;
  chapter.entry = flushOutput();
  storeChapter(output.chapter, chapter);
  output.nextCut = output.chapter + 1 < book.chapterCount ? loadChapter(output.chapter + 1).entry - output.start : NONE;
}

/** Says that what follows lies at an offset of the source. */
export function writeMark(offset: u32): void {
  if (output.isMuted) return;
  while (offset >= output.nextCut) passCut();
  writeSnippet(Snippet.Mark);
  writeNumber(max(offset, output.cut) - output.cut);
  writeByte(Char.Greater);
}

/** Leaves the tag open for attributes. */
export function beginTag(name: Snippet, offset: u32): void {
  writeMark(offset);
  writeByte(Char.Less);
  writeSnippet(name);
}

export function writeStartTag(name: Snippet, offset: u32): void {
  beginTag(name, offset);
  writeByte(Char.Greater);
}

export function writeEndTag(name: Snippet): void {
  writeByte(Char.Less);
  writeByte(Char.Slash);
  writeSnippet(name);
  writeByte(Char.Greater);
}

/** Ends a value in quotes, and its tag. */
export function endValueAndTag(): void {
  writeByte(Char.Quote);
  writeByte(Char.Greater);
}

export function writeSource(offset: u32, end: u32): void {
  while (offset < end && !output.isMuted) {
    const bytes = min<u32>(end - offset, OUTPUT + OUTPUT_BYTES - room());
    memory.copy(output.end, reach(window, offset, bytes), bytes);
    output.end += bytes;
    offset += bytes;
  }
}

/** As text, in which nothing is markup. */
export function writeText(offset: u32, end: u32): void {
  while (offset < end && !output.isMuted) {
    const stop = findIn(window, offset, end, Char.Less, Char.Ampersand);
    writeMark(offset);
    writeSource(offset, stop);
    if (stop < end) writeSnippet(byteIn(window, stop) == Char.Less ? Snippet.Less : Snippet.Ampersand);
    offset = stop + 1;
  }
}

/** As part of an attribute's value. Entities stay as they are, and a backslash goes if it is an escape. */
export function writeValue(offset: u32, end: u32): void {
  while (offset < end && !output.isMuted) {
    let stop = findIn(window, offset, end, Char.Quote, Char.Backslash);
    writeSource(offset, stop);
    if (stop + 1 < end && byteIn(window, stop) == Char.Backslash && isAsciiPunctuation(byteIn(window, stop + 1)))
      stop++;
    if (stop < end && byteIn(window, stop) == Char.Quote) writeSnippet(Snippet.Quote);
    else if (stop < end) writeByte(byteIn(window, stop));
    offset = stop + 1;
  }
}
