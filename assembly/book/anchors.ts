// Where each id of a chapter stands, so that a link to it can be followed. They are listed as the chapter is unpacked.
import { NONE } from "../base/record";
import { depth } from "../markup/events";
import { tag } from "../markup/tag";
import { readRecord, writeRecord } from "../store/blocks";
import { File } from "../store/card";
import { aside, isNoteTag } from "../style/asides";
import { styleAt } from "../style/computed";
import { flow } from "../style/flow";
import { Display } from "../style/properties";
import { ASIDE_TOKEN_BYTES } from "../style/tokens";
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
  breaking: u16;
  flags: u16;
}


@unmanaged
export class Anchors {
  count: u32;
  /** The last paragraph that an anchor has led. */
  ledParagraph: u32;
  /** The anchor whose element's end is awaited, and that element's depth or 0. */
  openIndex: u32;
  openDepth: u32;
}

/** A note is not looked for beyond this many anchors inside it. */
const MOST_INNER_ANCHORS: u32 = 256;
/** Room for a few end tags and a page break. */
const NEAR_BYTES: u32 = 48;

export const anchor = changetype<Anchor>(memory.data(offsetof<Anchor>()));
export const anchors = changetype<Anchors>(memory.data(offsetof<Anchors>()));

function loadAnchor(index: u32): Anchor {
  return readRecord(File.Anchors, index * offsetof<Anchor>(), anchor);
}

function storeAnchor(index: u32): void {
  writeRecord(File.Anchors, index * offsetof<Anchor>(), anchor);
}

export function beginAnchors(count: u32): void {
  anchors.count = count;
  anchors.ledParagraph = NONE;
  anchors.openDepth = 0;
}

function holdsParagraphs(name: u32): bool {
  return name == nameOf("aside") || name == nameOf("li") || name == nameOf("div") || name == nameOf("section");
}

/** For the start tag in hand. Only one that has a name may end the note before it. */
export function addAnchor(id: u32, isNamed: bool): void {
  const leads = isNamed && flow.startsParagraph && anchors.ledParagraph != flow.paragraphCount;
  if (leads) anchors.ledParagraph = flow.paragraphCount;
  if (holdsParagraphs(tag.name)) {
    anchors.openIndex = anchors.count;
    anchors.openDepth = depth();
  }
  anchor.id = id;
  anchor.offset = tag.offset;
  anchor.tokenStart = writer.tokenOffset;
  anchor.tokenEnd = 0;
  anchor.textStyle = writer.textStyle;
  anchor.breaking = writer.breaking as u16;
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

/** For an end tag. An empty element only marks where something starts. */
export function closeAnchor(): void {
  if (depth() != anchors.openDepth) return;
  anchors.openDepth = 0;
  if (loadAnchor(anchors.openIndex).tokenStart < writer.tokenOffset) anchor.tokenEnd = writer.tokenOffset;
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
