// The package document (OPF) of OEB 1.2, EPUB 2 and EPUB 3. Its parts may come in any order,
// so they are only listed here, and formats/epub/spine.ts joins them up.
import { findEntry } from "../../archive/paths";
import { Char, afterLast, findByte, skipSpace, trimEnd } from "../../base/ascii";
import { KEY_SEED, hashKey, hashName, mixKey } from "../../base/hash";
import { Direction } from "../../base/language";
import { NONE, clear } from "../../base/record";
import { book } from "../../cache/header";
import { addField, addPackageField, chooseProgression, takeLanguage } from "../../cache/metadata";
import {
  Field,
  Item,
  ItemRef,
  PACKAGE_RECORD_BYTES,
  RecordKind,
  addFieldRecord,
  addLinkRecord,
  addPackageRecord,
  beginPackageRecord,
} from "../../cache/package-records";
import { addString, appendWords, beginString, endString, keywordOf } from "../../cache/strings";
import { Event, current, depth } from "../../markup/events";
import { Namespace, attributeIn } from "../../markup/namespaces";
import { Attribute, attribute, tag } from "../../markup/tag";
import { text } from "../../markup/tokenizer";
import { ARCHIVE_PATH } from "../../memory";
import { addPair } from "../../store/lookup";
import { CoverClue, isCoverName, offerCover, offerCoverAt } from "./cover";
import { addPathString, beginLink, pointLinkAt, resolveHref } from "./links";
import { seekNamePage } from "./name-page";
import { plan } from "./plan";


@unmanaged
class PackageReader {
  /** The id that names the book's own identifier. */
  uniqueId: u64;
  /** The depth of the element whose text is being gathered in `field`, or 0. */
  fieldDepth: u32;
  /** A collection has metadata of its own, which is not the book's. */
  collectionDepth: u32;
  direction: Direction;
}

/** The variant under which an id is found by an idref in another case, unless an item has exactly that id. */
const OTHER_CASE: u32 = 1;

const reader = changetype<PackageReader>(memory.data(offsetof<PackageReader>()));

/** The field whose text is being gathered. */
const field = changetype<Field>(memory.data(PACKAGE_RECORD_BYTES));

export function beginPackage(): void {
  clear(reader);
}

function keyOf(id: Attribute): u64 {
  return id.isPresent ? id.key : 0;
}

function addWords(value: Attribute): u32 {
  beginString();
  appendWords(value.at, value.end);
  return endString();
}

/** EPUB 2 says with attributes what EPUB 3 says with refinements. */
function refineByAttribute(name: u32, id: u64): void {
  const prefixed = attributeIn(Namespace.Package, name);
  addField(name, addWords(prefixed.isPresent ? prefixed : attribute(name)), id);
}

function directionOfTag(otherwise: Direction): Direction {
  const name = attribute(nameOf("dir")).keyword;
  if (name == nameOf("ltr")) return Direction.LeftToRight;
  return name == nameOf("rtl") ? Direction.RightToLeft : name == nameOf("auto") ? Direction.Auto : otherwise;
}

function beginField(name: u32, id: u64, refines: u64): void {
  beginPackageRecord<Field>(changetype<usize>(field), RecordKind.Field);
  field.direction = directionOfTag(reader.direction);
  field.name = name;
  field.id = id;
  field.refines = refines;
  reader.fieldDepth = depth();
  beginString();
}

function endField(): void {
  reader.fieldDepth = 0;
  field.value = endString();
  if (field.value == 0) return;
  if (field.name == nameOf("title") && book.title == 0) {
    book.title = field.value;
    book.titleDirection = field.direction as u8;
  }
  if (field.name == nameOf("creator") && book.creator == 0) {
    book.creator = field.value;
    book.creatorDirection = field.direction as u8;
  }
  if (field.name == nameOf("rendition:layout") && field.refines == 0) {
    book.isFixed = keywordOf(field.value) == nameOf("pre-paginated");
  }
  if (field.name == nameOf("language") && book.language == 0) takeLanguage(field.value);
  const isUnique = field.name == nameOf("identifier") && field.id == reader.uniqueId;
  addFieldRecord(field);
  if (isUnique) addField(nameOf("unique-identifier"), field.value);
}

