// Where each id of a chapter stands, so that a link to it can be followed. They are listed as the chapter is unpacked.
import { byteAt, isDigit, isLetter } from "../base/ascii";
import { NONE, clear } from "../base/record";
import { Trait } from "../markup/elements";
import { current, depth } from "../markup/events";
import { tag } from "../markup/tag";
import { text } from "../markup/tokenizer";
import { readRecord, writeRecord } from "../store/blocks";
import { File } from "../store/card";
import { aside, isMereMark, isNoteTag } from "../style/asides";
import { styleAt } from "../style/computed";
import { flow } from "../style/flow";
import { Display } from "../style/properties";
import { ASIDE_TOKEN_BYTES, BODY_TEXT } from "../style/tokens";
import { writer } from "../style/writer";

export const enum AnchorFlag {
  IsNote = 1,
  /** The first anchor at the start of a paragraph. */
  Leads = 2,
  /** The element is not displayed, so it has no tokens. */
  IsHidden = 4,
  /** The element is on no page, so it can only be shown as a note. */
  IsAside = 8,
}

/** Holds what is needed to set its element as a note, without the pages before it. */
@unmanaged
export class Anchor {
  /** The low half of the id's key. In a Kindle book, the tag's offset in the stored text. */
  id: u32;
  offset: u32;
  tokenStart: u32;
  /** 0 unless its element is one that holds paragraphs. */
  tokenEnd: u32;
  textStyle: u32;
  breaking: u32;
  flags: u16;
  padding: u16;
}


@unmanaged
export class Anchors {
  count: u32;
  /** The last paragraph that an anchor has led. */
  ledParagraph: u32;
  /** The anchor whose element's end is awaited, and that element's depth or 0. */
  openIndex: u32;
  openDepth: u32;
  /** The last anchor that has led a paragraph, and its element's depth; 0 once its note has been ended. */
  leadIndex: u32;
  leadDepth: u32;
  /** The first anchor of the aside that is open. */
  asideIndex: u32;
  /** Whether more than a number or a title has come since that lead, and in that aside. */
  hasWords: bool;
  asideHasWords: bool;
}

/** A note is not looked for beyond this many anchors inside it. */
const MOST_INNER_ANCHORS: u32 = 256;
/** A note's own id is among the first few in its paragraph. */
const MOST_ANCHORS_OF_NOTE: u32 = 4;
/** Room for a few end tags and a page break. */
const NEAR_BYTES: u32 = 48;

export const anchor = changetype<Anchor>(memory.data(offsetof<Anchor>()));
export const anchors = changetype<Anchors>(memory.data(offsetof<Anchors>()));

export function loadAnchor(index: u32): Anchor {
  return readRecord(File.Anchors, index * offsetof<Anchor>(), anchor);
}

function storeAnchor(index: u32): void {
  writeRecord(File.Anchors, index * offsetof<Anchor>(), anchor);
}

export function beginAnchors(count: u32): void {
  anchors.count = count;
  anchors.ledParagraph = NONE;
  anchors.openDepth = anchors.leadDepth = 0;

  anchors.hasWords = true;
}

function holdsParagraphs(name: u32): bool {
  return name == nameOf("aside") || name == nameOf("li") || name == nameOf("div") || name == nameOf("section");
}

function noteLead(): void {
  anchors.ledParagraph = flow.paragraphCount;
  anchors.leadIndex = anchors.count;
  anchors.leadDepth = depth();
  anchors.hasWords = false;
}

/** Whether it has a letter, and more than that one sign. */
function isMoreThanNumber(at: usize, end: usize): bool {
  let letters = 0;
  let digits = 0;
  for (; at < end && letters < 2; at++) {
    letters += isLetter(byteAt(at)) ? 1 : byteAt(at) >= 0xc3 && byteAt(at) != 0xe2 ? 2 : 0;
    digits += i32(isDigit(byteAt(at)));
  }
  return letters > 0 && letters + digits >= 2;
}

/** For a piece of text. A note is never just its number, so it cannot end before it has words. */
export function noteAnchorText(): void {
  if (anchors.hasWords && (anchors.asideHasWords || aside.start == NONE)) return;
  const style = styleAt(depth());
  if (style.headingLevel == 0 && style.display != Display.None && isMoreThanNumber(text.at, text.end))
    anchors.hasWords = anchors.asideHasWords = true;
}

/** For the start of a heading, and the end of what holds the note. */
function endNote(): void {
  if (!anchors.hasWords || anchors.leadDepth == 0) return;
  anchors.leadDepth = 0;
  for (let index = anchors.leadIndex; index < min(anchors.count, anchors.leadIndex + MOST_ANCHORS_OF_NOTE); index++) {
    const isAside = (loadAnchor(index).flags & AnchorFlag.IsAside) != 0;
    if (anchor.tokenEnd == 0 && isAside == (aside.start != NONE)) anchor.tokenEnd = writer.tokenOffset;
    storeAnchor(index);
  }
}

