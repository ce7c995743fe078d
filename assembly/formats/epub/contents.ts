// The table of contents, the landmarks and the print pages, from an EPUB 3 navigation document or an NCX.
import { clear } from "../../base/record";
import { book } from "../../cache/header";
import { Link, PACKAGE_RECORD_BYTES, RecordKind, addLinkRecord } from "../../cache/package-records";
import { addString, appendSpace, appendWords, beginString, endString, isDraftEmpty } from "../../cache/strings";
import { Trait } from "../../markup/elements";
import { Event, current, depth } from "../../markup/events";
import { Namespace, attributeIn } from "../../markup/namespaces";
import { Attribute, attribute, tag } from "../../markup/tag";
import { text } from "../../markup/tokenizer";
import { beginLink, pointLinkAt } from "./links";


@unmanaged
class ContentsReader {
  /** What the list being read holds, and the depth of its element; both 0 outside one. */
  kind: RecordKind;
  listDepth: u32;
  level: u32;
  /** The depth of the element whose text is the label, or 0. */
  labelDepth: u32;
  /** The label to use if there is no text. */
  title: u32;
  isInEntry: bool;
}

const reader = changetype<ContentsReader>(memory.data(offsetof<ContentsReader>()));

/** The entry being read. */
const link = changetype<Link>(memory.data(PACKAGE_RECORD_BYTES));

export function beginContents(): void {
  clear(reader);
}

function beginLabel(): void {
  beginString();
  reader.labelDepth = depth();
}

function endLabel(): void {
  if (reader.labelDepth != 0) link.label = endString();
  reader.labelDepth = 0;
}

function endEntry(): void {
  if (!reader.isInEntry) return;
  endLabel();
  reader.isInEntry = false;
  if (link.label == 0) link.label = reader.title;
  if (link.href == 0 && (link.label == 0 || reader.kind != RecordKind.Contents)) return;
  addLinkRecord(link);
}

function beginEntry(): void {
  endEntry();
  beginLink(changetype<usize>(link), reader.kind);
  if (reader.kind == RecordKind.Contents) link.detail = max<u32>(reader.level, 1) - 1;
  reader.isInEntry = true;
  reader.title = 0;
}

function beginList(kind: RecordKind): void {
  reader.kind = kind;
  reader.listDepth = depth();
  reader.level = 0;
}

function readCommonEvent(event: Event): void {
  if (event == Event.Text && reader.labelDepth != 0) appendWords(text.at, text.end);
  if (event != Event.Close) return;
  if (depth() == reader.labelDepth) endLabel();
  if (depth() != reader.listDepth) return;
  endEntry();
  clear(reader);
}

function addValue(value: Attribute): u32 {
  return addString(value.at, value.end);
}

function openNav(): void {
  const type = attributeIn(Namespace.Epub, nameOf("type"));
  const isContents = !type.isPresent || type.hasWord(nameOf("toc"));
  if (type.hasWord(nameOf("landmarks"))) beginList(RecordKind.Landmark);
  else if (type.hasWord(nameOf("page-list")) && book.printPageCount == 0) beginList(RecordKind.PrintPage);
  else if (isContents && book.entryCount == 0) beginList(RecordKind.Contents);
}

function openAnchor(href: Attribute): void {
  if (!reader.isInEntry || link.href != 0) beginEntry();
  pointLinkAt(link, href);
  reader.title = addValue(attribute(nameOf("title")));
  if (reader.kind == RecordKind.Landmark) link.detail = addValue(attributeIn(Namespace.Epub, nameOf("type")));
  beginLabel();
}

function isList(name: u32): bool {
  return name == nameOf("ol") || name == nameOf("ul");
}

function openInNav(): void {
  const href = attribute(nameOf("href"));
  if (isList(tag.name)) {
    endEntry();
    reader.level++;
  } else if (tag.name == nameOf("li")) {
    // An entry with no link is a heading for those below it.
    beginEntry();
    beginLabel();
  } else if (tag.name == nameOf("a") && href.isPresent) {
    openAnchor(href);
  } else if (reader.labelDepth != 0 && tag.name == nameOf("img")) {
    const alt = attribute(nameOf("alt"));
    const title = attribute(nameOf("title"));
    const words = alt.valueBytes == 0 && isDraftEmpty() ? title : alt;
    appendWords(words.at, words.end);
  } else if (current().has(Trait.Block) || tag.name == nameOf("br")) {
    appendSpace();
  }
}

export function readNavEvent(event: Event): void {
  if (reader.listDepth == 0) {
    if (event == Event.Open && tag.name == nameOf("nav")) openNav();
    return;
  }
  if (event == Event.Open) openInNav();
  else if (event == Event.Close && isList(current().name)) reader.level--;
  else if (event == Event.Close && current().name == nameOf("li")) endEntry();
  readCommonEvent(event);
}

function isNcxEntry(name: u32): bool {
  return name == nameOf("navPoint") || name == nameOf("pageTarget");
}

function openInNcx(): void {
  if (isNcxEntry(tag.name)) {
    reader.level++;
    beginEntry();
  } else if (reader.isInEntry && tag.name == nameOf("navLabel") && link.label == 0) {
    beginLabel();
  } else if (reader.isInEntry && tag.name == nameOf("content")) {
    endLabel();
    pointLinkAt(link, attribute(nameOf("src")));
  }
}

export function readNcxEvent(event: Event): void {
  if (reader.listDepth == 0) {
    if (event != Event.Open) return;
    if (tag.name == nameOf("navMap") && book.entryCount == 0) beginList(RecordKind.Contents);
    if (tag.name == nameOf("pageList") && book.printPageCount == 0) beginList(RecordKind.PrintPage);
    return;
  }
  if (event == Event.Open) openInNcx();
  if (event == Event.Close && isNcxEntry(current().name)) {
    endEntry();
    reader.level--;
  }
  readCommonEvent(event);
}
