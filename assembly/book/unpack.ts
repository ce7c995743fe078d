// Turns one chapter's source into tokens, a chunk at a time.
import { stream } from "../archive/entry";
import { Fault } from "../base/messages";
import { NONE } from "../base/record";
import { loadChapter } from "../cache/chapters";
import { book } from "../cache/header";
import { reachTarget, reachTargetsUpTo } from "../cache/targets";
import { beginLines, takeLines } from "../formats/text/lines";
import { feedSource } from "../markup/document";
import { Trait } from "../markup/elements";
import { Dialect, Event, beginEvents, current, nextEvent } from "../markup/events";
import { offsetOf, source, storedDrift } from "../markup/source";
import { Attribute, attribute, tag } from "../markup/tag";
import { Format, container, isKindle } from "../parts/format";
import { openChapter } from "../parts/resources";
import { styleAt } from "../style/computed";
import { addSection } from "../style/flow";
import { beginHtml, endHtml, styleEvent } from "../style/html";
import { addPicturePage } from "../style/pictures";
import { isReadingSheet, stepSheet } from "../style/sheets";
import { beginTokens, writeDrift } from "../style/writer";
import { addAnchor, anchors, beginAnchors, closeAnchor, finishAnchor } from "./anchors";


@unmanaged
class Unpacker {
  targetBits: u64;
  chapter: u32;
  /** In a Kindle book, the contents entry that is looked out for. */
  nextTarget: u32;
  fault: Fault;
  isPicture: bool;
}

export const unpacker = changetype<Unpacker>(memory.data(offsetof<Unpacker>()));

export function beginUnpacking(index: u32, tokensStart: u32): void {
  const chapter = loadChapter(index);
  unpacker.chapter = index;
  unpacker.targetBits = chapter.targetBits;
  beginAnchors(book.anchorCount);
  unpacker.isPicture = chapter.isPicture;
  unpacker.nextTarget = chapter.firstTarget;
  openChapter(chapter);
  beginEvents(Dialect.Html);
  beginTokens(tokensStart);
  beginHtml();
  if (book.isPlainText) beginLines();
}

function reachAnchor(id: Attribute): void {
  if (!id.isPresent) return;
  const key = id.key;
  const entry = reachTarget(unpacker.chapter, unpacker.targetBits, key, tag.offset);
  addAnchor(key as u32, true);
  if (entry != NONE) addSection(entry);
}

/** A Kindle book may point at any tag, so its anchors are offsets in the stored text. */
function reachOffset(): void {
  const isNamed = attribute(nameOf("id")).isPresent || (container.format == Format.Mobi && tag.name == nameOf("a"));
  if (!isNamed && !current().has(Trait.Block) && tag.name != nameOf("img")) return;
  const next = reachTargetsUpTo(unpacker.chapter, unpacker.nextTarget, tag.storedOffset);
  addAnchor(tag.storedOffset, isNamed);
  if (next != unpacker.nextTarget) addSection(next - 1);
  unpacker.nextTarget = next;
}

function reachAnchors(): void {
  if (isKindle()) return reachOffset();
  if (tag.attributeCount == 0) return;
  reachAnchor(attribute(nameOf("id")));
  if (tag.name == nameOf("a")) reachAnchor(attribute(nameOf("name")));
}

function finish(): void {
  unpacker.fault = stream.fault == Fault.EntryNotText && unpacker.isPicture ? Fault.EntryPicture : stream.fault;
  if (unpacker.fault == Fault.EntryPicture && addPicturePage(stream.entry, styleAt(0))) unpacker.fault = Fault.None;
  endHtml(unpacker.fault, offsetOf(source.end));
}

/** Returns whether that was the end of the chapter. It stops early at a stylesheet. */
function takeEvents(): bool {
  let event: Event;
  while ((event = nextEvent()) != Event.NeedsInput && event != Event.End) {
    const anchorCount = anchors.count;
    if (event == Event.Open) reachAnchors();
    styleEvent(event);
    if (anchors.count != anchorCount) finishAnchor();
    if (event == Event.Close) closeAnchor();
    if (isReadingSheet()) return false;
  }
  return event == Event.End;
}

/** Returns whether the chapter is finished. */
export function stepUnpacking(): bool {
  if (isReadingSheet()) {
    stepSheet();
    return false;
  }
  if (book.isPlainText ? takeLines() : takeEvents()) {
    finish();
    return true;
  }
  if (isReadingSheet()) return false;
  writeDrift(storedDrift());
  feedSource();
  return false;
}