function readDublinCore(): void {
  const given = attribute(nameOf("id"));
  const id = given.isPresent ? given.key : mixKey(KEY_SEED, tag.offset);
  refineByAttribute(nameOf("role"), id);
  refineByAttribute(nameOf("file-as"), id);
  refineByAttribute(nameOf("scheme"), id);
  refineByAttribute(nameOf("event"), id);
  beginField(tag.name, id, 0);
}

function readMeta(): void {
  const property = attribute(nameOf("property"));
  if (property.isPresent) {
    const refines = attribute(nameOf("refines"));
    const end = trimEnd(refines.at, refines.end);
    const parent = refines.isPresent ? hashKey(KEY_SEED, afterLast(refines.at, end, Char.Hash), end) : 0;
    return beginField(property.keyword, keyOf(attribute(nameOf("id"))), parent);
  }
  const name = attribute(nameOf("name")).keyword;
  const content = attribute(nameOf("content"));
  if (name != nameOf("cover")) return addField(name, addWords(content));
  plan.coverId = content.key;
  if (findByte(content.at, content.end, Char.Dot) < content.end) offerCoverAt(CoverClue.MetaPath, content);
}

/** The media type without its parameters, or the part of it before `stop`. */
function mediaType(stop: Char): u32 {
  const type = attribute(nameOf("media-type"));
  const at = skipSpace(type.at, type.end);
  return hashName(at, trimEnd(at, findByte(at, type.end, stop)));
}

/** For the path in ARCHIVE_PATH. */
export function hasHtmlEnding(pathEnd: usize): bool {
  const ending = hashName(afterLast(ARCHIVE_PATH, pathEnd, Char.Dot), pathEnd);
  return ending == nameOf("xhtml") || ending == nameOf("html") || ending == nameOf("htm");
}

/** Media types are often wrong, so a file's ending counts too. */
function isTextItem(type: u32, pathEnd: usize): bool {
  return (
    type == nameOf("application/xhtml+xml") ||
    type == nameOf("text/html") ||
    type == nameOf("text/x-oeb1-document") ||
    type == nameOf("application/x-dtbook+xml") ||
    hasHtmlEnding(pathEnd)
  );
}

function isShownType(type: u32): bool {
  if (type == nameOf("image/jpeg") || type == nameOf("image/jpg") || type == nameOf("image/png")) return true;
  return type == nameOf("image/gif") || type == nameOf("image/webp") || type == nameOf("image/svg+xml");
}

function readItem(): void {
  const id = attribute(nameOf("id"));
  const href = attribute(nameOf("href"));
  const properties = attribute(nameOf("properties"));
  const pathEnd = resolveHref(href);
  const item = beginPackageRecord<Item>(localBuffer(PACKAGE_RECORD_BYTES), RecordKind.Item);
  item.entry = href.valueBytes > 0 ? findEntry(book.names, pathEnd) : NONE;
  item.path = addPathString(pathEnd);
  item.id = addString(id.at, id.end);
  item.fallback = keyOf(attribute(nameOf("fallback")));
  const type = mediaType(Char.Semicolon);
  item.isText = isTextItem(type, pathEnd);
  item.isPicture = !item.isText && mediaType(Char.Slash) == nameOf("image");
  item.isShown = item.isPicture && isShownType(type);
  const index = addPackageRecord(item);
  addPair(id.key, index);
  if (id.hasCapital) addPair(id.caselessKey, index, OTHER_CASE);

  if (item.entry == NONE && href.valueBytes > 0) seekNamePage(pathEnd);
  if (properties.hasWord(nameOf("nav")) && plan.nav == NONE) plan.nav = item.entry;
  if (type == nameOf("application/x-dtbncx+xml") && plan.ncx == NONE) plan.ncx = item.entry;
  if (properties.hasWord(nameOf("cover-image"))) offerCover(CoverClue.Property, item.entry, item.path, item.isText);
  if (!item.isPicture || (plan.coverClue as CoverClue) >= CoverClue.MetaPath) return;
  const isNamed = hashKey(KEY_SEED, afterLast(href.at, href.end, Char.Slash), href.end) == plan.coverId;
  if (isNamed || isCoverName(href.at, href.end) || isCoverName(id.at, id.end))
    offerCover(isNamed ? CoverClue.MetaPath : CoverClue.FileName, item.entry, item.path, false);
}