/** Comes before a start tag's own anchors are added. */
export function noteStartTag(): void {
  if (current().has(Trait.Heading)) endNote();
  if (tag.name == nameOf("img")) anchors.hasWords = anchors.asideHasWords = true;
  if (aside.start != NONE) return;
  anchors.asideIndex = anchors.count;
  anchors.asideHasWords = false;
}

/** For the start tag in hand. Only one that has a name may end the note before it. */
export function addAnchor(id: u32, isNamed: bool): void {
  const isNew = anchors.hasWords || isNoteTag();
  const leads =
    isNamed && isNew && flow.startsParagraph && anchors.ledParagraph != flow.paragraphCount && !isMereMark();
  if (leads) noteLead();
  if (holdsParagraphs(tag.name)) {
    anchors.openIndex = anchors.count;
    anchors.openDepth = depth();
  }
  anchor.id = id;
  anchor.offset = tag.offset;
  anchor.tokenStart = writer.tokenOffset;
  anchor.tokenEnd = 0;
  anchor.textStyle = writer.textStyle;
  anchor.breaking = writer.breaking;
  anchor.flags = ((isNoteTag() ? AnchorFlag.IsNote : 0) | (leads ? AnchorFlag.Leads : 0)) as u16;
  storeAnchor(anchors.count++);
}

/** Comes after its start tag has been styled. */
export function finishAnchor(): void {
  if (aside.start == anchor.tokenStart) anchor.tokenStart += ASIDE_TOKEN_BYTES;
  if (aside.start != NONE) anchor.flags |= AnchorFlag.IsAside as u16;
  if (styleAt(depth()).display == Display.None) anchor.flags = AnchorFlag.IsHidden as u16;
  storeAnchor(anchors.count - 1);
}

/** For an aside that has just closed. One with no words is no note, and a link to it goes to where it stands. */
export function closeAsideAnchors(): void {
  for (let index = anchors.asideIndex; index < anchors.count && !anchors.asideHasWords; index++) {
    if (!(loadAnchor(index).flags & AnchorFlag.IsNote)) anchor.flags = AnchorFlag.IsHidden as u16;
    storeAnchor(index);
  }
}

/** For an end tag. An element with no words only marks where something starts. */
export function closeAnchor(): void {
  if (depth() < anchors.leadDepth && holdsParagraphs(current().name)) endNote();
  if (depth() != anchors.openDepth) return;
  anchors.openDepth = 0;
  if (loadAnchor(anchors.openIndex).tokenStart < writer.tokenOffset && anchors.hasWords)
    anchor.tokenEnd = writer.tokenOffset;
  storeAnchor(anchors.openIndex);
}

/** Loads the first anchor with that id from `index` up to `end`, and returns its index or NONE. */
export function findAnchor(id: u32, index: u32, end: u32): u32 {
  for (; index < end; index++) if (loadAnchor(index).id == id) return index;
  return NONE;
}

/** For a Kindle book: loads the anchor at a stored offset or just after it, or else the one whose text it lies in. */
export function findAnchorAt(offset: u32, start: u32, end: u32): u32 {
  let low = start;
  for (let high = end; low < high;) {
    const middle = (low + high) / 2;
    if (loadAnchor(middle).id < offset) low = middle + 1;
    else high = middle;
  }
  if (low < end && (loadAnchor(low).id - offset <= NEAR_BYTES || low == start)) return low;
  if (low == start) return NONE;
  loadAnchor(low - 1);
  anchor.offset += offset - anchor.id;
  return low - 1;
}

/** Makes the anchor in hand one for all of a chapter. */
export function anchorWholeChapter(tokenStart: u32): void {
  clear(anchor);
  anchor.tokenStart = tokenStart;
  anchor.textStyle = BODY_TEXT;
}

/** Loads a note's anchor. Unless its element says where it ends, it goes on to the next paragraph that has an anchor. */
export function findNoteEnd(index: u32, end: u32): void {
  let tokenEnd = loadAnchor(index).tokenEnd;
  const tokenStart = anchor.tokenStart;
  const aside = anchor.flags & AnchorFlag.IsAside;
  for (let next = index + 1; tokenEnd == 0 && next < min(end, index + MOST_INNER_ANCHORS); next++) {
    if (
      loadAnchor(next).tokenStart > tokenStart &&
      anchor.flags & AnchorFlag.Leads &&
      (anchor.flags & AnchorFlag.IsAside) == aside
    )
      tokenEnd = anchor.tokenStart;
  }
  loadAnchor(index).tokenEnd = tokenEnd;
}
