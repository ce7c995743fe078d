// Turns one chapter's source into tokens, a chunk at a time.
import { stream } from "../archive/entry";
import { Fault } from "../base/messages";
import { NONE } from "../base/record";
import { feedSource, openDocument } from "../markup/document";
import { Dialect, Event, beginEvents, nextEvent } from "../markup/events";
import { offsetOf, source, storedDrift } from "../markup/source";
import { Attribute, attribute, tag } from "../markup/tag";
import { addSection } from "../style/flow";
import { beginHtml, endHtml, styleEvent } from "../style/html";
import { styleAt } from "../style/computed";
import { addPicturePage } from "../style/pictures";
import { isReadingSheet, stepSheet } from "../style/sheets";
import { beginTokens, writeDrift } from "../style/writer";
import { addAnchor, anchors, beginAnchors, closeAnchor, finishAnchor } from "./anchors";
import { book } from "./cache";
import { loadChapter } from "./chapters";
import { reachTarget } from "./targets";


@unmanaged
class Unpacker {
  targetBits: u64;
  chapter: u32;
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
  openDocument(chapter.entry);
  beginEvents(Dialect.Html);
  beginTokens(tokensStart);
  beginHtml();
}

function reachAnchor(id: Attribute): void {
  if (!id.isPresent) return;
  const key = id.key;
  const entry = reachTarget(unpacker.chapter, unpacker.targetBits, key, tag.offset);
  addAnchor(key);
  if (entry != NONE) addSection(entry);
}

function finish(): void {
  unpacker.fault = stream.fault == Fault.EntryNotText && unpacker.isPicture ? Fault.EntryPicture : stream.fault;
  if (unpacker.fault == Fault.EntryPicture && addPicturePage(stream.entry, styleAt(0))) unpacker.fault = Fault.None;
  endHtml(unpacker.fault, offsetOf(source.end));
}

/** Returns whether the chapter is finished. */
export function stepUnpacking(): bool {
  if (isReadingSheet()) {
    stepSheet();
    return false;
  }
  let event: Event;
  while ((event = nextEvent()) != Event.NeedsInput && event != Event.End) {
    const anchorCount = anchors.count;
    if (event == Event.Open && tag.attributeCount > 0) {
      reachAnchor(attribute(nameOf("id")));
      if (tag.name == nameOf("a")) reachAnchor(attribute(nameOf("name")));
    }
    styleEvent(event);
    if (anchors.count != anchorCount) finishAnchor();
    if (event == Event.Close) closeAnchor();
    if (isReadingSheet()) return false;
  }
  if (event == Event.End) {
    finish();
    return true;
  }
  writeDrift(storedDrift());
  feedSource();
  return false;
}
