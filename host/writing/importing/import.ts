// Reads an open book of any format into a publication.
import { x } from "../../library/element.js";
import { type EpubPart, EpubParts } from "../../library/epub-parts.js";
import { isExternal } from "../../library/hrefs.js";
import type { OpenBook } from "../../library/open-book.js";
import { isLeftover } from "../../library/parts.js";
import { attribute, elementsIn, wordsOf } from "../../library/tree.js";
import type { TocEntry } from "../../model.js";
import { readPrintPages } from "../../reader/book-info.js";
import { type Entry, type Publication, addItem } from "../publication.js";
import { metadataFields, packageFields } from "./fields.js";
import { ItemReader } from "./items.js";
import { Linker } from "./links.js";

const APPLE_OPTIONS = "META-INF/com.apple.ibooks.display-options.xml";
/** What a Kindle does with MOBI 6, which has no stylesheets. */
const MOBI_STYLES = "p { margin: 0; text-indent: 1.5em } blockquote { margin: 0 0 0 2em }";

function readSpine(reader: ItemReader, drawingsAsPages: boolean): void {
  const { book, publication } = reader;
  const references = book.parts instanceof EpubParts ? elementsIn(book.parts.package, "itemref") : [];
  for (const [index, { id, href, linear }] of book.info.spine.entries()) {
    const part = book.parts.chapter(index);
    const item = part && reader.chapter(part, drawingsAsPages);
    const reference = references[index];
    if (!item)
      publication.warnings.push(`${href || id}: This chapter is missing from the book’s file, and is left out.`);
    else
      publication.spine.push({ item, isLinear: linear, properties: reference ? wordsOf(reference, "properties") : [] });
  }
}

function readPackage(reader: ItemReader, parts: EpubParts): void {
  const { publication } = reader;
  const { fields, aboutOthers } = packageFields(parts);
  const byId = new Map(
    parts
      .manifest()
      .toReversed()
      .map((part) => [part.id, part]),
  );
  const isChapter = new Set(publication.spine.map(({ item }) => item));
  for (const part of parts.manifest()) {
    const named = (name: string): EpubPart | undefined =>
      (part.item && byId.get(attribute(part.item, name)?.trim() || " ")) || undefined;
    const found = (other?: EpubPart): EpubPart | undefined =>
      other?.entry === undefined ? undefined : parts.partAt(other.entry);
    const isRemote = isExternal(part.href) && /^(audio|video|font)\//.test(part.mediaType);
    const item = isRemote
      ? addItem(publication, { id: part.id, path: part.href, mediaType: part.mediaType })
      : reader.item(found(part));
    if (!item) continue;
    item.overlay = reader.item(found(named("media-overlay")));
    item.fallback =
      isChapter.has(item) || named("fallback") === part ? undefined : reader.item(found(named("fallback")));
    item.refinements = aboutOthers.get(part.id) ?? [];
    if (part.properties.includes("nav")) publication.oldNavigation ??= item;
  }
  const options = parts.find(APPLE_OPTIONS);
  if (options) publication.containerFiles.set(APPLE_OPTIONS, parts.bytes(options).value);
  const root = elementsIn(parts.package, "package")[0];
  Object.assign(publication, { fields, prefixes: root?.attributes.prefix ?? "", packagePath: parts.packageFile.href });
}

/** Their chapters have no paths of their own. */
function placeNumberedItems({ book, publication }: ItemReader): void {
  for (const item of publication.items) {
    item.path = `EPUB/${item.page ? `part${item.path.padStart(4, "0")}.xhtml` : item.path}`;
    if (book.info.format === "mobi") item.page?.head.children.unshift(x("style", MOBI_STYLES));
  }
}

function warnOfUnlisted(reader: ItemReader, parts: EpubParts): void {
  for (const { entry, path } of parts.files.values()) {
    const isOwn = /^(mimetype$|META-INF\/)|\.(opf|ncx)$/i.test(path) || isLeftover(path);
    if (!isOwn && !reader.has(parts.partAt(entry)))
      reader.publication.warnings.push(`${path}: Nothing in the book lists or uses this file, so it is left out.`);
  }
}

/** With `drawingsAsPages`, an SVG file in the spine becomes a page that holds it. */
export function importBook(book: OpenBook, { drawingsAsPages = false } = {}): Publication {
  const { parts, info, device } = book;
  const publication: Publication = {
    fields: metadataFields(info.metadata),
    prefixes: "",
    packagePath: "EPUB/package.opf",
    items: [],
    spine: [],
    toc: [],
    landmarks: [],
    pageList: [],
    direction: info.metadata.direction ?? (device.status.isRightToLeft ? "rtl" : undefined),
    containerFiles: new Map(),
    warnings: [],
  };
  const reader = new ItemReader(book, publication);
  const linker = new Linker(reader);
  const entryOf = ({ label, href, children }: TocEntry): Entry => ({
    label,
    place: href ? linker.place(book.link(href)) : undefined,
    children: children.map(entryOf),
  });
  readSpine(reader, drawingsAsPages);
  if (parts instanceof EpubParts) readPackage(reader, parts);
  publication.cover = reader.item(parts.cover());
  publication.toc = (info.format === "fb2" ? info.toc : book.givenToc).map(entryOf);
  publication.pageList = readPrintPages(device).map(entryOf);
  publication.landmarks = info.landmarks.map(({ type, ...link }) => ({ ...entryOf({ ...link, children: [] }), type }));
  for (const [item, part] of reader.parts) linker.linkItem(item, part);
  if (parts instanceof EpubParts) warnOfUnlisted(reader, parts);
  else placeNumberedItems(reader);
  return publication;
}
