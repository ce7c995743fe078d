// Takes a book's metadata from the text of elements, for the formats that have no package.
import { Char, afterLast } from "../base/ascii";
import { Direction } from "../base/language";
import { book } from "../cache/header";
import { addField, addLanguage, addTitle } from "../cache/metadata";
import { addString, appendSpace, appendWords, beginString, endString } from "../cache/strings";
import { Event, depth } from "../markup/events";
import { Attribute } from "../markup/tag";
import { text } from "../markup/tokenizer";


@unmanaged
class Gatherer {
  name: u32;
  /** The depth of the element whose text is being gathered, or 0. */
  depth: u32;
}

const gatherer = changetype<Gatherer>(memory.data(offsetof<Gatherer>()));

export function beginFields(): void {
  gatherer.depth = 0;
  book.titleDirection = book.creatorDirection = Direction.Auto as u8;
}

/** The name is Dublin Core's. */
function addBookField(name: u32, string: u32): void {
  if (name == nameOf("title")) return addTitle(string);
  if (name == nameOf("language")) return addLanguage(string);
  if (name == nameOf("creator") && book.creator == 0) book.creator = string;
  addField(name, string);
}

export function addWordsField(name: u32, at: usize, end: usize): void {
  beginString();
  appendWords(at, end);
  addBookField(name, endString());
}

export function addAttributeField(name: u32, given: Attribute): void {
  addWordsField(name, given.at, given.end);
}

/** For the element that has just opened. A name of 0 is no field. */
export function gatherField(name: u32): void {
  if (name == 0) return;
  gatherer.name = name;
  gatherer.depth = depth();
  beginString();
}

export function isGatheringField(): bool {
  return gatherer.depth != 0;
}

/** For each event while a field is being gathered. */
export function takeFieldEvent(event: Event): void {
  if (event == Event.Text) return appendWords(text.at, text.end);
  if (depth() == gatherer.depth + 1) appendSpace();
  if (depth() > gatherer.depth) return;
  gatherer.depth = 0;
  addBookField(gatherer.name, endString());
}

/** For a book that gives no title. */
export function takeTitleFromName(path: usize, pathEnd: usize): void {
  const name = afterLast(path, pathEnd, Char.Slash);
  const ending = afterLast(name, pathEnd, Char.Dot);
  if (book.title == 0) addTitle(addString(name, ending > name + 1 ? ending - 1 : pathEnd));
}
