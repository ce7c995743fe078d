// The links and pictures of the page being set, known by where they are in the token stream.
import { byteAt, isLetter } from "../base/ascii";
import { NONE, copy } from "../base/record";
import { FIRST_TEXT_BYTE, Op, TextStyle, riseOfText } from "../style/tokens";
import { Cursor, cursor, passOp, passText, passTo, peekToken, seekCursor } from "./cursor";
import { glyphAt } from "./line";


@unmanaged
export class Links {
  /** The chosen link's tokens run from its Op.Link to here. Both are 0 if none is chosen. */
  start: u32;
  end: u32;
  /** A place in the link before it, and in the one after; or NONE. */
  previous: u32;
  next: u32;
  /** The chosen link is raised, or follows other text and is as short as "[12]" or "*". */
  looksLikeNote: bool;
  pictureCount: u8;
  chosenPicture: u8;
  padding: u8;
  /** Where the chosen picture's token ends, or 0. */
  pictureEnd: u32;
}

const LONGEST_NOTE_SIGN_BYTES: u32 = 6;

export const links = changetype<Links>(memory.data(offsetof<Links>()));

/** For when the chapter's tokens have been written again, elsewhere in their file. */
export function shiftLinks(distance: u32): void {
  if (links.end != 0) links.start += distance;
  if (links.end != 0) links.end += distance;
  if (links.previous != NONE) links.previous += distance;
  if (links.next != NONE) links.next += distance;
}

export function unchooseLink(): void {
  links.start = links.end = 0;
}

/** Undoes what setting another page has done. */
export function restoreLinks(kept: Links): void {
  copy(links, kept);
}

export function beginLinks(): void {
  links.previous = links.next = NONE;
  links.pictureEnd = links.pictureCount = 0;
}

export function notePicture(tokenEnd: u32): void {
  if (links.pictureCount == links.chosenPicture) links.pictureEnd = tokenEnd;
  if (links.pictureCount < u8.MAX_VALUE) links.pictureCount++;
}

export function choosePicture(index: u32): void {
  links.chosenPicture = index as u8;
}

/** For a run of glyphs with TextStyle.Link. */
export function noteLinks(start: u32, end: u32): void {
  for (let index = start; index < end; index++) {
    const tokenEnd = glyphAt(index).tokenEnd;
    if (tokenEnd > links.end) links.next = min(links.next, tokenEnd);
    else if (tokenEnd <= links.start)
      links.previous = links.previous == NONE ? tokenEnd : max(links.previous, tokenEnd);
  }
}

/** A link that opens its paragraph is an entry in a list, or a note's own way back. */
function isNoteSign(pageStart: Cursor, isRaised: bool): bool {
  let bytes: u32 = 0;
  let letters: u32 = 0;
  seekCursor(pageStart);
  passTo(links.start);
  for (let at: usize; cursor.tokenOffset < links.end && (at = peekToken()) != 0;) {
    if (byteAt(at) < FIRST_TEXT_BYTE) {
      if (byteAt(at) <= Op.Cell && bytes == 0) return false;
      passOp(at);
      continue;
    }
    bytes++;
    letters += u32(isLetter(byteAt(at)) || ((byteAt(at) - 0xc3) as u32) < 0x1f);
    cursor.tokenOffset++;
  }
  return isRaised || (bytes <= LONGEST_NOTE_SIGN_BYTES && letters <= 1);
}

/** `place` is `links.previous` or `links.next`. */
export function chooseLink(pageStart: Cursor, place: u32): void {
  seekCursor(pageStart);
  passTo(place);
  links.start = cursor.linkOffset;
  const isRaised = riseOfText(cursor.textStyle) > 0;
  for (
    let at = passText();
    at != 0 && cursor.textStyle & TextStyle.Link && byteAt(at) != Op.Link && byteAt(at) != Op.End;
    at = passText()
  )
    passOp(at);
  links.end = cursor.tokenOffset;
  links.looksLikeNote = isNoteSign(pageStart, isRaised);
}
