// Turns text into tokens: its white space, its case, and the first letter of a block.
import { Char, byteAt, isSpace, skipSpace } from "../base/ascii";
import { asciiLanes, inEachLane, lanesBelow } from "../base/lanes";
import { clear } from "../base/record";
import { TRAIT_COMBINING, TRAIT_LETTER, characterTraits, toLowerCase, toUpperCase } from "../base/unicode";
import { decodeSequence, sequenceBytes } from "../base/utf8";
import { MAX_INITIAL_CHARACTERS } from "../limits";
import { Style, styleAt } from "./computed";
import { addBreak, addSpace, flow, settle } from "./flow";
import { holdBackNumber } from "./margin";
import { Transform, WhiteSpace } from "./properties";
import { TextStyle, UNDRAWN, sizeOfText, withSize } from "./tokens";
import { writeCharacter, writeText } from "./writer";

const TAB_COLUMNS: u32 = 4;
const SHARP_S: u32 = 0xdf;
const TO_FULL_WIDTH: u32 = 0xfee0;
const RIGHT_QUOTE: u32 = 0x2019;


@unmanaged
export class TextState {
  /** The text style of the block's first letter, until that has been written; or 0. */
  firstLetterStyle: u32;
  /** How many more characters of this paragraph may be part of a drop capital. */
  initialRoom: u32;
  /** The source offset at which a line feed would only complete a CR LF. */
  afterReturn: u32;
  /** Where in its line preformatted text has got to. */
  column: u32;
  isInWord: bool;
}

export const textState = changetype<TextState>(memory.data(offsetof<TextState>()));

export function beginText(): void {
  clear(textState);
}

function noteStart(): void {
  if (flow.startsParagraph) textState.initialRoom = flow.markerBytes == 0 ? MAX_INITIAL_CHARACTERS : 0;
  if (flow.startsParagraph || flow.breaks > 0) textState.column = 0;
  if (flow.startsParagraph || flow.breaks > 0 || flow.space != 0) textState.isInWord = false;
}

function addWhiteSpace(byte: i32, style: Style, offset: u32): void {
  if (style.whiteSpace >= (WhiteSpace.KeepLines as u8) && (byte == Char.LineFeed || byte == Char.Return)) {
    if (byte == Char.Return || offset != textState.afterReturn) addBreak();
    if (byte == Char.Return) textState.afterReturn = offset + 1;
    return;
  }
  if (style.whiteSpace != WhiteSpace.KeepAll) return addSpace(style);
  noteStart();
  textState.isInWord = false;
  for (
    let left = byte == Char.Tab ? TAB_COLUMNS - (textState.column % TAB_COLUMNS) : u32(byte == Char.Space);
    left > 0;
    left--
  ) {
    settle(style, style.textStyle & ~TextStyle.Initial, offset);
    writeCharacter(Char.Space);
    textState.column++;
  }
}

function transformed(codePoint: u32, transform: Transform): u32 {
  if (transform == Transform.Upper || (transform == Transform.Capitals && !textState.isInWord))
    return toUpperCase(codePoint);
  if (transform == Transform.Lower) return toLowerCase(codePoint);
  return transform == Transform.FullWidth && codePoint - 0x21 < 0x5e ? codePoint + TO_FULL_WIDTH : codePoint;
}

/** A drop capital can only open a paragraph. Anywhere else it is in the size of the text round it. */
function styleOfCharacter(style: Style, traits: u32, codePoint: u32): u32 {
  // A first letter is hidden because a picture stands for it. Without the picture, it is needed.
  if (textState.firstLetterStyle == UNDRAWN && !flow.followsPicture) textState.firstLetterStyle = 0;
  const textStyle = textState.firstLetterStyle != 0 ? textState.firstLetterStyle : style.textStyle;
  // Punctuation in front of the first letter goes with it.
  if (traits & TRAIT_LETTER || codePoint - Char.Zero < 10) textState.firstLetterStyle = 0;
  if (!(textStyle & TextStyle.Initial) || (!flow.startsParagraph && (flow.space | flow.breaks) != 0))
    textState.initialRoom = 0;
  if (textState.initialRoom > 0) textState.initialRoom--;
  else if (textStyle & TextStyle.Initial)
    return withSize(textStyle & ~TextStyle.Initial, sizeOfText(styleAt(style.blockDepth).textStyle), 0);
  return textStyle;
}

function addCharacter(codePoint: u32, style: Style, offset: u32): void {
  const traits = characterTraits(codePoint);
  const textStyle = styleOfCharacter(style, traits, codePoint);
  settle(style, textStyle, offset);
  flow.followsPicture = textStyle == UNDRAWN;
  if (codePoint == SHARP_S && style.transform == Transform.Upper) writeCharacter((codePoint = Char.LowerS - 0x20));
  writeCharacter(transformed(codePoint, style.transform));
  const isInside = textState.isInWord && (codePoint == Char.Apostrophe || codePoint == RIGHT_QUOTE);
  textState.isInWord = isInside || (traits & (TRAIT_LETTER | TRAIT_COMBINING)) != 0 || codePoint - Char.Zero < 10;
  textState.column++;
}

/** Where a run of words with single spaces between them ends. */
function wordsEnd(start: usize, end: usize): usize {
  let at = start;
  for (const last = end - 5; at <= last; at += 4) {
    const word = load<u32>(at);
    const spacePairs = (word ^ inEachLane(Char.Space)) | (load<u32>(at, 1) ^ inEachLane(Char.Space));
    if (asciiLanes(word | spacePairs, lanesBelow(spacePairs, 1)) | asciiLanes(word, lanesBelow(word, Char.Space)))
      break;
  }
  for (at = max(start, at - 1); at < end; at++) {
    const byte = byteAt(at);
    if (isSpace(byte) && (byte != Char.Space || at + 1 == end || isSpace(byteAt(at + 1)))) break;
  }
  return at;
}

/** Returns where the part that it took ends. */
function addWords(at: usize, end: usize, style: Style, offset: u32): usize {
  noteStart();
  const isPlain = style.transform == Transform.None && style.whiteSpace != WhiteSpace.KeepAll;
  if (!isPlain || textState.firstLetterStyle != 0 || style.textStyle & TextStyle.Initial) {
    const bytes = sequenceBytes(byteAt(at));
    addCharacter(decodeSequence(at, bytes), style, offset);
    return at + bytes;
  }
  settle(style, style.textStyle, offset);
  writeText(at, (end = wordsEnd(at, end)));
  textState.initialRoom = 0;
  textState.isInWord = true;
  return end;
}

/** Adds UTF-8 text, whose first byte is at `offset` in the source. */
export function addText(start: usize, end: usize, style: Style, offset: u32): void {
  if (style.isHidden) return;
  // Boxes in a block whose text has no size are still parted by its spaces.
  if (style.invisibility != 0 && start < end && skipSpace(start, end) == end) addSpace(styleAt(0));
  if (style.invisibility != 0) return;
  if (style.isInMargin && holdBackNumber(start, end, style, offset)) return;
  for (let at = start; at < end;) {
    if (!isSpace(byteAt(at))) {
      at = addWords(at, end, style, offset + (at - start));
      continue;
    }
    addWhiteSpace(byteAt(at), style, offset + (at++ - start));
    if (style.whiteSpace < (WhiteSpace.KeepLines as u8)) at = skipSpace(at, end);
  }
}