function readItemRef(): void {
  const id = attribute(nameOf("idref"));
  const itemRef = beginPackageRecord<ItemRef>(localBuffer(PACKAGE_RECORD_BYTES), RecordKind.ItemRef);
  itemRef.id = addString(id.at, id.end);
  itemRef.key = id.key;
  if (plan.firstId == 0) plan.firstId = itemRef.key;
  else plan.hasSecondPage = true;
  itemRef.caselessKey = id.hasCapital ? id.caselessKey : itemRef.key;
  itemRef.isLinear = attribute(nameOf("linear")).keyword != nameOf("no");
  addPackageRecord(itemRef);
}

function readGuideReference(): void {
  const link = beginLink(localBuffer(PACKAGE_RECORD_BYTES), RecordKind.Landmark);
  pointLinkAt(link, attribute(nameOf("href")));
  link.label = addWords(attribute(nameOf("title")));
  link.detail = addWords(attribute(nameOf("type")));
  addLinkRecord(link);
  if (attribute(nameOf("type")).keyword == nameOf("cover")) offerCoverAt(CoverClue.Guide, attribute(nameOf("href")));
}

function readStartTag(): void {
  if (current().namespace == Namespace.DublinCore && tag.name != nameOf("dc-metadata")) return readDublinCore();
  switch (tag.name) {
    case nameOf("package"):
      reader.direction = directionOfTag(Direction.Auto);
      reader.uniqueId = attribute(nameOf("unique-identifier")).key;
      return addPackageField(nameOf("version"), addWords(attribute(nameOf("version"))));
    case nameOf("spine"):
      book.progression = attribute(nameOf("page-progression-direction")).keyword;
      chooseProgression();
      plan.ncxId = keyOf(attribute(nameOf("toc")));
      return addPackageField(nameOf("direction"), addWords(attribute(nameOf("page-progression-direction"))));
    case nameOf("collection"):
      reader.collectionDepth = depth();
      return;
    case nameOf("title"):
    case nameOf("creator"):
    case nameOf("language"):
      return readDublinCore();
    case nameOf("meta"):
      return readMeta();
    case nameOf("item"):
      return readItem();
    case nameOf("itemref"):
      return readItemRef();
    case nameOf("reference"):
      return readGuideReference();
  }
}

/** A description may hold markup. Anything of the package's own means that the field was never closed. */
function interruptsField(): bool {
  const name = tag.name;
  if (name == nameOf("meta") || name == nameOf("manifest") || name == nameOf("item")) return true;
  return tag.prefix != 0 && current().namespace == Namespace.DublinCore;
}

export function readPackageEvent(event: Event): void {
  if (event == Event.Text) {
    if (reader.fieldDepth != 0) appendWords(text.at, text.end);
  } else if (event == Event.Close) {
    if (depth() == reader.fieldDepth) endField();
    if (depth() == reader.collectionDepth) reader.collectionDepth = 0;
  } else if (reader.collectionDepth == 0) {
    if (reader.fieldDepth != 0 && interruptsField()) endField();
    if (reader.fieldDepth == 0) readStartTag();
  }
}
