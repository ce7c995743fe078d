// The words that belong to the picture or the formula just written. They are part of the text, but are not set.
import { Char, skipSpace, skipWord } from "../base/ascii";
import { Style } from "./computed";
import { PICTURE_TEXT, TextStyle } from "./tokens";
import { writeCharacter, writeSourceOffset, writeText, writeTextStyle, writer } from "./writer";

let owesSpace = false;

export function partPictureText(): void {
  owesSpace = true;
}

export function addPictureText(start: usize, end: usize, offset: u32): void {
  for (let at = start, word = at; at < end; at = skipWord(word, end)) {
    if ((word = skipSpace(at, end)) > at) owesSpace = true;
    if (word == end) return;
    writeTextStyle(PICTURE_TEXT, writer.breaking);
    if (owesSpace) writeCharacter(Char.Space);
    owesSpace = false;
    writeSourceOffset(offset + (word - start));
    writeText(word, skipWord(word, end));
  }
}

/** Layout takes all that follows a picture in their style for its words, so that has to end at once. */
export function endPictureText(style: Style): void {
  owesSpace = false;
  if (writer.textStyle == PICTURE_TEXT) writeTextStyle(style.textStyle & ~TextStyle.Role, style.breaking);
}
