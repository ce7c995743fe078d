// Turns one chapter's source into tokens, a chunk at a time.
import { Fault } from "../base/faults";
import { NONE } from "../base/record";
import { loadChapter } from "../cache/chapters";
import { book } from "../cache/header";
import { link, loadLink } from "../cache/package-records";
import { reachTarget, reachTargetsUpTo } from "../cache/targets";
import { beginChapterDocument } from "../formats/formats";
import { Convention } from "../markup/conventions";
import { Feed, LONG_PIECE_BYTES, documentEntry, documentFault, feedSource, follows } from "../markup/document";
import { Trait } from "../markup/elements";
import { Event, current, nextEvent } from "../markup/events";
import { source, storedDrift } from "../markup/source";
import { Attribute, attribute, tag } from "../markup/tag";
import { sourceOffsetOf } from "../markup/tokenizer";
import { aside, beginAsides } from "../style/asides";
import { styleAt } from "../style/computed";
import { addSection } from "../style/flow";
import { beginHtml, endHtml, styleEvent } from "../style/html";
import { addComicPage, addWholePicture } from "../style/pictures";
import { beginLines, takeLines } from "../style/plain-text";
import { isReadingSheet, stepSheet } from "../style/sheets";
import { beginTokens, writeDrift } from "../style/writer";
import {
  addAnchor,
  anchors,
  beginAnchors,
  closeAnchor,
  closeAsideAnchors,
  finishAnchor,
  noteAnchorText,
  noteStartTag,
} from "./anchors";


@unmanaged
class Unpacker {
  targetBits: u64;
  chapter: u32;
  /** Where targets are offsets, the contents entry that is looked out for. */
  nextTarget: u32;
  fault: Fault;
  isPicture: bool;
}

export const unpacker = changetype<Unpacker>(memory.data(offsetof<Unpacker>()));

/** Enough for a few pages, and short of the parser's memory. */
const EARLY_PIECE_BYTES: u32 = 8192;

/** With `wantsPages`, the first tokens come early. Otherwise the last ones come sooner. */
export function beginUnpacking(index: u32, tokensStart: u32, wantsPages: bool): void {
  const chapter = loadChapter(index);
  unpacker.chapter = index;
  unpacker.targetBits = chapter.targetBits;
  beginAnchors(book.anchorCount);
  unpacker.isPicture = chapter.isPicture;
  unpacker.nextTarget = chapter.firstTarget;
  beginChapterDocument(chapter, wantsPages ? EARLY_PIECE_BYTES : LONG_PIECE_BYTES);
  beginTokens(tokensStart);
  beginAsides();
}

function beginStyling(): void {
  beginHtml();
  if (follows(Convention.PlainText)) beginLines();
}

function reachAnchor(id: Attribute): void {
  if (!id.isPresent) return;
  const key = id.key;
  const entry = reachTarget(unpacker.chapter, unpacker.targetBits, key, tag.offset);
  addAnchor(key as u32, true);
  if (entry != NONE) addSection(entry);
}

/** An offset may point at any tag, so each block has an anchor, known by its offset in the stored text. */
function reachOffset(): void {
  const isNamed =
    attribute(nameOf("id")).isPresent || (follows(Convention.NumberedReferences) && tag.name == nameOf("a"));
  if (!isNamed && !current().has(Trait.Block) && tag.name != nameOf("img")) return;
  const next = reachTargetsUpTo(unpacker.chapter, unpacker.nextTarget, tag.storedOffset);
  addAnchor(tag.storedOffset, isNamed);
  if (next != unpacker.nextTarget) addSection(next - 1);
  unpacker.nextTarget = next;
}

function reachHeading(offset: u32): void {
  const next = reachTargetsUpTo(unpacker.chapter, unpacker.nextTarget, offset);
  if (next != unpacker.nextTarget) addSection(next - 1);
  unpacker.nextTarget = next;
}

/** Where the chapter's next contents entry points, or NONE. */
function nextHeadingOffset(): u32 {
  const hasTarget = unpacker.nextTarget < book.firstEntry + book.entryCount;
  return hasTarget && loadLink(unpacker.nextTarget).chapter == unpacker.chapter ? link.offset : NONE;
}

/** Returns whether that was the end of the text. */
function takePlainText(): bool {
  for (let stop = nextHeadingOffset(); takeLines(stop); stop = nextHeadingOffset()) reachHeading(stop);
  return source.isFinal;
}

function reachAnchors(): void {
  noteStartTag();
  if (follows(Convention.OffsetTargets)) return reachOffset();
  if (book.hasHeadingContents && current().has(Trait.Heading)) reachHeading(tag.offset);
  if (tag.attributeCount == 0) return;
  reachAnchor(attribute(nameOf("id")));
  if (tag.name == nameOf("a")) reachAnchor(attribute(nameOf("name")));
}

function finish(): void {
  if (follows(Convention.Comic)) {
    unpacker.fault = addComicPage(documentEntry(), styleAt(0)) ? Fault.None : Fault.EntryPicture;
    return endHtml(unpacker.fault, 0);
  }
  unpacker.fault = documentFault() == Fault.EntryNotText && unpacker.isPicture ? Fault.EntryPicture : documentFault();
  if (unpacker.fault == Fault.None && unpacker.chapter + 1 == book.chapterCount) unpacker.fault = book.textFault;
  if (unpacker.fault == Fault.EntryPicture && addWholePicture(documentEntry(), styleAt(0), true, 0))
    unpacker.fault = Fault.None;
  endHtml(unpacker.fault, sourceOffsetOf(source.end));
}

/** Returns whether that was the end of the chapter. It stops early at a stylesheet. */
function takeEvents(): bool {
  let event: Event;
  while ((event = nextEvent()) != Event.NeedsInput && event != Event.End) {
    const anchorCount = anchors.count;
    const wasAside = aside.start != NONE;
    if (event == Event.Open) reachAnchors();
    if (event == Event.Text) noteAnchorText();
    styleEvent(event);
    if (anchors.count != anchorCount) finishAnchor();
    if (event == Event.Close) closeAnchor();
    if (wasAside && aside.start == NONE) closeAsideAnchors();
    if (isReadingSheet()) return false;
  }
  return event == Event.End;
}

/** Returns whether the chapter is finished. */
export function stepUnpacking(): bool {
  const feed = feedSource();
  if (feed == Feed.Staging) return false;
  if (feed == Feed.First) beginStyling();
  if (isReadingSheet()) {
    stepSheet();
    return false;
  }
  const isFinished = follows(Convention.PlainText) ? takePlainText() : takeEvents();
  if (isFinished) finish();
  else if (!isReadingSheet()) writeDrift(storedDrift());
  return isFinished;
}
