// Writes a publication as KF8, the format of an AZW3 file.
import { sha1 } from "@noble/hashes/legacy";
import { zlibSync } from "fflate";
import { FONT, FONT_IS_MASKED, FONT_IS_PACKED } from "../../library/kindle-records.js";
import { CSS, SVG, isFont, isPicture } from "../../library/media-types.js";
import { masked } from "../../library/obfuscation.js";
import { type Element, asXml, replaceElements } from "../../library/tree.js";
import { placesIn } from "../marks.js";
import { type Item, type Place, type Publication, inReadingOrder, isRemote } from "../publication.js";
import { type Layout, firstRecord, palmDatabase } from "./header.js";
import { contentsIndex, fragmentIndex, guideIndex, skeletonIndex } from "./indexes.js";
import { NULL_INDEX, aligned, base32, words } from "./numbers.js";
import { Kf8Text, spelt } from "./text.js";
import { textRecords } from "./text-records.js";

/** Every book has these two, whose fields nobody outside Amazon has explained. */
const FLIS = aligned("FLIS", words(8, 0x410000, 0, NULL_INDEX, 0x10003, 3, 1, NULL_INDEX));
const fcis = (textBytes: number): Buffer =>
  aligned("FCIS", words(20, 16, 2, 0, textBytes, 0, 40, 0, 40, 8, 0x10001, 0));
const END = Buffer.from("e98e0d0a", "hex");

function fontRecord(font: Uint8Array, isObfuscated = false): Buffer {
  const key = Buffer.from(isObfuscated ? sha1(font) : []);
  const flags = FONT_IS_PACKED | (isObfuscated ? FONT_IS_MASKED : 0);
  return Buffer.concat([
    Buffer.from("FONT"),
    words(font.length, flags, FONT.bytes + key.length, key.length, FONT.bytes),
    key,
    masked(zlibSync(font), key),
  ]);
}

/** The cover, and all that the documents use or that those files use in turn. */
function usedItems({ items, cover }: Publication, documents: Item[]): Item[] {
  const used = new Set([...documents, ...(cover ? [cover] : [])]);
  for (const { page, text = "" } of used)
    for (const { item } of placesIn(items, page ? asXml([page.html]) : text)) used.add(item);
  return [...used].slice(documents.length).filter((item) => !isRemote(item));
}

class Resources {
  readonly flows: Item[];
  readonly records: Item[];

  constructor(publication: Publication, documents: Item[]) {
    const used = usedItems(publication, documents);
    this.flows = used.filter(({ mediaType }) => mediaType === CSS || mediaType === SVG);
    this.records = used.filter(({ mediaType, bytes }) => bytes && (isPicture(mediaType) || isFont(mediaType)));
    const lost = used.filter((item) => !this.flows.includes(item) && !this.records.includes(item));
    for (const { path } of lost)
      publication.warnings.push(`${path}: AZW3 has no place for this kind of file, so it is left out.`);
  }

  readonly urlOf = ({ item }: Place): string => {
    const [flow, record] = [this.flows.indexOf(item) + 1, this.records.indexOf(item) + 1];
    if (flow) return `kindle:flow:${base32(flow, 4)}?mime=${item.mediaType}`;
    if (record) return `kindle:embed:${base32(record, 4)}${isPicture(item.mediaType) ? `?mime=${item.mediaType}` : ""}`;
    return isRemote(item) ? item.path.replaceAll("&", "&amp;") : "";
  };
}

/** A Kindle runs no script, and takes any `link` for a stylesheet. */
function dropUnusable({ items }: Publication, { page }: Item): void {
  const isSheet = ({ attributes }: Element): boolean =>
    placesIn(items, attributes.href ?? "")[0]?.item.mediaType === CSS;
  if (page)
    replaceElements(page.html, (one) => (one.name === "script" || (one.name === "link" && !isSheet(one)) ? [] : [one]));
}

function flowTable(flows: Buffer[]): Buffer {
  let end = 0;
  return aligned(
    "FDST",
    words(12, flows.length),
    Buffer.concat(flows.map(({ length }) => words(end, (end += length)))),
  );
}

/** KF8 has no way to set a document aside, so those come last, as they do on the reader. */
export function writeKf8(publication: Publication): Uint8Array {
  const documents = inReadingOrder(publication.spine).map(({ item }) => item);
  for (const item of documents) dropUnusable(publication, item);
  const resources = new Resources(publication, documents);
  const text = new Kf8Text(publication, documents, resources.urlOf);
  const flows = [
    text.bytes,
    ...resources.flows.map((item) => spelt(publication.items, item.text ?? "", resources.urlOf)),
  ];
  const whole = Buffer.concat(flows);
  const records: Uint8Array[] = textRecords(whole);
  const add = (more: Uint8Array[]): number | undefined =>
    more.length > 0 ? more.reduce((_, one) => records.push(one), 0) - more.length + 1 : undefined;
  const cover = publication.cover ? resources.records.indexOf(publication.cover) : -1;
  const layout: Layout = {
    textBytes: whole.length,
    textRecords: records.length,
    fragments: add(fragmentIndex(text)),
    skeletons: add(skeletonIndex(text)),
    guide: add(guideIndex(text)),
    contents: add(contentsIndex(text)),
    resources: add(
      resources.records.map(({ bytes = END, mediaType, isObfuscated }) =>
        isFont(mediaType) ? fontRecord(bytes, isObfuscated) : bytes,
      ),
    ),
    flows: add([flowTable(flows)]),
    flis: add([FLIS]),
    fcis: add([fcis(whole.length)]),
    flowCount: flows.length,
    resourceCount: resources.records.length,
    cover: cover < 0 ? undefined : cover,
  };
  return palmDatabase(publication, [firstRecord(publication, layout), ...records, END]);
}
